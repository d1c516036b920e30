"""Numbers that remember where in the project file they were read, through whatever a rule does to them."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from methodologies.engine.quantities import Quantity
from methodologies.engine.trace import Constant, Operation, Value

# A value by itself, or a pair such as density × heat value. Rules compare larger formulas only to warn.
_MOST_PLACES_IN_A_CHOICE = 2


@dataclass(eq=False)
class Place(Value):
    """One number as it was written: 63 for "63 %"."""

    path: str
    title: str
    amount: Decimal
    unit: str
    source: str = ""
    is_default: bool = False
    # The rule compared this number outside its formulas, to pick a table row for instance.
    steers: bool = False
    # Where the rule adds up entries that agree in this number, the first one's stands for all.
    stands_with: Place | None = None

    @property
    def leader(self) -> Place:
        leader = self
        while leader.stands_with:
            leader = leader.stands_with
        return leader


def leaves(value: Value) -> Iterator[Value]:
    """The terms or places of a formula, from left to right."""
    if isinstance(value, Operation):
        for operand in value.operands:
            yield from leaves(operand)
    elif not isinstance(value, Constant):
        yield value


def _remembering(operator: str, method: Callable[..., Any], *, reflected: bool = False) -> Any:
    def apply(self: Placed, other: object) -> Any:
        amount = method(self, other)
        if amount is NotImplemented:
            return amount
        assert isinstance(other, Decimal | int)
        if isinstance(other, Placed):
            operands, count = [self.formula, other.formula], self.count + other.count
        elif other == 1 and (operator == "*" or (operator == "/" and not reflected)):
            return Placed(amount, self.formula, self.count)
        else:
            operands, count = [self.formula, Constant(other)], self.count
        return Placed(amount, Operation(operator, operands[::-1] if reflected else operands), count)

    return apply


def _steering(method: Callable[..., Any]) -> Any:
    def apply(*numbers: object) -> Any:
        for number in numbers:
            if isinstance(number, Placed) and number.count <= _MOST_PLACES_IN_A_CHOICE:
                for place in leaves(number.formula):
                    assert isinstance(place, Place)
                    place.steers = True
        return method(*numbers)

    return apply


class Placed(Decimal):
    """A number, with its `formula` over `count` places."""

    __slots__ = ("count", "formula")
    count: int
    formula: Value

    def __new__(cls, amount: Decimal, formula: Value, count: int = 1) -> Placed:
        number = super().__new__(cls, amount)
        number.formula, number.count = formula, count
        return number

    __add__ = _remembering("+", Decimal.__add__)
    __radd__ = _remembering("+", Decimal.__radd__, reflected=True)
    __sub__ = _remembering("-", Decimal.__sub__)
    __rsub__ = _remembering("-", Decimal.__rsub__, reflected=True)
    __mul__ = _remembering("*", Decimal.__mul__)
    __rmul__ = _remembering("*", Decimal.__rmul__, reflected=True)
    __truediv__ = _remembering("/", Decimal.__truediv__)
    __rtruediv__ = _remembering("/", Decimal.__rtruediv__, reflected=True)
    __lt__ = _steering(Decimal.__lt__)
    __le__ = _steering(Decimal.__le__)
    __gt__ = _steering(Decimal.__gt__)
    __ge__ = _steering(Decimal.__ge__)
    __int__ = _steering(Decimal.__int__)


def place_of(value: object) -> Place | None:
    """The place of a number or quantity that is still as it was read."""
    number = value.number if isinstance(value, Quantity) else value
    return number.formula if isinstance(number, Placed) and isinstance(number.formula, Place) else None


def join_places(keys: Iterable[Hashable]) -> None:
    """Given the equal keys of one group, lets the first key's numbers stand for the others'."""
    rest = iter(keys)
    if not (first := _places_in(next(rest))):
        return
    for key in rest:
        for place, other in zip(first, _places_in(key), strict=False):
            if place.leader is not other.leader:
                other.leader.stands_with = place.leader


def _places_in(key: object) -> list[Place]:
    if isinstance(key, tuple):
        return [place for part in key for place in _places_in(part)]
    return [place] if (place := place_of(key)) else []
