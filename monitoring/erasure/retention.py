"""From which day each household's details may be erased."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.db import transaction
from django.db.models import Max
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.dates import add_months
from methodologies.engine.methodology import Scheme
from methodologies.engine.text import in_japanese
from monitoring.erasure.models import RetentionTime
from projects.audit import log
from projects.errors import refuse
from projects.folding import folded
from projects.models import Installation, Project, Status, User
from projects.participants.duplicates import flagged
from projects.participants.requests import pending
from projects.plans.models import crediting_span

MOST_YEARS = 100


def retention_years(scheme: Scheme) -> int | None:
    return RetentionTime.objects.filter(scheme=scheme.key).values_list("years", flat=True).first()


@transaction.atomic
@in_japanese()
def set_retention(*, actor: User, scheme: Scheme, years: int) -> None:
    actor.require_administrator()
    if not 0 <= years <= MOST_YEARS:
        refuse("range", "years", _("0から%(most)dまでの年数を入力してください。") % {"most": MOST_YEARS})
    Installation.lock()
    label, former = _("保存期間（年）"), retention_years(scheme)
    RetentionTime.objects.update_or_create(scheme=scheme.key, defaults={"years": years})
    before = {} if former is None else {label: former}
    log.record(actor, None, "retention.saved", scheme.name, before, {label: years})


@dataclass(frozen=True)
class Retention:
    """One household. Until its retention time has a start, it has an `obstacle` and no `due_on`."""

    pk: int
    code: str
    name: str
    obstacle: str = ""
    start: date | None = None
    started_by: str = ""
    due_on: date | None = None

    @property
    def is_due(self) -> bool:
        return self.due_on is not None and self.due_on <= timezone.localdate()


def retentions(project: Project) -> list[Retention]:
    """Of everybody who is neither erased nor an alias, the earliest due first."""
    return sorted(_retentions(project), key=lambda each: each.due_on or date.max)


def _retentions(project: Project) -> Iterator[Retention]:
    years = retention_years(project.methodology.scheme)
    obstacles, decided = _reports(project)
    obstacles = _look_alikes(project) | _waiting_requests(project) | obstacles
    # A revision that is still being written may already have widened the crediting period.
    spans = [span for span in (project.registered_span, crediting_span(project.plan)) if span]
    crediting_end = max((span.last for span in spans), default=None)
    people = project.participants.filter(merged_into=None, erased_at=None)
    for pk, code, name, consents in people.values_list("pk", "code", "name", "consents"):
        ends = [each.get("withdrawn") for each in consents]
        if ends and all(ends):
            days = [(date.fromisoformat(max(ends)), _("同意の撤回"))]
        else:
            days = [(crediting_end, _("クレジット期間の終了"))] if crediting_end else []
        if years is None:
            yield Retention(pk, code, name, _("保存期間が設定されていません。"))
        elif pk in obstacles or not days:
            yield Retention(pk, code, name, obstacles.get(pk) or _("クレジット期間が決まっていません。"))
        else:
            if pk in decided:
                days.append((decided[pk], _("報告書の審査の終了")))
            start, cause = max(days)
            yield Retention(pk, code, name, "", start, cause, _day_after(start, years))


def _day_after(start: date, years: int) -> date:
    # A crediting period may be typed as ending in 9999.
    if start.year + years >= date.max.year:
        return date.max
    return add_months(start, 12 * years) + timedelta(days=1)


def _reports(project: Project) -> tuple[dict[int, str], dict[int, date]]:
    """By participant: a report that is still to be decided, and the day on which the last one was."""
    undecided: dict[int, str] = {}
    decided: dict[int, date] = {}
    entries = unreported = project.entries.exclude(participant=None)
    for period in project.periods.select_related("document"):
        inside = {"first_day__lte": period.last_day, "last_day__gte": period.first_day}
        unreported = unreported.exclude(**inside)
        participants = entries.filter(**inside).values_list("participant", flat=True).distinct()
        document = period.document
        if document.is_approved or document.status == Status.REJECTED:
            day = max(period.last_day, timezone.localdate(document.status_since))
            decided |= {pk: max(day, decided.get(pk, day)) for pk in participants}
        else:
            message = _("記録のある期間（%(period)s）の報告書の審査が終わっていません。")
            undecided |= dict.fromkeys(participants, message % {"period": period})
    message = _("どの期間にも入っていない記録（%(day)s）があります。")
    for pk, day in unreported.values_list("participant").annotate(Max("first_day")):
        undecided[pk] = message % {"day": day}
    return undecided, decided


def _look_alikes(project: Project) -> dict[int, str]:
    """Erasing one of a pair would hide that they may be one household, and leave its details in the other."""
    message = _("同じ世帯と思われる登録があります。先に「重複の候補」を確かめてください。")
    return {pk: message for pair in flagged(project) for pk in pair}


def _waiting_requests(project: Project) -> dict[int, str]:
    """Such a request holds the same details, and may be the household joining again."""
    sent = {folded(name) for name in pending(project).values_list("name", flat=True)}
    if not sent:
        return {}
    namesakes = defaultdict(list)
    for pk, kept, name in project.participants.values_list("pk", "merged_into", "name"):
        namesakes[folded(name)].append(kept or pk)
    message = _("同じ氏名で届いたウェブからの同意が、まだ確認されていません。")
    return {pk: message for name in sent for pk in namesakes[name]}
