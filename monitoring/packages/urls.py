from django.urls import path

from monitoring.packages import views

urlpatterns = [path("submissions/<int:submission_id>/package.zip", views.package, name="submission-package")]
