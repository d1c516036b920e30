"""HTML to PDF with bundled fonts, and with no access to any other file or address."""

import atexit
import gc
import threading
from functools import cache
from pathlib import Path
from typing import Any

import pylopdf_fonts_jp
from django.contrib.staticfiles import finders
from django.template.loader import render_to_string

from methodologies.engine.text import in_japanese

_STYLESHEETS = ("css/formulas.css", "css/pdf.css")
_FONTS = {"font:sans": pylopdf_fonts_jp.sans_path(), "font:serif": pylopdf_fonts_jp.serif_path()}
# Loading the fonts takes longer than a short document, so they are shared; Pango is not thread-safe.
_one_at_a_time = threading.Lock()


@cache
def _toolkit() -> tuple[Any, Any, list[Any]]:
    # Imported late: without Pango the import fails, and only PDFs need it.
    from weasyprint import CSS
    from weasyprint.text.fonts import FontConfiguration
    from weasyprint.urls import URLFetcher, URLFetcherResponse

    class OnlyBundledFonts(URLFetcher):  # type: ignore[misc]
        def fetch(self, url: str, headers: object = None) -> Any:
            if url not in _FONTS:
                raise ValueError("Documents load nothing but their fonts.")
            return URLFetcherResponse(url, _FONTS[url].read_bytes())

    fetcher, fonts = OnlyBundledFonts(), FontConfiguration()
    texts = (Path(str(finders.find(name))).read_text(encoding="utf-8") for name in _STYLESHEETS)
    return fetcher, fonts, [CSS(string=text, font_config=fonts, url_fetcher=fetcher) for text in texts]


@atexit.register
def _release_fonts() -> None:
    """WeasyPrint deletes its temporary font files in a finaliser, which fails once Python is shutting down."""
    _toolkit.cache_clear()
    gc.collect()


def html_to_pdf(html: str) -> bytes:
    from weasyprint import HTML

    with _one_at_a_time:
        fetcher, fonts, stylesheets = _toolkit()
        return bytes(
            HTML(string=html, url_fetcher=fetcher).write_pdf(stylesheets=stylesheets, font_config=fonts)
        )


@in_japanese()
def render_pdf(template: str, context: dict[str, Any]) -> bytes:
    return html_to_pdf(render_to_string(template, context))
