from django.urls import include, path

from jverweb import views
from jverweb.glossary.views import glossary
from jverweb.languages.switch import switch

handler500 = "jverweb.outages.server_error"

urlpatterns = [
    path("", views.home, name="home"),
    path("glossary/", glossary, name="glossary"),
    path("healthz", views.health, name="health"),
    path("language/<slug:language>/", switch, name="language"),
    path("", include("projects.urls")),
    path("", include("monitoring.urls")),
]
