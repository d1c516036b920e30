from django.urls import include, path

from jverweb import views

urlpatterns = [
    path("", views.home, name="home"),
    path("healthz", views.health, name="health"),
    path("", include("projects.urls")),
    path("", include("monitoring.urls")),
]
