"""Which months have records of each item."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from datetime import date
from typing import Any

from methodologies.engine.dates import Span
from methodologies.engine.methodology import Methodology
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw

# These tell one meter or one bill from another within a kind.
_ITEM_KEYS = ("stage", "fuel")


@dataclass(frozen=True)
class Cell:
    count: int
    is_missing: bool  # a month that is not over yet is not


def days_of(entry: Raw) -> Span:
    return Span(date.fromisoformat(entry["date"]), date.fromisoformat(entry.get("until") or entry["date"]))


def coverage(
    methodology: Methodology,
    reading: Reading,
    span: Span,
    entries: Iterable[Raw],
    today: date,
    weight: Callable[[str], int] = lambda _id: 1,
) -> list[tuple[str, str, list[Cell]]]:
    """The kind, the item's name, and a cell for each month. An entry counts in every month that it touches."""
    alike: Counter[tuple[Any, ...]] = Counter()
    for entry in entries:
        item = tuple(map(entry.get, _ITEM_KEYS))
        alike[entry["kind"], item, entry["date"], entry.get("until")] += weight(entry["id"])
    months = list(span.months())
    counts: dict[str, dict[str, Counter[int]]] = defaultdict(lambda: defaultdict(Counter))
    for (kind, values, first, last), count in alike.items():
        declared, days = methodology.kinds[kind], days_of({"date": first, "until": last})
        words = [
            field.show(value, reading)
            for key, written in zip(_ITEM_KEYS, values, strict=True)
            if (field := declared.fields.get(key)) and (value := written or field.default)
        ]
        name = f"{declared.label}（{'・'.join(words)}）" if words else str(declared.label)
        counts[kind][name].update({index: count for index, month in enumerate(months) if month.overlap(days)})
    return [
        (
            declared.kind,
            name,
            [
                Cell(found[index], not found[index] and month.last < today)
                for index, month in enumerate(months)
            ],
        )
        for declared in methodology.entry_kinds
        if not declared.serves_other_periods and (declared.kind in counts or declared.applies(reading))
        for name, found in sorted((counts.get(declared.kind) or {str(declared.label): Counter()}).items())
    ]
