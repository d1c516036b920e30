"""Dates as people in Japan write them."""

import re
from datetime import date, datetime, timedelta

from methodologies.engine.dates import ONE_DAY, Span, add_months, read_date
from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.text import Label, _
from methodologies.tables.folding import as_text, narrowed

# The first and the last calendar year. Papers printed before a change of era use the old one all year.
_ERAS = {
    name: years
    for names, years in {
        ("明治", "明", "M"): (1868, 1912),
        ("大正", "大", "T"): (1912, 1926),
        ("昭和", "昭", "S"): (1926, 1989),
        ("平成", "平", "H"): (1989, 2019),
        ("令和", "令", "R"): (2019, 2199),
    }.items()
    for name in names
}
_WEEKDAYS = "月火水木金土日"
_ENGLISH_WEEKDAYS = ("MON", "TUE", "WED", "THU", "FRI", "SAT", "SUN")
_JAPAN = timedelta(hours=9)
_LONGEST = 80

_ERA = "|".join(_ERAS)
_YEAR = rf"(?:(?:西暦)? ?(?P<year>[0-9]{{4}})|(?P<era>{_ERA})\.? ?(?P<era_year>[0-9]{{1,3}}|元))"
_WEEKDAY = (
    rf"(?: ?\(? ?(?P<weekday>[{_WEEKDAYS}]|{'|'.join(_ENGLISH_WEEKDAYS)})(?:曜日?|[A-Z]*DAY|・?祝)? ?\)?)?"
)
_TIME = (
    r"(?:(?:T| |(?<![0-9]))(?P<half>午前|午後)? ?(?P<hour>[01]?[0-9]|2[0-4])"
    r"(?::(?P<minute>[0-5]?[0-9])(?::[0-5]?[0-9](?:\.[0-9]+)?)?|時(?:[0-9]{1,2}分(?:[0-9]{1,2}秒)?)?)"
    r" ?(?P<suffix>AM|PM|JST)?(?P<zone>Z|UTC|[+-][0-9]{2}:?[0-9]{2})?)?"
)
_DAYS = [
    re.compile(
        rf"{_YEAR} ?[-/.年 ] ?(?P<month>[0-9]{{1,2}}) ?[-/.月 ] ?(?P<day>[0-9]{{1,2}})(?: ?日|\.)?{_WEEKDAY}{_TIME}"
    ),
    re.compile(rf"{_YEAR}(?P<month>[0-9]{{2}})(?P<day>[0-9]{{2}}){_WEEKDAY}{_TIME}"),
]
_MONTH = re.compile(rf"{_YEAR} ?[-/.年] ?(?P<month>[0-9]{{1,2}}) ?(?:月[分度]?)?")
_COMPACT_MONTH = re.compile(r"(?P<year>(?:19|20)[0-9]{2})(?P<month>0[1-9]|1[0-2])")
_FISCAL_YEAR = re.compile(rf"{_YEAR} ?年度")
_ENGLISH_MONTHS = ("JAN", "FEB", "MAR", "APR", "MAY", "JUN", "JUL", "AUG", "SEP", "OCT", "NOV", "DEC")
_NAMED_MONTH = rf"(?P<month>{'|'.join(_ENGLISH_MONTHS)})[A-Z]{{0,6}}\.?"
_ENGLISH_DAYS = [
    re.compile(rf"(?P<day>[0-9]{{1,2}})[- ]{_NAMED_MONTH}[- ](?P<year>[0-9]{{4}})"),
    re.compile(rf"{_NAMED_MONTH} (?P<day>[0-9]{{1,2}}),? (?P<year>[0-9]{{4}})"),
]
_KANJI_DIGITS = str.maketrans("〇一二三四五六七八九", "0123456789")
_TENS = re.compile(r"([1-9]?)十([1-9]?)")

_CAUSES: dict[str, Label] = {
    r"[0-9]{1,2} ?[-/月] ?[0-9]{1,2}(?: ?日.*| ?\(.*)?|[0-9]{1,2}月分?": _(
        "%(value)sには年がありません。2019/5/1 や 令和元年5月1日 のように、年から入力してください。"
    ),
    r"[0-9]{1,2}[-/.][0-9]{1,2}[-/.][0-9]{4}.*": _(
        "%(value)sは月と日の順序が決められません。2019/5/1 のように、年、月、日の順で入力してください。"
    ),
    r"[0-9]{1,2} ?[-/.年] ?[0-9]{1,2} ?(?:[-/.月].*)?|[0-9]{6}": _(
        "%(value)sは年が西暦か和暦か決められません。西暦4桁にするか、元号を付けてください。"
    ),
    r"[0-9]{5}(?:\.[0-9]+)?": _(
        "%(value)sは日付ではなく数値です。Excel でセルの表示形式を「日付」にしてから保存してください。"
    ),
}


class _Fault(Exception):
    """Holds a message that still lacks the value as it was typed."""


def read_day(typed: object) -> date:
    span = read_span(typed)
    if span.first != span.last:
        message = _("%(value)sでは日が一つに決まりません。2019/5/1 のように、日まで入力してください。")
        raise Invalid("range", message % {"value": quoted(typed)})
    return span.first


def read_span(typed: object) -> Span:
    """The days that a date, a month (2019年5月), a fiscal year or a range (2019/5/1～2019/5/20) covers."""
    if isinstance(typed, date):
        typed = typed.isoformat()
    written = as_text(typed)
    text = " ".join(narrowed(written[: _LONGEST + 1]).upper().replace("ー", "-").split())
    text = _TENS.sub(lambda tens: f"{tens[1] or 1}{tens[2] or 0}", text.translate(_KANJI_DIGITS))
    try:
        first, *rest = (
            _span(part.strip()) for part in ([""] if len(written) > _LONGEST else text.split("~", 1))
        )
        if rest and rest[0].last < first.first:
            raise _Fault(_("%(value)sは、終わりが始まりより前になっています。"))
    except _Fault as fault:
        raise Invalid("range", fault.args[0] % {"value": quoted(written)}) from None
    span = Span(first.first, rest[0].last) if rest else first
    return Span(read_date(span.first.isoformat()), read_date(span.last.isoformat()))


def _span(text: str) -> Span:
    try:
        if match := _DAYS[0].fullmatch(text) or _DAYS[1].fullmatch(text):
            day = _day(match)
            return Span(day, day)
        if match := _ENGLISH_DAYS[0].fullmatch(text) or _ENGLISH_DAYS[1].fullmatch(text):
            day = date(_year(match), _ENGLISH_MONTHS.index(match["month"]) + 1, int(match["day"]))
            return Span(day, day)
        if match := _MONTH.fullmatch(text) or _COMPACT_MONTH.fullmatch(text):
            first = date(_year(match), int(match["month"]), 1)
            return Span(first, add_months(first, 1) - ONE_DAY)
        if match := _FISCAL_YEAR.fullmatch(text):
            return Span.year_from(date(_year(match), 4, 1))
    except (ValueError, OverflowError):
        raise _Fault(_("%(value)sという日はありません。")) from None
    unreadable = _("%(value)sは日付として読めません。2019/5/1 や 令和元年5月1日 のように入力してください。")
    raise _Fault(next((cause for form, cause in _CAUSES.items() if re.fullmatch(form, text)), unreadable))


def _year(match: re.Match[str]) -> int:
    if match["year"]:
        return int(match["year"])
    first, last = _ERAS[match["era"]]
    year = first if match["era_year"] == "元" else first + int(match["era_year"]) - 1
    if not first <= year <= last:
        raise _Fault(_("%(value)sの元号に、その年はありません。"))
    return year


def _day(match: re.Match[str]) -> date:
    day = date(_year(match), int(match["month"]), int(match["day"]))
    if match["weekday"] not in (None, _WEEKDAYS[day.weekday()], _ENGLISH_WEEKDAYS[day.weekday()]):
        raise _Fault(_("%(value)sは日付と曜日が合いません。どちらが正しいか確かめてください。"))
    if not match["zone"]:
        return day
    # A web shop may log in UTC; the day that counts is Japan's.
    hour = int(match["hour"])
    if half := match["half"] or match["suffix"]:
        hour = hour if half == "JST" else hour % 12 + (12 if half in ("午後", "PM") else 0)
    offset = datetime.strptime(match["zone"].replace("UTC", "Z"), "%z").utcoffset() or timedelta()
    since_midnight = timedelta(hours=hour, minutes=int(match["minute"] or 0))
    return day + timedelta(days=(since_midnight - offset + _JAPAN).days)
