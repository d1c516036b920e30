from django.urls import path

from projects.audit import views

urlpatterns = [
    path("history/", views.timeline, name="installation-history"),
    path("projects/<int:project_id>/history/", views.timeline, name="project-history"),
]
