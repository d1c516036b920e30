"""The dates that matter to a project. No methodology states a deadline, so only a scheme's policy sets one."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from django.utils.translation import gettext as _

from jverweb.home.facts import Facts
from projects.models import Status


@dataclass(frozen=True, order=True)
class Deadline:
    day: date
    label: str
    days_left: int

    @property
    def days_late(self) -> int:
        return max(0, -self.days_left)


def deadlines_of(facts: Facts) -> list[Deadline]:
    """Soonest first. A day that has passed stays only if a report was due on it."""
    ahead = [(day, label) for day, label in _ends(facts) if day >= facts.today]
    return sorted(Deadline(day, label, (day - facts.today).days) for day, label in [*ahead, *_due(facts)])


def _ends(facts: Facts) -> Iterator[tuple[date, str]]:
    if facts.plan.status == Status.PUBLIC_COMMENT:
        yield facts.plan.comments_until, _("意見募集の最終日")
    for period in facts.open_periods:
        yield period.last_day, _("記録している期間の最終日")
    if crediting := facts.project.registered_span:
        yield crediting.last, _("%(span)sの最終日") % {"span": facts.project.methodology.scheme.period_label}


def _due(facts: Facts) -> Iterator[tuple[date, str]]:
    """A return and a revision are not late: their first version was handed in."""
    if facts.report_days is None:
        return
    for period in facts.open_periods:
        if period.document.status != Status.RETURNED and not period.document.approved_id:
            label = _("%(period)s の報告の期限") % {"period": period}
            yield period.last_day + timedelta(days=facts.report_days), label
