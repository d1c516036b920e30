"""Dates as Japanese offices write them."""

from datetime import date

from methodologies.engine.dates import Span, fiscal_year

_ERAS = (
    (date(2019, 5, 1), "令和"),
    (date(1989, 1, 8), "平成"),
    (date(1926, 12, 25), "昭和"),
    (date(1912, 7, 30), "大正"),
    (date(1868, 10, 23), "明治"),
)


def with_era(day: date) -> str:
    """2011年（平成23年）4月1日"""
    start, era = next(each for each in _ERAS if each[0] <= day)
    year = day.year - start.year + 1
    return f"{day.year}年（{era}{'元' if year == 1 else year}年）{day.month}月{day.day}日"


def span_with_era(span: Span) -> str:
    years = dict.fromkeys(f"{fiscal_year(day)}年度" for day in (span.first, span.last))
    return f"{with_era(span.first)}～{with_era(span.last)}（{'～'.join(years)}）"
