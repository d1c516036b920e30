from django.contrib.auth.views import LogoutView
from django.urls import path

from projects.accounts import contact_views, organisation_views, views

urlpatterns = [
    path("setup/", views.setup, name="setup"),
    path("site/contact/", contact_views.edit_contact, name="site-contact"),
    path("accounts/login/", views.sign_in, name="login"),
    path("accounts/logout/", LogoutView.as_view(), name="logout"),
    path("accounts/password/", views.ChangePassword.as_view(), name="password-change"),
    path("accounts/invitations/<str:token>/", views.accept_invitation, name="invitation"),
    path("organisations/", organisation_views.organisations, name="organisations"),
    path("organisations/new/", organisation_views.edit_organisation, name="organisation-new"),
    path("verifiers/new/", organisation_views.edit_organisation, {"is_verifier": True}, name="verifier-new"),
    path("organisations/<int:organisation_id>/", organisation_views.organisation, name="organisation"),
    path(
        "organisations/<int:organisation_id>/edit/",
        organisation_views.edit_organisation,
        name="organisation-edit",
    ),
    path(
        "organisations/<int:organisation_id>/invite/", organisation_views.invite, name="organisation-invite"
    ),
    path("administrators/invite/", organisation_views.invite, name="administrator-invite"),
    path(
        "invitations/<int:invitation_id>/revoke/",
        organisation_views.revoke_invitation,
        name="invitation-revoke",
    ),
]
