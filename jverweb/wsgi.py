"""For other WSGI servers: `jverweb.wsgi:application`. Like `jverweb web`, it migrates and refuses the demo."""

from django.core.wsgi import get_wsgi_application
from django.db import connections

from jverweb.commands import starting

with starting.installation(None):
    starting.migrate()
    for line in starting.first_administrator():
        print(line, flush=True)
connections.close_all()
application = get_wsgi_application()
