from collections.abc import Callable
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse

from projects.security import two_factor


def second_factor(
    get_response: Callable[[HttpRequest], HttpResponse],
) -> Callable[[HttpRequest], HttpResponse]:
    """Between the password and the code, a user can only give the code, set one up, switch language or sign out."""

    def respond(request: HttpRequest) -> HttpResponse:
        user: Any = request.user
        if not user.is_authenticated or user.is_verified() or _is_always_open(request.path):
            return get_response(request)
        if two_factor.is_enrolled(user):
            if request.path != reverse("two-factor-code"):
                return redirect_to_login(request.get_full_path(), reverse("two-factor-code"))
        elif not two_factor.is_required_of(user):
            return get_response(request)
        elif request.path != reverse("two-factor-setup"):
            return redirect("two-factor-setup")
        # The frame leaves out the links that would only lead back here.
        request.awaits_second_factor = True  # type: ignore[attr-defined]
        return get_response(request)

    return respond


def _is_always_open(path: str) -> bool:
    languages = (reverse("language", args=[code]) for code, _name in settings.LANGUAGES)
    return path in (reverse("logout"), *languages)
