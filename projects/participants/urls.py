from django.urls import path

from projects.participants import consent_views, views

urlpatterns = [
    path("projects/<int:project_id>/participants/", views.participants, name="participants"),
    path("projects/<int:project_id>/participants/new/", views.new_participant, name="participant-new"),
    path("projects/<int:project_id>/wordings/", consent_views.wordings, name="wordings"),
    path("projects/<int:project_id>/wordings/new/", consent_views.new_wording, name="wording-new"),
    path("participants/<int:participant_id>/", views.participant_page, name="participant"),
    path("participants/<int:participant_id>/edit/", views.edit_participant, name="participant-edit"),
    path("participants/<int:participant_id>/delete/", views.delete_participant, name="participant-delete"),
    path("participants/<int:participant_id>/consents/new/", consent_views.record_consent, name="consent-new"),
    path(
        "participants/<int:participant_id>/consents/withdraw/",
        consent_views.record_withdrawal,
        name="consent-withdraw",
    ),
    path(
        "participants/<int:participant_id>/consents/<int:event_id>/void/",
        consent_views.void_event,
        name="consent-void",
    ),
    path(
        "participants/<int:participant_id>/consents/<int:event_id>/scan/",
        consent_views.add_scan,
        name="consent-scan",
    ),
]
