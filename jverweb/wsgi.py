"""For WSGI servers: `jverweb.wsgi:application`."""

from django.core.wsgi import get_wsgi_application

from jverweb import data_folder

data_folder.activate(data_folder.configured())
application = get_wsgi_application()
