"""Holding a row of a file against the stored record with its id."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from methodologies.engine.numbers import plain
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.tables.schema import CONSENTS, Column, Schema


def overlaid(stored: Raw, row: Raw, mapped: Collection[str]) -> dict[str, Any]:
    """A blank cell clears its value; a column that the file lacks leaves it alone.

    A group whose cells changed is replaced whole: a new fuel must not inherit the old heater's efficiency.
    """
    merged = {key: value for key, value in stored.items() if key not in mapped} | dict(row)
    for group in {key.partition(".")[0] for key in mapped if "." in key} & stored.keys():
        shown = {key: value for key, value in stored[group].items() if f"{group}.{key}" in mapped}
        if shown == row.get(group, {}):
            merged[group] = stored[group]
        elif group not in row:
            del merged[group]
    return merged


def meaning(value: Any) -> Any:
    """A loaded record as JSON that is equal however it was spelt: 2.50 or 2.5, a default or a blank."""
    if isinstance(value, Record):
        values = ((key, getattr(value, field.attribute)) for key, field in value.fields.items())
        return {key: meaning(each) for key, each in values if each is not None}
    if isinstance(value, list | tuple):
        return [meaning(each) for each in value]
    return plain(value) if isinstance(value, Decimal) else str(value).replace("\r\n", "\n").strip()


def value_in(record: Raw, column: Column) -> Any:
    value: Any = record
    for key in column.key.split("."):
        value = (value or {}).get(key)
    return value


def in_words(record: Raw, schema: Schema, reading: Reading) -> dict[str, str]:
    consents = [{CONSENTS: each} for each in record.get(CONSENTS, ())]
    words = {}
    for column in schema.columns:
        values = [value_in(each, column) for each in (consents if column.group == CONSENTS else [record])]
        if shown := [column.field.show(value, reading) for value in values if value not in (None, "")]:
            words[column.label] = "、".join(shown)
    return words
