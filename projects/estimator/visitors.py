"""Serving people without an account, while the database learns nothing about them."""

from datetime import timedelta

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.crypto import salted_hmac

from projects import throttle

FIGURES_A_MINUTE = 30
KEPT_DAYS = 60
_COOKIE = "estimate"


def may_calculate(request: HttpRequest) -> bool:
    """All addresses share 256 counters, so that none stands for a visitor and their sum is bounded too."""
    if request.user.is_authenticated:
        return True
    counter = salted_hmac("estimator", request.META.get("REMOTE_ADDR", ""), algorithm="sha256").digest()[0]
    return throttle.allow(f"estimator {counter}", most=FIGURES_A_MINUTE, per=timedelta(minutes=1))


def keep(response: HttpResponse, address: str) -> None:
    """In the browser, because an invitation arrives days later and by a link of its own."""
    response.set_signed_cookie(
        _COOKIE,
        address,
        max_age=timedelta(days=KEPT_DAYS),
        secure=settings.SESSION_COOKIE_SECURE,
        httponly=True,
        samesite="Lax",
    )


def kept_address(request: HttpRequest) -> str | None:
    return request.get_signed_cookie(_COOKIE, None, max_age=timedelta(days=KEPT_DAYS))


def back_to_kept_estimate(request: HttpRequest) -> HttpResponse | None:
    """Once only, so that the home page is never out of reach."""
    address = kept_address(request)
    if address is None:
        return None
    response = redirect(address)
    response.delete_cookie(_COOKIE, samesite="Lax")
    return response
