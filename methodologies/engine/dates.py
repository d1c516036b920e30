"""Days, inclusive spans of days, and the Japanese fiscal year."""

import calendar
import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date, timedelta

from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.text import _

ONE_DAY = timedelta(days=1)
_ISO_DAY = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_YEARS = range(1900, 2200)


def read_date(raw: object) -> date:
    value = {"value": quoted(raw)}
    if not isinstance(raw, str) or not _ISO_DAY.fullmatch(raw):
        raise Invalid(
            "range", _("%(value)sは日付として読めません。2011-04-01 の形で入力してください。") % value
        )
    try:
        day = date.fromisoformat(raw)
    except ValueError:
        raise Invalid("range", _("%(value)sという日はありません。") % value) from None
    if day.year not in _YEARS:
        raise Invalid("range", _("%(value)sは扱える範囲（1900年から2199年）の外です。") % value)
    return day


def add_months(day: date, months: int) -> date:
    """Stops at the month's last day: 31 January plus one month is the end of February."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def fiscal_year(day: date) -> int:
    return day.year if day.month >= 4 else day.year - 1


@dataclass(frozen=True, order=True)
class Span:
    first: date
    last: date

    @classmethod
    def year_from(cls, first: date) -> "Span":
        return cls(first, add_months(first, 12) - ONE_DAY)

    def __contains__(self, day: date) -> bool:
        return self.first <= day <= self.last

    def __str__(self) -> str:
        return f"{self.first}～{self.last}"

    @property
    def days(self) -> int:
        return (self.last - self.first).days + 1

    def overlap(self, other: "Span") -> "Span | None":
        first, last = max(self.first, other.first), min(self.last, other.last)
        return Span(first, last) if first <= last else None

    def cut_at(self, *starts: date) -> Iterator["Span"]:
        """The pieces of this span, a new one beginning on each of `starts` that falls inside it."""
        first = self.first
        for start in sorted({start for start in starts if self.first < start <= self.last}):
            yield Span(first, start - ONE_DAY)
            first = start
        yield Span(first, self.last)

    def fiscal_years(self) -> Iterator["Span"]:
        return self.cut_at(*(date(year, 4, 1) for year in self._years()))

    def months(self) -> Iterator["Span"]:
        return self.cut_at(*(date(year, month, 1) for year in self._years() for month in range(1, 13)))

    def _years(self) -> range:
        return range(self.first.year, self.last.year + 1)
