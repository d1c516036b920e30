"""Opening monitoring periods, and changing their days and settings."""

from django.db import transaction
from django.db.models import Exists, OuterRef
from django.utils.translation import gettext as _

from methodologies.engine import inputs
from methodologies.engine.dates import ONE_DAY, Span
from methodologies.engine.description import by_label, describe
from methodologies.engine.problems import Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from monitoring.entries.models import kinds_serving_other_periods
from monitoring.models import Period
from monitoring.periods.starting import starting_settings
from projects.audit import log
from projects.errors import NotNow, expect_unchanged, refuse
from projects.models import Document, Project, User
from projects.review.services import require_editable


def suggested_span(project: Project) -> Span | None:
    """The next twelve months that no period covers yet."""
    crediting = project.registered_span
    return span_after(crediting, project.periods.last()) if crediting else None


def span_after(crediting: Span, last: Period | None) -> Span | None:
    return Span.year_from(last.last_day + ONE_DAY if last else crediting.first).overlap(crediting)


def locked_period(actor: User, period: Period) -> Period:
    """The period as it is now, if the actor may change it."""
    actor.require_operator_of(period.project)
    project = Project.objects.lock(period.project_id)
    current = project.periods.filter(pk=period.pk).first()
    if current is None:
        raise NotNow(_("この期間は削除されています。"))
    require_editable(current.document)
    return current


def _free_span(project: Project, raw: Raw, itself: Period | None = None) -> Span:
    crediting = project.registered_span
    if crediting is None:
        raise NotNow(_("モニタリング期間は、計画が登録されてから作れます。"))
    span = Reading().load(inputs.Period, raw).span
    if span.overlap(crediting) != span:
        message = _("計画で定めた期間（%(span)s）の中の日付にしてください。") % {"span": crediting}
        refuse("range", "to" if span.first in crediting else "from", message)
    if (
        other := Period.objects.filter(project=project)
        .overlapping(span)
        .exclude(pk=itself.pk if itself else 0)
        .first()
    ):
        message = _("ほかのモニタリング期間（%(span)s）と重なっています。") % {"span": other}
        refuse("range", "from" if span.first in other.span else "to", message)
    return span


@transaction.atomic
@in_japanese()
def open_period(*, actor: User, project: Project, raw: Raw) -> Period:
    actor.require_operator_of(project)
    project = Project.objects.lock(project.pk)
    span = _free_span(project, raw)
    period = project.periods.create(
        document=Document.objects.create(project=project, kind=Document.Kind.REPORT),
        first_day=span.first,
        last_day=span.last,
        own_settings=starting_settings(project, span),
    )
    log.record(actor, project, "period.saved", period, after={_("期間"): period})
    return period


def _refuse_stranding(project: Project, former: Span) -> None:
    """Entries are reached through a period, so none may be left without one."""
    holding = project.periods.filter(first_day__lte=OuterRef("last_day"), last_day__gte=OuterRef("first_day"))
    entries = project.entries.overlapping(former).exclude(kind__in=kinds_serving_other_periods(project))
    if stranded := entries.exclude(Exists(holding)).first():
        message = _(
            "記録 %(id)s（%(date)s）などが、どの期間にも入らなくなります。先にその記録を直すか削除してください。"
        )
        raise NotNow(message % {"id": stranded.reference, "date": stranded.first_day})


@transaction.atomic
@in_japanese()
def change_days(*, actor: User, period: Period, raw: Raw, seen: str | None = None) -> None:
    period = locked_period(actor, period)
    expect_unchanged(seen, period.dates)
    if period.document.approved_id:
        raise NotNow(_("一度認証された期間の日付は変更できません。"))
    former, span = period.span, _free_span(period.project, raw, period)
    period.first_day, period.last_day = span.first, span.last
    period.save()
    _refuse_stranding(period.project, former)
    log.record(actor, period.project, "period.saved", period, {_("期間"): former}, {_("期間"): span})


def settings_in_words(period: Period) -> dict[str, str]:
    methodology = period.project.methodology
    return by_label(
        describe(methodology.settings, period.settings, period.reading(), methodology.period_settings)
    )


@transaction.atomic
@in_japanese()
def change_settings(*, actor: User, period: Period, raw: Raw, seen: str | None = None) -> None:
    period = locked_period(actor, period)
    methodology = period.project.methodology
    expect_unchanged(seen, period.own_settings)
    for key in raw.keys() - set(methodology.period_settings):
        refuse("ineligible", key, _("この項目は計画で決まっています。変えるには計画を改訂してください。"))
    before = settings_in_words(period)
    period.own_settings = dict(raw)
    if faults := period.reading().faults(methodology.settings, period.settings):
        raise Refused(faults)
    period.save()
    log.record(actor, period.project, "period.saved", period, before, settings_in_words(period))


@transaction.atomic
@in_japanese()
def delete_period(*, actor: User, period: Period) -> None:
    period = locked_period(actor, period)
    document = period.document
    if document.latest_id:
        raise NotNow(_("一度提出した期間は削除できません。"))
    if document.evidence.filter(removed_at=None).exists():
        raise NotNow(_("添付資料がある期間は削除できません。先に資料を取り外してください。"))
    document.evidence.update(document=None)
    period.delete()
    document.delete()
    _refuse_stranding(period.project, period.span)
    log.record(actor, period.project, "period.deleted", period)
