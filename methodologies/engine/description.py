"""Stored input as people read it: JSON that pages and documents lay out, and snapshots keep.

An item is {"label", "value"}, {"label", "header", "rows"} or {"label", "items"}.
"""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

from methodologies.engine.containers import ListOf, MapOf, Nested
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Raw, Record
from methodologies.engine.text import Label, _

Item = dict[str, Any]
_MOST_COLUMNS = 8


def value_item(label: Label, value: object) -> Item:
    return {"label": str(label), "value": str(value)}


def table_item(label: Label, header: Sequence[Label], rows: Sequence[Sequence[object]]) -> Item:
    cells = [[str(cell) for cell in row] for row in rows]
    return {"label": str(label), "header": [str(title) for title in header], "rows": cells}


def applying_values(record: type[Record], raw: Raw, reading: Reading) -> Iterator[tuple[Field[Any], Any]]:
    """Each field that the choices call for, with its value as written (None if absent)."""
    applying: dict[str, object] = {}
    for key, field in record.fields.items():
        if all(condition.holds(applying, reading) for condition in field.when):
            applying[key] = field.raw_in(raw)
            yield field, applying[key]


def describe(
    record: type[Record], raw: Raw, reading: Reading, keys: Collection[str] | None = None
) -> list[Item]:
    """Optional fields that were left empty are left out; required ones say that they are missing."""
    items = []
    for field, value in applying_values(record, raw, reading):
        if keys is not None and field.key not in keys:
            continue
        if isinstance(field, Nested) and value is not None:
            items.append({"label": str(field.label), "items": describe(field.record, value, reading)})
        elif value is None or value == [] or value == {}:
            if field.required:
                items.append(value_item(field.label, _("（未入力）")))
        elif isinstance(field, ListOf | MapOf):
            items.append(_describe_rows(field, value, reading))
        else:
            items.append(value_item(field.label, field.show(value, reading)))
    return items


def in_one_line(items: Sequence[Item]) -> str:
    """Without markup, which would slow a long list. In a `summary` cell, lines break only between values."""
    return "\N{IDEOGRAPHIC SPACE}".join(
        f"{each['label']}:\N{NO-BREAK SPACE}{each['value']}" for each in _values(items)
    )


def values_only(items: Sequence[Item]) -> str:
    """For a column whose header says what they are."""
    return "・".join(each["value"] for each in _values(items))


def by_label(items: Sequence[Item], prefix: str = "") -> dict[str, str]:
    """Each value under its full label, for comparing two versions."""
    found: dict[str, str] = {}
    for item in items:
        label = " / ".join(filter(None, [prefix, item["label"]]))
        if "items" in item:
            found |= by_label(item["items"], label)
        elif "rows" in item:
            found[label] = "\n".join("、".join(filter(None, row)) for row in (item["header"], *item["rows"]))
        elif "value" in item:
            found[label] = item["value"]
    return found


def _flat(items: Sequence[Item]) -> list[Item]:
    return [leaf for item in items for leaf in (_flat(item["items"]) if "items" in item else [item])]


def _values(items: Sequence[Item]) -> list[Item]:
    return [item for item in _flat(items) if "value" in item]


def _describe_rows(field: ListOf[Any] | MapOf[Any], value: Any, reading: Reading) -> Item:
    if isinstance(field, MapOf):
        rows = [
            [value_item(field.name.label, name), *describe(field.record, value[name], reading)]
            for name in sorted(value)
        ]
    else:
        rows = [describe(field.record, row, reading) for row in value]
    leaves = [_flat(row) for row in rows]
    cells = [{item["label"]: item.get("value") for item in row} for row in leaves]
    header = _merged_order([list(row) for row in cells])
    fits = all(
        len(row) == len(flat) and None not in row.values() for row, flat in zip(cells, leaves, strict=True)
    )
    if fits and len(header) <= _MOST_COLUMNS:
        return table_item(field.label, header, [[row.get(title, "") for title in header] for row in cells])
    blocks = [{"label": f"{field.label} {number}", "items": row} for number, row in enumerate(rows, 1)]
    return {"label": "", "items": blocks}


def _merged_order(rows: Sequence[Sequence[str]]) -> list[str]:
    """Every title once, each new one placed before the title that follows it in its own row."""
    merged: list[str] = []
    for row in rows:
        position = len(merged)
        for title in reversed(row):
            if title not in merged:
                merged.insert(position, title)
            position = merged.index(title)
    return merged
