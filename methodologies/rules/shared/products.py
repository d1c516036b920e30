"""Sums of amount × rate, where each entry may bring its own rate."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, Generic, TypeVar

from methodologies.engine.dates import Span
from methodologies.engine.inputs import Entry
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import Label
from methodologies.engine.trace import Value, total

E = TypeVar("E", bound=Entry)

# Two years of monthly measurements. Beyond it a formula no longer fits a page.
MOST_RATES_SHOWN = 24


@dataclass(frozen=True)
class Heading:
    symbol: str
    label: Label
    unit: str


@dataclass(frozen=True, kw_only=True)
class SumOfProducts(Generic[E]):
    amount_heading: Heading
    amount: Callable[[E], Decimal]
    rate_key: Callable[[E], Hashable]  # equal for entries that have one rate
    rate: Callable[[E], Value]
    product_heading: Heading

    def over(self, run: Run[Any], entries: Iterable[E], within: Span | None = None) -> Value:
        """One product for each rate; with too many rates, one sum of the entries' own products."""

        def summed(heading: Heading, alike: Iterable[E], amount: Callable[[E], Decimal]) -> Value:
            return run.summed(heading.symbol, heading.label, alike, amount, heading.unit, within=within)

        groups = [(self.rate(alike[0]), alike) for _key, alike in grouped(entries, self.rate_key)]
        if len(groups) <= MOST_RATES_SHOWN:
            return total(summed(self.amount_heading, alike, self.amount) * rate for rate, alike in groups)
        rates = {entry: rate.amount for rate, alike in groups for entry in alike}
        return summed(self.product_heading, rates, lambda entry: self.amount(entry) * rates[entry])
