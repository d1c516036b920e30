"""The hash and the QR code by which a printed document is found in the public register."""

import segno
from django.conf import settings
from django.urls import reverse
from django.utils.safestring import mark_safe


def look_up_context(sha256: str) -> dict[str, str]:
    """For pdf/look_up.html. The code is inline SVG, because the renderer loads no address."""
    address = settings.SITE_URL + reverse("public-document", args=[sha256])
    return {
        "sha256": sha256,
        "register_url": settings.SITE_URL + reverse("public"),
        "qr_code": mark_safe(segno.make_qr(address, error="m").svg_inline(omitsize=True)),
    }
