from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_safe

from monitoring.models import Period
from monitoring.periods.views import visible_period
from monitoring.reports import services
from monitoring.reports.document import report_draft
from projects.review.views import preview, submit_page
from projects.web import Request


@require_safe
def report(request: Request, document_id: int) -> HttpResponse:
    """A report's home is its period's page."""
    return redirect(get_object_or_404(Period.objects.visible_to(request.user), document=document_id))


@require_safe
def report_preview(request: Request, period_id: int) -> HttpResponse:
    return preview(report_draft(visible_period(request, period_id).document))


def submit_report(request: Request, period_id: int) -> HttpResponse:
    period = visible_period(request, period_id, own=True)
    return submit_page(
        request,
        report_draft(period.document),
        lambda: services.submit_report(actor=request.user, period=period),
    )
