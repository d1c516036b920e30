from typing import Any

from django.db.models import Count
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine import inputs
from methodologies.engine.reading import Reading
from methodologies.forms.record_form import RecordForm
from monitoring.charts.period import period_charts
from monitoring.models import Certificate, Entry, Period
from monitoring.periods import services
from monitoring.periods.evaluation import shown_evaluation
from monitoring.periods.lists import period_list
from monitoring.periods.next_steps import next_steps
from monitoring.periods.starting import period_to_follow, superseded_settings
from monitoring.reports.gaps import calculation_gaps, unrecorded_kinds
from monitoring.reports.review import settings_against_plan
from projects.lists.showing import ShownList
from projects.review import results
from projects.review.services import open_moves
from projects.web import Request, confirm_page, done, form_page, own_project, posted, visible_project


def visible_period(request: Request, period_id: int, *, own: bool = False) -> Period:
    periods = Period.objects.visible_to(request.user).select_related("project__plan_document", "document")
    period = get_object_or_404(periods, pk=period_id)
    period.document.project = period.project
    if own:
        request.user.require_operator_of(period.project)
    return period


def period_context(request: Request, period: Period) -> dict[str, Any]:
    is_operator = request.user.operates(period.project)
    return {
        "project": period.project,
        "tab": "monitoring",
        "period": period,
        "back": period.get_absolute_url(),
        "is_operator": is_operator,
        "can_edit": is_operator and period.document.is_editable,
    }


@require_safe
def periods(request: Request, project_id: int) -> HttpResponseBase:
    project = visible_project(request, project_id)
    found = project.periods.select_related("document").prefetch_related("document__latest")
    context = {"project": project, "tab": "monitoring", "is_operator": request.user.operates(project)}
    return ShownList(request, period_list(found), found).respond("monitoring/periods.html", context)


def _opened_message(period: Period) -> str:
    project = period.project
    if not (period.own_settings and project.periods.filter(last_day__lt=period.first_day).exists()):
        return _("モニタリング期間を作りました。記録を入力してください。")
    if period_to_follow(project, period.span):
        return _(
            "モニタリング期間を作りました。設定は前の期間から引き継いでいます。電力の排出係数など、年ごとに変わる値は「この期間の設定」で確かめてください。"
        )
    return _("モニタリング期間を作りました。設定は、前の期間ではなく、改訂された計画の値にしています。")


def new_period(request: Request, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)
    span = services.suggested_span(project)
    suggested = {"from": span.first.isoformat(), "to": span.last.isoformat()} if span else {}
    form = RecordForm(inputs.Period, Reading(), suggested, posted(request))

    def save() -> HttpResponse:
        period = services.open_period(actor=request.user, project=project, raw=form.raw)
        return done(request, _opened_message(period), period)

    intro = _(
        "一つの報告書にまとめる期間です。長さは自由ですが、計画で定めた期間の中で、ほかの期間と重ならないようにします。"
    )
    back = reverse("periods", args=[project.pk])
    return form_page(
        request,
        form,
        save,
        title=_("モニタリング期間の作成"),
        intro=intro,
        project=project,
        tab="monitoring",
        back=back,
    )


@require_safe
def period_page(request: Request, period_id: int) -> HttpResponse:
    period = visible_period(request, period_id)
    document, evaluation, reading = period.document, shown_evaluation(period), period.reading()
    counts = dict(Entry.objects.bearing_on(period).order_by().values_list("kind").annotate(Count("pk")))
    kinds = period.project.methodology.entry_kinds
    may_be_outdated = document.is_editable and superseded_settings(period.project)
    context = {
        **period_context(request, period),
        **results.result_context(request, evaluation),
        **period_charts(period, evaluation),
        "is_running": timezone.localdate() <= period.last_day,
        "document": document,
        "kinds": [
            (kind.kind, kind.label, counts.get(kind.kind, 0))
            for kind in kinds
            if kind.applies(reading) or kind.kind in counts
        ],
        "against_revised_plan": settings_against_plan(period) if may_be_outdated else [],
        "has_entries": bool(counts),
        "next": next_steps(request, period, evaluation) if counts and document.is_editable else None,
        "gaps": calculation_gaps(period, evaluation),
        "more_warnings": unrecorded_kinds(period, counts),
        "moves": open_moves(request.user, document.latest) if document.latest else {},
        "certificate": Certificate.objects.filter(submission=document.approved_id or 0).first(),
    }
    return render(request, "monitoring/period.html", context)


def change_days(request: Request, period_id: int) -> HttpResponse:
    period = visible_period(request, period_id, own=True)
    form = RecordForm(inputs.Period, Reading(), period.dates, posted(request))

    def save() -> HttpResponse:
        services.change_days(actor=request.user, period=period, raw=form.raw, seen=form.seen)
        return done(request, _("期間を変更しました。"), period)

    return form_page(request, form, save, title=_("期間の変更"), **period_context(request, period))


def change_settings(request: Request, period_id: int) -> HttpResponse:
    period = visible_period(request, period_id, own=True)
    methodology = period.project.methodology
    form = RecordForm(
        methodology.settings,
        period.reading(),
        period.settings,
        posted(request),
        keys=methodology.period_settings,
    )

    def save() -> HttpResponse:
        services.change_settings(actor=request.user, period=period, raw=form.raw, seen=form.seen)
        return done(request, _("この期間の設定を保存しました。"), period)

    intro = _("期間ごとに変わりうる値です。計画と違う点は、報告書に載ります。")
    return form_page(
        request, form, save, title=_("この期間の設定"), intro=intro, **period_context(request, period)
    )


def delete_period(request: Request, period_id: int) -> HttpResponse:
    period = visible_period(request, period_id, own=True)

    def delete() -> HttpResponse:
        services.delete_period(actor=request.user, period=period)
        return done(request, _("期間を削除しました。"), "periods", period.project_id)

    intro = _("%(period)s を削除します。記録のある期間は削除できません。") % {"period": period}
    return confirm_page(
        request,
        delete,
        title=_("期間の削除"),
        intro=intro,
        button=_("削除する"),
        **period_context(request, period),
    )


@require_safe
def term(request: Request, period_id: int, term_id: str) -> HttpResponse:
    period = visible_period(request, period_id)
    return results.term_page(request, shown_evaluation(period), term_id, **period_context(request, period))


@require_safe
def project_file(request: Request, period_id: int) -> HttpResponse:
    period = visible_period(request, period_id)
    return results.project_file_download(
        shown_evaluation(period, whole=True), f"{period.project}_{period.first_day}_{period.last_day}"
    )
