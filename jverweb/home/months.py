"""The months of open periods that have no records, from the entries' days alone."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from django.urls import reverse
from django.utils.translation import gettext as _

from jverweb.home.facts import Facts
from methodologies.engine import inputs
from methodologies.engine.dates import Span
from methodologies.engine.dossier import Frequency
from methodologies.engine.methodology import Methodology
from monitoring.models import Entry, Period
from projects.review.drafts import Gap

_REGULAR = (Frequency.CONTINUOUS, Frequency.MONTHLY, Frequency.PER_DELIVERY)

RecordedDays = dict[tuple[int, str], list[Span]]


def recorded_days(shown: Iterable[Facts]) -> RecordedDays:
    """By project and kind, in one query that the entries' index answers."""
    # The 0 keeps the number of queries the same when no period is open.
    entries = Entry.objects.filter(
        project__in=[0, *(facts.project.pk for facts in shown if facts.open_periods)]
    )
    found: RecordedDays = defaultdict(list)
    rows = entries.values_list("project", "kind", "first_day", "last_day").distinct()
    for project_id, kind, first, last in rows:
        found[project_id, kind].append(Span(first, last))
    return found


def record_gaps(facts: Facts, period: Period, recorded: RecordedDays) -> Iterator[Gap]:
    """Empty months of each regular kind, and, once the period is over, kinds that only the plan has."""
    project, methodology = facts.project, facts.project.methodology
    expected = project.registered["plan"].get("estimate", {}) if project.registered else {}
    regular = _regular_kinds(methodology)
    reading = facts.reading(period.span, period.settings)
    months = [month for month in period.span.months() if month.last < facts.today]
    for kind in methodology.entry_kinds:
        if kind.serves_other_periods or not kind.applies(reading):
            continue
        url = reverse("entries", args=[period.pk, kind.kind])
        days = [span for span in recorded[project.pk, kind.kind] if span.overlap(period.span)]
        if not days:
            if expected.get(kind.kind) and (
                period.last_day < facts.today or (months and kind.kind in regular)
            ):
                text = _("計画で見込んでいますが、%(period)s の記録がありません。") % {"period": period}
                yield Gap(str(kind.label), text, url)
        elif kind.kind in regular and (empty := _empty_runs(months, days)):
            yield Gap(
                str(kind.label), _("%(months)s の記録がありません。") % {"months": "、".join(empty)}, url
            )


def _regular_kinds(methodology: Methodology) -> set[str]:
    """What must be measured often, and the main quantity if it accrues. A felling is a single event."""
    main = methodology.entry_kinds[0]
    often = {each.kind.kind for each in methodology.parameters if each.kind and each.frequency in _REGULAR}
    return often | {main.kind} if main.adds_up or issubclass(main, inputs.SpanEntry) else often


def _empty_runs(months: list[Span], days: list[Span]) -> list[str]:
    runs = []
    for is_recorded, alike in groupby(months, lambda month: any(month.overlap(span) for span in days)):
        if not is_recorded:
            names = [f"{month.first:%Y-%m}" for month in alike]
            runs.append("～".join(dict.fromkeys([names[0], names[-1]])))
    return runs
