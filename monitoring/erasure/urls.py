from django.urls import path

from monitoring.erasure import views

urlpatterns = [
    path("projects/<int:project_id>/erasure/", views.overview, name="erasure"),
    path("projects/<int:project_id>/erasure/retention/", views.retention, name="retention"),
    path("projects/<int:project_id>/erasure/due/", views.erase_due, name="erase-due"),
    path("projects/<int:project_id>/erasure/retry/", views.retry, name="erasure-retry"),
    path("participants/<int:participant_id>/erase/", views.erase_one, name="participant-erase"),
]
