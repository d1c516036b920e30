from django.urls import include, path

from jverweb import views
from jverweb.home import views as home
from jverweb.glossary.views import glossary
from jverweb.languages.switch import switch

handler500 = "jverweb.outages.server_error"

urlpatterns = [
    path("", home.home, name="home"),
    path("site/retention/<slug:scheme>/", home.scheme_retention, name="scheme-retention"),
    path("glossary/", glossary, name="glossary"),
    path("healthz", views.health, name="health"),
    path("language/<slug:language>/", switch, name="language"),
    path("", include("projects.urls")),
    path("", include("monitoring.urls")),
]
