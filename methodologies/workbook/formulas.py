"""Traced values as spreadsheet formulas, within Excel's limits."""

from collections.abc import Callable, Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal

from methodologies.engine.methodology import Rounding
from methodologies.engine.numbers import plain
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.text import _
from methodologies.engine.trace import PI, Constant, Operation, Value

# Excel takes 8,192 characters and 255 arguments. Far fewer can still be read.
_LONGEST_LIST = 500
_STRENGTH = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_OVER_A_RANGE = {"+": "SUM", "*": "PRODUCT", "min": "MIN", "max": "MAX"}
_ROUNDINGS = {"ROUNDDOWN": ROUND_DOWN, "ROUND": ROUND_HALF_UP, "ROUNDUP": ROUND_UP}
_PROBES = [Decimal(number) for number in ("111.1111111", "888.8888888", "0.5", "0.05", "0.005", "0.0005")]

# Puts formulas into adjoining cells of their own, and returns the range.
Spill = Callable[[Sequence[tuple[str, Decimal]]], str]


def spelt(value: Value, cell_of: Callable[[Value], str], spill: Spill | None = None) -> str:
    """Without the leading "="."""
    if isinstance(value, Constant):
        return (
            "PI()" if value is PI else f"({plain(value.amount)})" if value.amount < 0 else plain(value.amount)
        )
    if not isinstance(value, Operation):
        return cell_of(value)
    operator, operands = value.operator, value.operands
    texts = [spelt(operand, cell_of, spill) for operand in operands]
    if spill and operator in _OVER_A_RANGE and len(",".join(texts)) > _LONGEST_LIST:
        cells = spill([(text, operand.amount) for text, operand in zip(texts, operands, strict=True)])
        return f"{_OVER_A_RANGE[operator]}({cells})"
    if operator not in _STRENGTH:
        return f"{operator.upper()}({','.join(texts)})"
    for index, operand in enumerate(operands):
        inner = _STRENGTH.get(operand.operator) if isinstance(operand, Operation) else None
        if inner and inner < _STRENGTH[operator] + (index > 0):
            texts[index] = f"({texts[index]})"
    return operator.join(texts)


def creditable_formula(rounding: Rounding, result: str) -> str:
    """A methodology states its rounding as code, so this finds the spreadsheet function that agrees with it."""
    for places in range(-2, 7):
        step = Decimal(1).scaleb(-places)
        for function, mode in _ROUNDINGS.items():
            if all(rounding.creditable(probe) == probe.quantize(step, mode) for probe in _PROBES):
                return f"MAX(0,{function}(ROUND({result},9),{places}))"
    raise Refused([Problem("unknown", "methodology", str(_("この端数処理は表計算の式にできません。")))])
