"""QR codes of addresses."""

import io

import segno


def _code(address: str) -> segno.QRCode:
    return segno.make_qr(address, error="m")


def qr_svg(address: str) -> str:
    """Inline, so that a private address is never part of a second request."""
    return _code(address).svg_inline(omitsize=True, light="#fff", svgclass=None, lineclass=None)


def qr_data_uri(address: str) -> str:
    return _code(address).svg_data_uri(scale=4, light="white")


def qr_png(address: str) -> bytes:
    picture = io.BytesIO()
    _code(address).save(picture, kind="png", scale=16)
    return picture.getvalue()
