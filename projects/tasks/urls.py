from django.urls import path

from projects.tasks import views

urlpatterns = [
    path("jobs/<int:job_id>/", views.job_page, name="job"),
    path("jobs/<int:job_id>/file", views.download, name="job-file"),
    path("jobs/<int:job_id>/retry/", views.retry, name="job-retry"),
]
