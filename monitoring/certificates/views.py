from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_safe

from monitoring.models import Certificate
from projects.review.selectors import visible_submissions
from projects.web import Request, attachment


@require_safe
def download(request: Request, certificate_id: int) -> HttpResponse:
    certificate = get_object_or_404(
        Certificate, submission__in=visible_submissions(request.user), pk=certificate_id
    )
    title = certificate.submission.document.project.methodology.scheme.certificate_title
    return attachment(bytes(certificate.pdf), f"{title} {certificate}.pdf", "application/pdf")
