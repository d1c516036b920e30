"""Dates as Japanese offices write them."""

import re
from datetime import date

from methodologies.engine.dates import Span, fiscal_year

_ERAS = (
    (date(2019, 5, 1), "令和"),
    (date(1989, 1, 8), "平成"),
    (date(1926, 12, 25), "昭和"),
    (date(1912, 7, 30), "大正"),
    (date(1868, 10, 23), "明治"),
)
_DAY = r"(?:19|2[01])[0-9]{2}(?:-[0-9]{2}-[0-9]{2}|年[0-9]{1,2}月[0-9]{1,2}日)"
# Not as a part of a slip number, an address or a file's name.
DATES = re.compile(rf"(?<![A-Za-z0-9_./-])({_DAY})(?:～({_DAY}))?(?![A-Za-z0-9_/-]|\.[A-Za-z0-9])")


def _era_year(day: date) -> str:
    start, era = next(each for each in _ERAS if each[0] <= day)
    year = day.year - start.year + 1
    return f"{era}{'元' if year == 1 else year}年"


def month_with_era(day: date) -> str:
    return f"{day.year}年（{_era_year(day)}）{day.month}月"


def with_era(day: date) -> str:
    """2011年（平成23年）4月1日"""
    return f"{month_with_era(day)}{day.day}日"


def fiscal_year_with_era(year: int) -> str:
    """The year in which an era changed goes by the new one's name: 2019 is 令和元年度."""
    return f"{year}年度（{_era_year(date(year, 12, 31))}度）"


def span_with_era(span: Span) -> str:
    years = dict.fromkeys(f"{fiscal_year(day)}年度" for day in (span.first, span.last))
    return f"{with_era(span.first)}～{with_era(span.last)}（{'～'.join(years)}）"


def dates_with_era(text: object) -> str:
    """Every date in a text with its 和暦, and every span with its 年度 as well."""

    def written_out(match: re.Match[str]) -> str:
        try:
            days = [date(*map(int, re.findall("[0-9]+", each))) for each in match.groups() if each]
        except ValueError:
            return match[0]
        return span_with_era(Span(*days)) if len(days) > 1 else with_era(days[0])

    return DATES.sub(written_out, str(text))
