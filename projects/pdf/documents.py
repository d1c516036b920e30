"""The PDF of a plan or a report."""

from datetime import datetime
from typing import Any

from django.utils import timezone

from methodologies.engine.text import in_japanese
from projects.pdf.japanese_dates import DATES, dates_with_era, with_era
from projects.pdf.look_up import look_up_context
from projects.pdf.rendering import render_pdf

_OWN_WORDS = ("label", "source", "text", "list", "subtitle", "status")
_TYPED = ("value", "rows")


def _dated(part: Any, key: str = "") -> Any:
    """With 和暦 beside each date. What somebody may have typed changes only if it is nothing but a date."""
    if isinstance(part, dict):
        return {name: _dated(each, name) for name, each in part.items()}
    if isinstance(part, list):
        return [_dated(each, key) for each in part]
    if isinstance(part, str) and (key in _OWN_WORDS or (key in _TYPED and DATES.fullmatch(part))):
        return dates_with_era(part)
    return part


@in_japanese()
def document_pdf(content: dict[str, Any], content_sha256: str | None) -> bytes:
    """Without a hash it is a draft, and says so on every page."""
    moment = datetime.fromisoformat(content["submitted_at"]) if content_sha256 else timezone.now()
    printed = content | _dated(
        {key: content[key] for key in ("subtitle", "methodology", "chapters", "result")}
    )
    context = {"content": printed, "sha256": content_sha256, "date": with_era(timezone.localdate(moment))}
    if content_sha256:
        context |= look_up_context(content_sha256)
    return render_pdf("pdf/document.html", context)
