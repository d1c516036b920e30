from django.urls import path

from projects.participants import (
    consent_views,
    duplicate_views,
    link_views,
    paper_views,
    public_views,
    request_views,
    views,
)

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
    path("projects/<int:project_id>/consent-link/", link_views.link_page, name="consent-link"),
    path("projects/<int:project_id>/consent-link/open/", link_views.open_link, name="consent-link-open"),
    path(
        "projects/<int:project_id>/consent-link/revoke/", link_views.revoke_link, name="consent-link-revoke"
    ),
    path("projects/<int:project_id>/consent-link/qr.png", link_views.qr_code, name="consent-link-qr"),
    path("participants/<int:participant_id>/private-link/", link_views.private_link, name="private-link"),
    path(
        "participants/<int:participant_id>/private-link/revoke/",
        link_views.revoke_private_links,
        name="private-link-revoke",
    ),
    path("projects/<int:project_id>/consent-requests/", request_views.waiting, name="consent-requests"),
    path("consent-requests/<int:request_id>/", request_views.confirm, name="consent-request"),
    path("consent-requests/<int:request_id>/decline/", request_views.decline, name="consent-request-decline"),
    path("projects/<int:project_id>/consent-forms/", paper_views.forms_page, name="consent-forms"),
    path("projects/<int:project_id>/consent-forms/blank.pdf", paper_views.blank, name="consent-form-blank"),
    path("projects/<int:project_id>/consent-forms/filled.pdf", paper_views.batch, name="consent-form-batch"),
    path("participants/<int:participant_id>/consent-form.pdf", paper_views.single, name="consent-form"),
    path("projects/<int:project_id>/duplicates/", duplicate_views.look_alikes, name="duplicates"),
    path(
        "participants/<int:participant_id>/distinct-from/<int:other_id>/",
        duplicate_views.dismiss,
        name="duplicate-dismiss",
    ),
    path("participants/<int:participant_id>/merge/", duplicate_views.choose, name="participant-merge-choose"),
    path(
        "participants/<int:participant_id>/merge/<int:other_id>/",
        duplicate_views.merge,
        name="participant-merge",
    ),
    path("consent/<slug:token>/", public_views.consent_page, name="consent-page"),
    path("consent/my/<slug:token>/", public_views.own_record, name="own-consent"),
    path("consent/my/<slug:token>/withdraw/", public_views.withdraw, name="own-consent-withdraw"),
]
