from django.urls import path

from projects.evidence import letter_views, views

urlpatterns = [
    path("documents/<int:document_id>/evidence/", views.checklist_page, name="evidence"),
    path("documents/<int:document_id>/evidence/<slug:item>/", views.attach, name="evidence-attach"),
    path("evidence/<int:evidence_id>/", views.download, name="evidence-download"),
    path("evidence/<int:evidence_id>/remove/", views.remove, name="evidence-remove"),
    path("projects/<int:project_id>/letters/<slug:key>/", letter_views.letter, name="letter"),
]
