"""Exact numbers: reading them within bounds, and printing them."""

import re
from decimal import MAX_PREC, ROUND_HALF_UP, Context, Decimal

from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.text import _

# Only divisions, π and logarithms ever fill 34 digits; the error stays far below the ninth decimal.
ARITHMETIC = Context(prec=34)
EXACT = Context(prec=MAX_PREC)

NUMBER_PATTERN = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]{1,4})?"
_NUMBER = re.compile(NUMBER_PATTERN)
_LARGEST = Decimal("1e15")
_SMALLEST = Decimal("1e-20")
_LONGEST = 60


def read_number(raw: object) -> Decimal:
    """A JSON number, or a string holding one."""
    text = str(raw).strip() if isinstance(raw, str | int | float | Decimal) else ""
    if len(text) > _LONGEST or not _NUMBER.fullmatch(text):
        raise Invalid("range", _("%(value)sは数値として読めません。") % {"value": quoted(raw)})
    number = Decimal(text)
    if not number:
        return Decimal(0)
    if not _SMALLEST <= abs(number) < _LARGEST:
        raise Invalid("range", _("%(value)sは桁が多すぎます。") % {"value": quoted(raw)})
    return number


def round_half_up(number: Decimal, places: int) -> Decimal:
    return number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP, EXACT)


def plain(number: Decimal) -> str:
    """Every digit, with no exponent and no trailing zeros."""
    return f"{number.normalize(EXACT):f}" if number else "0"


def readable(number: Decimal, places: int = 6) -> str:
    """For people: thousands separators, and enough decimals for a small number to show."""
    if not number:
        return "0"
    shown = round_half_up(number, max(places, min(places - 1 - number.adjusted(), 2 * places)))
    return f"{shown.normalize(EXACT):,f}" if shown else "0"


def number(amount: Decimal | str | int) -> str:
    """As `readable`, for a count or for an amount as it is stored."""
    return readable(Decimal(amount))


def tonnes(amount: Decimal | str) -> str:
    """Three decimals: to the kilogram."""
    return f"{round_half_up(Decimal(amount), 3) + 0:,f}"
