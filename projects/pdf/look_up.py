"""The hash and the QR code by which a printed document is found in the public register."""

from django.urls import reverse
from django.utils.safestring import mark_safe

from projects.addresses import full_address
from projects.qr_codes import qr_svg


def look_up_context(sha256: str) -> dict[str, str]:
    """For pdf/look_up.html. The code is inline SVG, because the renderer loads no address."""
    address = full_address(reverse("public-document", args=[sha256]))
    return {
        "sha256": sha256,
        "register_url": full_address(reverse("public")),
        "qr_code": mark_safe(qr_svg(address)),
    }
