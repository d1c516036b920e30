from django.http import HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect
from django.views.decorators.http import require_safe

from monitoring.models import Period
from monitoring.reports.document import report_outline
from monitoring.reports.jobs import ReportPreview, SubmittingReport
from projects.review.views import submit_page
from projects.tasks.views import start
from projects.web import Request


@require_safe
def report(request: Request, document_id: int) -> HttpResponse:
    """A report's home is its period's page."""
    return redirect(get_object_or_404(Period.objects.visible_to(request.user), document=document_id))


@require_safe
def report_preview(request: Request, period_id: int) -> HttpResponseBase:
    return start(request, ReportPreview(request.user, period_id=period_id))


def submit_report(request: Request, period_id: int) -> HttpResponseBase:
    work = SubmittingReport(request.user, period_id=period_id)
    return submit_page(request, work, lambda: report_outline(work.period.document))
