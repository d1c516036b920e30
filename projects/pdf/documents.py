"""The PDF of a plan or a report."""

from datetime import datetime
from typing import Any

from django.utils import timezone

from methodologies.engine.text import in_japanese
from projects.pdf.japanese_dates import with_era
from projects.pdf.look_up import look_up_context
from projects.pdf.rendering import render_pdf


@in_japanese()
def document_pdf(content: dict[str, Any], content_sha256: str | None) -> bytes:
    """Without a hash it is a draft, and says so on every page."""
    moment = datetime.fromisoformat(content["submitted_at"]) if content_sha256 else timezone.now()
    context = {"content": content, "sha256": content_sha256, "date": with_era(timezone.localdate(moment))}
    if content_sha256:
        context |= look_up_context(content_sha256)
    return render_pdf("pdf/document.html", context)
