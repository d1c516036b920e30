"""Warnings for months or years in which a parameter was not recorded as often as its text asks."""

from collections.abc import Iterable, Iterator
from typing import Any

from methodologies.engine.dates import Span, add_months
from methodologies.engine.dossier import Frequency, Parameter
from methodologies.engine.run import Run
from methodologies.engine.text import _


def warn_of_gaps(run: Run[Any], parameters: Iterable[Parameter]) -> None:
    """A parameter with no entry at all is passed over: the project may not have that activity."""
    for parameter in parameters:
        if parameter.kind is None or not (windows := list(_windows(run.period, parameter.frequency))):
            continue
        recorded = {
            entry.span
            for entry in run.entries(parameter.kind)
            if not parameter.covers or parameter.covers(entry)
        }
        missing = [name for name, window in windows if not any(window.overlap(span) for span in recorded)]
        if recorded and missing:
            message = _("「%(label)s」の測定頻度は%(frequency)sですが、%(missing)s の記録がありません。")
            words = {
                "label": parameter.label,
                "frequency": parameter.frequency.label,
                "missing": "、".join(missing),
            }
            run.warn("monitoring_gap", message % words, "entries")


def _windows(period: Span, frequency: Frequency) -> Iterator[tuple[str, Span]]:
    if frequency in (Frequency.MONTHLY, Frequency.CONTINUOUS):
        for month in period.months():
            yield _month_name(month), month
    elif frequency is Frequency.YEARLY:
        years = range(1, period.last.year - period.first.year + 1)
        for year in period.cut_at(*(add_months(period.first, 12 * count) for count in years)):
            if year.days >= 365:
                yield f"{_month_name(year)}～{_month_name(Span(year.last, year.last))}", year


def _month_name(span: Span) -> str:
    return _("%(year)d年%(month)d月") % {"year": span.first.year, "month": span.first.month}
