from django.urls import path

from monitoring.public import views

urlpatterns = [
    path("public/", views.home, name="public"),
    path("public/documents/<slug:sha256>/", views.document, name="public-document"),
    path("public/projects/", views.projects, name="public-projects"),
    path("public/projects/<int:project_id>/", views.project, name="public-project"),
    path("public/issuances/", views.issuances, name="public-issuances"),
    path("public/retirements/", views.retirements, name="public-retirements"),
]
