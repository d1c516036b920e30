"""Values far from the project's own usual, such as kWh typed as MWh. A hint: nothing is calculated from it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import chain
from math import log
from statistics import median

from methodologies.engine.fields import Choice
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import read_number
from methodologies.engine.problems import Invalid
from methodologies.engine.quantities import read_quantity, units_like
from methodologies.engine.records import Raw
from methodologies.tables.schema import Column, schema_of
from monitoring.periods.coverage import days_of

_LEAST_FACTOR, _MOST_FACTOR = 20, 300
_DEVIATIONS = 5
_ENOUGH_FOR_SPREAD = 6


@dataclass(frozen=True)
class Unusual:
    entry_id: str
    label: str
    value: str
    usual: str


def unusual_values(methodology: Methodology, entries: Sequence[Raw], others: Iterable[Raw]) -> list[Unusual]:
    """Among `entries`. The project's `others` help to say what is usual."""
    own, found = {entry["id"] for entry in entries}, []
    by_kind = defaultdict(list)
    for entry in chain(entries, others):
        by_kind[entry["kind"]].append(entry)
    for kind, members in by_kind.items():
        schema = schema_of(methodology, kind)
        columns = [column for column in schema.columns if not column.group]
        choices = [
            key
            for key, field in schema.record.fields.items()
            if isinstance(field, Choice) and field.required and not field.infer
        ]
        for column in (each for each in columns if each.is_amount):
            for group in _comparable(members, column, choices):
                found += [
                    Unusual(
                        entry["id"], f"{schema.label}の{column.label}", entry[column.key], usual[column.key]
                    )
                    for entry, usual in _far_out(group)
                    if entry["id"] in own
                ]
    return found


def _comparable(entries: list[Raw], column: Column, choices: list[str]) -> Iterable[list[tuple[float, Raw]]]:
    """Bundles with bundles and diesel with diesel, each with the logarithm of its amount."""
    groups = defaultdict(list)
    units = column.measure.units if column.measure else ()
    for entry in entries:
        if column.key in entry and (size := _size(entry[column.key], units)):
            groups[size[0], *map(entry.get, choices)].append((size[1], entry))
    return groups.values()


@lru_cache(10_000)
def _size(raw: str, units: tuple[str, ...]) -> tuple[str, float] | None:
    try:
        quantity = read_quantity(raw, units) if units else None
        amount = quantity.to(units_like(quantity.unit)[0]) if quantity else read_number(raw)
    except Invalid:
        return None
    return (quantity.dimension if quantity else "", log(amount)) if amount > 0 else None


def _far_out(group: list[tuple[float, Raw]]) -> Iterator[tuple[Raw, Raw]]:
    """Each with a usual entry. A year's bill among months is large, but not by the day: both must be far."""
    whole = _sides([size for size, _entry in group])
    if not any(whole):
        return
    daily = _sides([size - log(days_of(entry).days) for size, entry in group])
    ranked = [entry for _size, entry in sorted(group, key=lambda member: member[0])]
    for (_size, entry), side, side_by_day in zip(group, whole, daily, strict=True):
        if side and side == side_by_day:
            yield entry, ranked[(len(ranked) - (side > 0)) // 2]


def _sides(sizes: list[float]) -> list[int]:
    """1 for far above the median, -1 for far below. Values that always vary widely must be further."""
    middle = median(sizes)
    spread = median(abs(size - middle) for size in sizes) if len(sizes) >= _ENOUGH_FOR_SPREAD else 0
    far = min(max(log(_LEAST_FACTOR), _DEVIATIONS * spread), log(_MOST_FACTOR))
    return [(size - middle > far) - (middle - size > far) for size in sizes]
