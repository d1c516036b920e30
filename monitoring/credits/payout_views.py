"""The pages of a payout. No payout is stored: the sum travels in the address."""

from collections.abc import Callable
from typing import IO

from django.contrib import messages
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.engine.reading import Reading
from methodologies.forms.record_form import RecordForm
from methodologies.tables.writing import CONTENT_TYPES
from monitoring.credits import records
from monitoring.credits.apportioning import SHARES_BY_BASELINE
from monitoring.credits.payout_files import payout_workbook, statements_pdf
from monitoring.credits.payouts import share_out
from monitoring.periods.models import Period
from monitoring.periods.views import period_context
from projects.errors import NotNow
from projects.models import Submission, User
from projects.tasks.progress import Progress
from projects.tasks.views import start
from projects.tasks.work import Download
from projects.web import Request, attachment, page_of

STATEMENTS_PER_FILE = 500
_OTHER_VERSION = _("有効な報告書の版が変わりました。分配を確かめてから、もう一度ダウンロードしてください。")


def _certified(user: User, period_id: int) -> tuple[Period, Submission]:
    period = get_object_or_404(Period.objects.visible_to(user), pk=period_id)
    user.require_operator_of(period.project)
    report = period.document.approved
    if report is None or period.project.methodology.participant is None:
        raise Http404
    return period, report


class Statements(Download):
    """Of the participants from the `first` to the `last` line of the list."""

    def find(self, period_id: int, version: int, yen: int, first: int, last: int) -> None:
        period, self.report = _certified(self.user, period_id)
        self.version, self.yen, self.first, self.pages = version, yen, first, last - first + 1
        if first < 1 or not 1 <= self.pages <= STATEMENTS_PER_FILE:
            raise Http404
        self.project, self.title = period.project, _("分配明細書")
        self.back = reverse("payout", args=[period_id], query={"yen": yen})

    def write(self, file: IO[bytes], progress: Progress) -> str:
        if self.version != self.report.version:
            raise NotNow(_OTHER_VERSION)
        progress.report(_("分配を計算しています"))
        shared = share_out(self.report, self.yen)
        chosen = shared.shares[self.first - 1 :][: self.pages]
        if len(chosen) < self.pages:
            raise NotNow(_("分配を受ける方の人数が変わりました。分配の画面に戻って、選び直してください。"))
        file.write(statements_pdf(shared, chosen))
        ids = "～".join(dict.fromkeys([chosen[0].code, chosen[-1].code]))
        return _("分配明細書 %(ids)s.pdf") % {"ids": ids}


def _form(request: Request) -> RecordForm:
    return RecordForm(records.Payout, Reading(), {}, request.GET if "yen" in request.GET else None)


def _yen(form: RecordForm) -> int:
    return int(Reading().load(records.Payout, form.raw).yen)


@require_safe
def payout(request: Request, period_id: int) -> HttpResponse:
    period, report = _certified(request.user, period_id)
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


def _download(
    request: Request, period_id: int, give: Callable[[Submission, int], HttpResponseBase]
) -> HttpResponseBase:
    """Whatever stops a download, the payout's page explains."""
    period, report = _certified(request.user, period_id)
    form = _form(request)
    page = reverse("payout", args=[period.pk], query={"yen": request.GET.get("yen", "")})
    if request.GET.get("version") != str(report.version):
        messages.warning(request, str(_OTHER_VERSION))
        return redirect(page)
    try:
        return give(report, _yen(form)) if form.is_valid() else redirect(page)
    except NotNow:
        return redirect(page)


@require_safe
def workbook(request: Request, period_id: int) -> HttpResponseBase:
    def give(report: Submission, yen: int) -> HttpResponse:
        name = _("分配表 %(report)s.xlsx") % {"report": report}
        return attachment(payout_workbook(share_out(report, yen)), name, CONTENT_TYPES["xlsx"])

    return _download(request, period_id, give)


@require_safe
def statements(request: Request, period_id: int, first: int, last: int) -> HttpResponseBase:
    def give(report: Submission, yen: int) -> HttpResponseBase:
        chosen = {"version": report.version, "yen": yen, "first": first, "last": last}
        return start(request, Statements(request.user, period_id=period_id, **chosen))

    return _download(request, period_id, give)
