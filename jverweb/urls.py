from django.urls import include, path

from jverweb.glossary.views import glossary
from jverweb.home import views as home
from jverweb.languages.switch import switch
from jverweb.serving.health import health

handler500 = "jverweb.serving.outages.server_error"

urlpatterns = [
    path("", home.home, name="home"),
    path("site/retention/<slug:scheme>/", home.scheme_retention, name="scheme-retention"),
    path("glossary/", glossary, name="glossary"),
    path("healthz", health, name="health"),
    path("language/<slug:language>/", switch, name="language"),
    path("", include("projects.urls")),
    path("", include("monitoring.urls")),
]
