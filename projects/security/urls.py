from django.urls import path

from projects.security import member_views, passwords, two_factor_views

urlpatterns = [
    path("accounts/", two_factor_views.account, name="account"),
    path("accounts/two-factor/", two_factor_views.give_code, name="two-factor-code"),
    path("accounts/two-factor/setup/", two_factor_views.set_up, name="two-factor-setup"),
    path("accounts/two-factor/off/", two_factor_views.turn_off, name="two-factor-off"),
    path("accounts/reset/", passwords.AskForReset.as_view(), name="password-reset"),
    path("accounts/reset/<uidb64>/<token>/", passwords.Reset.as_view(), name="password-reset-confirm"),
    path("users/<int:user_id>/remove/", member_views.remove_page, name="user-remove"),
    path(
        "users/<int:user_id>/two-factor/reset/",
        member_views.reset_two_factor_page,
        name="user-two-factor-reset",
    ),
]
