"""The pages of a payout. Nothing is stored: the sum travels in the address."""

from collections.abc import Callable

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.reading import Reading
from methodologies.forms.record_form import RecordForm
from methodologies.tables.writing import CONTENT_TYPES
from monitoring.credits import records
from monitoring.credits.apportioning import SHARES_BY_BASELINE
from monitoring.credits.payout_files import payout_workbook, statements_pdf
from monitoring.credits.payouts import Payout, share_out
from monitoring.periods.models import Period
from monitoring.periods.views import period_context, visible_period
from projects.errors import NotNow
from projects.models import Submission
from projects.web import Request, attachment, page_of

STATEMENTS_PER_FILE = 500


def _certified(request: Request, period_id: int) -> tuple[Period, Submission]:
    period = visible_period(request, period_id, own=True)
    report = period.document.approved
    if report is None or period.project.methodology.participant is None:
        raise Http404
    return period, report


def _form(request: Request) -> RecordForm:
    return RecordForm(records.Payout, Reading(), {}, request.GET if "yen" in request.GET else None)


def _yen(form: RecordForm) -> int:
    return int(Reading().load(records.Payout, form.raw).yen)


@require_safe
def payout(request: Request, period_id: int) -> HttpResponse:
    period, report = _certified(request, period_id)
    form = _form(request)
    context = {
        **period_context(request, period),
        "report": report,
        "ruling": SHARES_BY_BASELINE,
        "form": form,
    }
    if form.is_valid():
        try:
            shared = share_out(report, _yen(form))
        except NotNow as refusal:
            form.add_error(None, str(refusal))
        else:
            count = len(shared.shares)
            files = [
                (first + 1, min(first + STATEMENTS_PER_FILE, count))
                for first in range(0, count, STATEMENTS_PER_FILE)
            ]
            context |= {"payout": shared, "page": page_of(request, shared.shares), "files": files}
    return render(request, "credits/payout.html", context)


def _download(request: Request, period_id: int, write: Callable[[Payout], HttpResponse]) -> HttpResponse:
    """Whatever stops a download, the payout's page explains."""
    period, report = _certified(request, period_id)
    form = _form(request)
    page = reverse("payout", args=[period.pk], query={"yen": request.GET.get("yen", "")})
    if request.GET.get("version") != str(report.version):
        messages.warning(
            request,
            _("有効な報告書の版が変わりました。分配を確かめてから、もう一度ダウンロードしてください。"),
        )
        return redirect(page)
    try:
        return write(share_out(report, _yen(form))) if form.is_valid() else redirect(page)
    except NotNow:
        return redirect(page)


@require_safe
def workbook(request: Request, period_id: int) -> HttpResponse:
    def write(shared: Payout) -> HttpResponse:
        name = _("分配表 %(report)s.xlsx") % {"report": shared.report}
        return attachment(payout_workbook(shared), name, CONTENT_TYPES["xlsx"])

    return _download(request, period_id, write)


@require_safe
def statements(request: Request, period_id: int, first: int, last: int) -> HttpResponse:
    """Of the participants from the `first` to the `last` line of the list."""

    def write(shared: Payout) -> HttpResponse:
        if not 1 <= first <= last <= len(shared.shares) or last - first >= STATEMENTS_PER_FILE:
            raise Http404
        chosen = shared.shares[first - 1 : last]
        name = _("分配明細書 %(ids)s.pdf") % {
            "ids": "～".join(dict.fromkeys([chosen[0].code, chosen[-1].code]))
        }
        return attachment(statements_pdf(shared, chosen), name, "application/pdf")

    return _download(request, period_id, write)
