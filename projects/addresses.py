"""Addresses that leave the site: in mail, on paper or in a QR code."""

from django.conf import settings


def full_address(path: str) -> str:
    return f"{settings.SITE_URL}{path}"
