from decimal import Decimal

from django.utils import timezone

from methodologies.digests import fingerprint, sha256
from methodologies.engine import explanation
from methodologies.engine.text import in_japanese
from monitoring.models import Certificate, Period
from projects.models import Submission, User
from projects.pdf.japanese_dates import span_with_era, with_era
from projects.pdf.look_up import look_up_context
from projects.pdf.rendering import render_pdf


@in_japanese()
def issue_certificate(actor: User, submission: Submission) -> None:
    """Follows certification. A later version's certificate replaces the earlier one, and says so."""
    document = submission.document
    title = document.project.methodology.scheme.certificate_title
    if not title:
        return
    now, result = timezone.now(), submission.content["result"]
    period = Period.objects.get(document=document)
    number = f"{document.project_id:04}-{period.first_day:%Y%m%d}-{submission.version}"
    digest = fingerprint([number, submission.content_sha256])
    context = {
        **look_up_context(digest),
        "title": title,
        "number": number,
        "content": submission.content,
        "submission": submission,
        "what": next(
            line.label
            for line in explanation.figures(result)
            if line.id == result["trace"]["roots"]["result"]
        ),
        "tonnes": f"{Decimal(result['creditable']):,.2f}",
        "period": span_with_era(period.span),
        "date": with_era(timezone.localdate(now)),
        "certifier": actor,
        "replaces": Certificate.objects.filter(submission__document=document).order_by("pk").last(),
    }
    pdf = render_pdf("pdf/certificate.html", context)
    Certificate.objects.create(
        submission=submission,
        number=number,
        issued_at=now,
        content_sha256=digest,
        pdf=pdf,
        pdf_sha256=sha256(pdf),
    )
