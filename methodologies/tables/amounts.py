"""Numbers and units as people in Japan write them."""

import re
from decimal import Decimal

from methodologies.engine.fields import Measure, Number
from methodologies.engine.numbers import EXACT, plain, read_number
from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.quantities import DIMENSIONS
from methodologies.engine.text import _
from methodologies.tables.folding import as_text, matching_key, narrowed

_LONGEST = 100
_AMOUNT = re.compile(
    r"(?P<sign>[-+△▲ー]?) ?(?P<yen>[¥\\]?) ?(?P<digits>[0-9][0-9,]*(?:\.[0-9]*)?|\.[0-9]+)"
    r"(?P<exponent>[eE][+-]?[0-9]{1,4})? ?(?P<word>[^0-9., ].*)?"
)
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]*)?")
# Narrowing would turn 10² into 102 and 1① into 11.
_RAISED_DIGIT = re.compile(r"\d[²³¹⁰-₉①-⒛]|[²³¹⁰-₉①-⒛]\d")
_IME_PUNCTUATION = str.maketrans("、。", ",.")
_MULTIPLIERS = {"百万": 6, "千": 3, "万": 4, "億": 8}

_OTHER_NAMES = {
    "l": "リットル リッター ltr",
    "kl": "キロリットル 千l 千リットル",
    "m3": "立方メートル 立米 立方m りゅうべい",
    "kg": "キログラム",
    "t": "トン ton tons 屯 千kg",
    "Nm3": "m3N m3(N) ノルマル立米 ノルマル立方メートル",
    "千Nm3": "千m3N kNm3",
    "cm": "センチ センチメートル",
    "m": "メートル",
    "km": "キロメートル",
    "m2": "平方メートル 平米",
    "ha": "ヘクタール",
    "kWh": "キロワット時 キロワットアワー kW・h",
    "MWh": "メガワット時 千kWh",
    "kW": "キロワット",
    "MJ": "メガジュール",
    "GJ": "ギガジュール",
    "h": "時間 hr hrs",
    "%": "パーセント",
    "°C": "度 度C",
    "km/l": "km/リットル キロ/リットル",
    "t/m3": "g/cm3 dry-t/m3",
    "GJ/t": "GJ/dry-t",
    "MJ/tK": "MJ/t・K MJ/(t・K) MJ/t°C MJ/t・°C kJ/kgK kJ/kg・K kJ/(kg・K)",
    "tCO2": "トンCO2",
}
# Units that the project file lacks, as a power of ten of one that it has.
_SMALLER = {
    "mm": ("cm", -1),
    "ミリメートル": ("cm", -1),
    "g": ("kg", -3),
    "グラム": ("kg", -3),
    "Wh": ("kWh", -3),
    "W": ("kW", -3),
    "kg/m3": ("t/m3", -3),
    "kgCO2": ("tCO2", -3),
    "gCO2/kWh": ("kgCO2/kWh", -3),
    "アール": ("ha", -2),
}
_COUNTERS = "束 把 個 コ ヶ 本 箱 袋 枚 件 台 回 点 棚 基 ラック ケース パレット セット 年 年生 年間"
_SAME_COUNTERS = ("t·km tkm t-km トンキロ トン・キロ", "年 年生 年間 歳 才", "回 往復 便")


def _unit_key(word: str) -> str:
    return matching_key(word).replace("-", "").replace("^", "")


_UNITS = (
    {_unit_key(unit): (unit, 0) for unit in DIMENSIONS}
    | {_unit_key(name): (unit, 0) for unit, names in _OTHER_NAMES.items() for name in names.split()}
    | {_unit_key(name): scaled for name, scaled in _SMALLER.items()}
)


def split_amount(typed: object) -> tuple[Decimal, str]:
    """The number, and the word after it."""
    written = as_text(typed)
    words = {"value": quoted(written)}
    text = " ".join(narrowed(written).translate(_IME_PUNCTUATION).split()) if len(written) <= _LONGEST else ""
    match = _AMOUNT.fullmatch(text)
    if not match or _RAISED_DIGIT.search(written):
        raise Invalid("range", _("%(value)sは数値として読めません。") % words)
    if "," in match["digits"] and not _GROUPED.fullmatch(match["digits"]):
        message = _(
            "%(value)sのカンマは、3桁の区切りか小数点か決められません。小数点は「.」で入力してください。"
        )
        raise Invalid("range", message % words)
    sign = "" if match["sign"] in ("", "+") else "-"
    number = read_number(sign + match["digits"].replace(",", "") + (match["exponent"] or ""))
    return number, match["word"] or ("円" if match["yen"] else "")


def _multiplied(word: str) -> tuple[int, str]:
    """万円 is 10⁴ of 円."""
    for prefix, power in _MULTIPLIERS.items():
        if word.startswith(prefix):
            return power, word.removeprefix(prefix).strip()
    return 0, word


def known_unit(word: str) -> tuple[str, int] | None:
    """The project file's unit for a word, and the power of ten that turns one into the other."""
    if found := _UNITS.get(_unit_key(word)):
        return found
    power, rest = _multiplied(word)
    found = _UNITS.get(_unit_key(rest))
    return (found[0], found[1] + power) if found else None


def fitting_unit(field: Measure, word: str) -> tuple[str, int] | None:
    """As `known_unit`, if the field can take that unit."""
    dimensions = {DIMENSIONS[unit] for unit in field.units}
    if matching_key(word) == "キロ":
        meant = [unit for unit in ("kg", "km", "kl", "kW") if DIMENSIONS[unit] in dimensions]
        return (meant[0], 0) if len(meant) == 1 else None
    found = known_unit(word)
    if found == ("°C", 0) and "K" in field.units:
        return "K", 0  # a difference of temperatures is the same number in both
    return found if found and DIMENSIONS[found[0]] in dimensions else None


def read_measure(field: Measure, typed: object, unit: str | None) -> str:
    number, word = split_amount(typed)
    if not _multiplied(word)[1]:
        word += unit or ""
    words = {"value": quoted(as_text(typed)), "unit": quoted(word), "units": "、".join(field.units)}
    if not word:
        message = _("%(value)sに単位がありません。数値の後か見出しに、単位（%(units)s）を付けてください。")
        raise Invalid("unit", message % words)
    found = fitting_unit(field, word)
    if found is None:
        raise Invalid("unit", _("%(value)sの単位%(unit)sは使えません。使える単位は %(units)s です。") % words)
    return f"{plain(number.scaleb(found[1], EXACT))} {found[0]}"


def counting_power(field: Number, word: str) -> int | None:
    """The power of ten that a word after a plain number stands for; None if the word does not belong there."""
    own = re.findall(r"\((.+)\)", narrowed(str(field.label))) + str(field.counter).split()
    for group in _SAME_COUNTERS:
        if str(field.counter) in group.split():
            own += group.split()
    allowed = {"", *map(_unit_key, own or _COUNTERS.split())}
    units = {known_unit(name) for name in own} - {None}
    if _unit_key(word) in allowed or known_unit(word) in units:
        return 0
    power, rest = _multiplied(word)
    return power if _unit_key(rest) in allowed else None


def read_count(field: Number, typed: object, unit: str | None) -> str:
    number, word = split_amount(typed)
    word = word or unit or ""
    power = counting_power(field, word) if word else 0
    if power is None:
        message = _("%(value)sは数値として読めません。「%(label)s」に%(word)sは付けられません。")
        words = {"value": quoted(as_text(typed)), "label": field.label, "word": quoted(word)}
        raise Invalid("unit" if known_unit(word) else "range", message % words)
    return plain(number.scaleb(power, EXACT))
