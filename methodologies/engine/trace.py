"""Traced values: arithmetic that remembers its formula, so that every result explains itself.

A value's `amount` is in its `unit`, except that "%" is held as a share of one.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from math import prod
from typing import Literal

from methodologies.engine.numbers import plain
from methodologies.engine.quantities import Quantity
from methodologies.engine.text import Label, _


@dataclass(frozen=True)
class Ruling:
    """How this product settles a point on which the official text is silent, damaged or ambiguous."""

    key: str
    text: Label


class Value:
    amount: Decimal

    def __add__(self, other: Operand) -> Value:
        return _chain("+", self, other)

    def __radd__(self, other: Operand) -> Value:
        return _chain("+", other, self)

    def __sub__(self, other: Operand) -> Value:
        return Operation("-", [self, other])

    def __rsub__(self, other: Operand) -> Value:
        return Operation("-", [other, self])

    def __mul__(self, other: Operand) -> Value:
        return _chain("*", self, other)

    def __rmul__(self, other: Operand) -> Value:
        return _chain("*", other, self)

    def __truediv__(self, other: Operand) -> Value:
        return Operation("/", [self, other])

    def __rtruediv__(self, other: Operand) -> Value:
        return Operation("/", [other, self])

    def __pow__(self, exponent: int) -> Value:
        return Operation("^", [self, exponent])


Operand = Value | Decimal | int


class Constant(Value):
    """A number that the formula itself contains."""

    def __init__(self, amount: Decimal | int | str, text: str = "") -> None:
        self.amount = Decimal(amount)
        self.text = text or plain(self.amount)


PI = Constant("3.141592653589793238462643383279503", "π")

_OPERATORS: dict[str, Callable[[list[Decimal]], Decimal]] = {
    "+": lambda terms: sum(terms, Decimal(0)),
    "-": lambda terms: terms[0] - terms[1],
    "*": lambda terms: prod(terms, start=Decimal(1)),
    "/": lambda terms: terms[0] / terms[1],
    "^": lambda terms: terms[0] ** terms[1],
    # Compared as plain numbers: the workbook takes any other comparison for a choice outside the formulas.
    "min": lambda terms: min(terms, key=Decimal),
    "max": lambda terms: max(terms, key=Decimal),
    "ln": lambda terms: terms[0].ln(),
    "exp": lambda terms: terms[0].exp(),
}


class Operation(Value):
    def __init__(self, operator: str, operands: Iterable[Operand]) -> None:
        self.operator = operator
        self.operands = [each if isinstance(each, Value) else Constant(each) for each in operands]
        self.amount = _OPERATORS[operator]([operand.amount for operand in self.operands])


def _chain(operator: str, left: Operand, right: Operand) -> Value:
    continues = isinstance(left, Operation) and left.operator == operator
    return Operation(operator, [*left.operands, right] if continues else [left, right])  # type: ignore[union-attr]


def _over(operator: str, values: Iterable[Operand]) -> Value:
    operation = Operation(operator, values)
    return operation.operands[0] if len(operation.operands) == 1 else operation


def total(values: Iterable[Operand]) -> Value:
    return _over("+", list(values) or [0])


def minimum(values: Iterable[Operand]) -> Value:
    return _over("min", values)


def maximum(values: Iterable[Operand]) -> Value:
    return _over("max", values)


def ln(value: Value) -> Value:
    return Operation("ln", [value])


def exp(value: Value) -> Value:
    return Operation("exp", [value])


Origin = Literal["step", "input", "default", "entries"]


@dataclass(frozen=True, eq=False)
class Term(Value):
    """A named value. In `symbol`, whatever follows the first underscore is a subscript."""

    origin: Origin
    symbol: str
    label: Label
    amount: Decimal
    unit: str
    source: Label = ""  # the clause of a step; for any other term, where its value was read
    formula: Value | None = None
    entries: Sequence[tuple[str, Decimal]] = ()  # what each entry adds to `amount`
    rulings: Sequence[Ruling] = ()
    count: int = 0  # of the entries, where some of those above are stand-ins for several


def step(
    symbol: str, label: Label, formula: Value, unit: str, *, clause: Label, rulings: Sequence[Ruling] = ()
) -> Term:
    return Term("step", symbol, label, formula.amount, unit, clause, formula, rulings=rulings)


def _amount(value: Quantity | Decimal | int | str, unit: str) -> Decimal:
    number = value.to(unit) if isinstance(value, Quantity) else value
    if not isinstance(number, Decimal):  # converting a Decimal would drop what a subclass knows
        number = Decimal(number)
    return number / 100 if unit == "%" else number


def given(
    symbol: str,
    label: Label,
    value: Quantity | Decimal | int,
    unit: str,
    *,
    source: Label = "",
    rulings: Sequence[Ruling] = (),
) -> Term:
    """A value that the project supplied, converted to the formula's `unit`."""
    source = source or _("入力値")
    if isinstance(value, Quantity) and value.unit != unit:
        source = _("%(source)s（%(typed)s を換算）") % {"source": source, "typed": value}
    return Term("input", symbol, label, _amount(value, unit), unit, source, rulings=rulings)


def default(
    symbol: str,
    label: Label,
    value: Decimal | int | str,
    unit: str,
    *,
    source: Label,
    rulings: Sequence[Ruling] = (),
) -> Term:
    """A value that an official text or a default table supplies, already in `unit` (63 for 63 %)."""
    return Term("default", symbol, label, _amount(value, unit), unit, source, rulings=rulings)
