"""Values far from the project's own usual, such as kWh typed as MWh. A hint: nothing is calculated from it."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate, chain
from math import log

from methodologies.engine.fields import Choice
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import read_number
from methodologies.engine.problems import Invalid
from methodologies.engine.quantities import read_quantity, units_like
from methodologies.engine.records import Raw
from methodologies.engine.tallies.members import Members
from methodologies.engine.text import _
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


@dataclass(frozen=True)
class _Sample:
    """Equal entries, with the ids of those that may be reported."""

    entry: Raw
    ids: Sequence[str]

    @property
    def count(self) -> int:
        return len(self.ids) or 1


def _samples(
    methodology: Methodology, entries: Sequence[Raw], members: Mapping[str, Members]
) -> Iterator[_Sample]:
    alike: dict[str, tuple[Raw, dict[str, list[str]]]] = {}
    for entry in entries:
        if not (behind := members.get(entry["id"])):
            yield _Sample(entry, [entry["id"]])
            continue
        key = methodology.kinds[entry["kind"]].adds_up
        rest = repr({**entry, "id": "", "date": "", "participant": "", key: ""})
        by_amount = alike.setdefault(rest, (entry, defaultdict(list)))[1]
        for entry_id, amount in zip(behind.ids, behind.amounts, strict=True):
            by_amount[amount].append(entry_id)
    for entry, by_amount in alike.values():
        key = methodology.kinds[entry["kind"]].adds_up
        yield from (_Sample({**entry, key: amount}, ids) for amount, ids in by_amount.items())


def unusual_values(
    methodology: Methodology,
    entries: Sequence[Raw],
    others: Iterable[Raw],
    members: Mapping[str, Members] | None = None,
) -> list[Unusual]:
    """Among `entries`, or the `members` that they stand for. The project's `others` help to say what is usual."""
    found, by_kind = [], defaultdict(list)
    for sample in chain(
        _samples(methodology, entries, members or {}), (_Sample(each, ()) for each in others)
    ):
        by_kind[sample.entry["kind"]].append(sample)
    for kind, samples in by_kind.items():
        schema = schema_of(methodology, kind)
        columns = [column for column in schema.columns if not column.group]
        choices = [
            key
            for key, field in schema.record.fields.items()
            if isinstance(field, Choice) and field.required and not field.infer
        ]
        for column in (each for each in columns if each.is_amount):
            for group in _comparable(samples, column, choices):
                label = _("%(kind)sの%(column)s") % {"kind": schema.label, "column": column.label}
                found += [
                    Unusual(entry_id, label, sample.entry[column.key], usual[column.key])
                    for sample, usual in _far_out(group)
                    for entry_id in sample.ids
                ]
    return found


def _comparable(
    samples: list[_Sample], column: Column, choices: list[str]
) -> Iterable[list[tuple[float, _Sample]]]:
    """Bundles with bundles and diesel with diesel, each with the logarithm of its amount."""
    groups = defaultdict(list)
    units = column.measure.units if column.measure else ()
    for sample in samples:
        entry = sample.entry
        if column.key in entry and (size := _size(entry[column.key], units)):
            groups[size[0], *map(entry.get, choices)].append((size[1], sample))
    return groups.values()


@lru_cache(10_000)
def _size(raw: str, units: tuple[str, ...]) -> tuple[str, float] | None:
    try:
        quantity = read_quantity(raw, units) if units else None
        amount = quantity.to(units_like(quantity.unit)[0]) if quantity else read_number(raw)
    except Invalid:
        return None
    return (quantity.dimension if quantity else "", log(amount)) if amount > 0 else None


def _far_out(group: list[tuple[float, _Sample]]) -> Iterator[tuple[_Sample, Raw]]:
    """Each with a usual entry. A year's bill among months is large, but not by the day: both must be far."""
    sizes, counts = [size for size, _sample in group], [sample.count for _size, sample in group]
    whole = _sides(sizes, counts)
    if not any(whole):
        return
    daily = _sides([size - log(days_of(sample.entry).days) for size, sample in group], counts)
    lower, upper = (group[index][1].entry for index in _middle(sizes, counts))
    for (_size, sample), side, side_by_day in zip(group, whole, daily, strict=True):
        if side and side == side_by_day:
            yield sample, lower if side > 0 else upper


def _middle(values: list[float], counts: list[int]) -> tuple[int, int]:
    """The indexes of the lower and the upper median, each value being there `counts` times."""
    order = sorted(range(len(values)), key=values.__getitem__)
    reached = list(accumulate(counts[index] for index in order))
    return order[bisect_right(reached, (reached[-1] - 1) // 2)], order[
        bisect_right(reached, reached[-1] // 2)
    ]


def _median(values: list[float], counts: list[int]) -> float:
    return sum(values[index] for index in _middle(values, counts)) / 2


def _sides(sizes: list[float], counts: list[int]) -> list[int]:
    """1 for far above the median, -1 for far below. Values that always vary widely must be further."""
    middle = _median(sizes, counts)
    distances = [abs(size - middle) for size in sizes]
    spread = _median(distances, counts) if sum(counts) >= _ENOUGH_FOR_SPREAD else 0
    far = min(max(log(_LEAST_FACTOR), _DEVIATIONS * spread), log(_MOST_FACTOR))
    return [(size - middle > far) - (middle - size > far) for size in sizes]
