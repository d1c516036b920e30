"""A few hundred rows at a time, by column or by record. Either form is made only when it is asked for."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from itertools import repeat
from typing import Any

from methodologies.engine.records import Columns
from methodologies.tables.files.book import Line

# Values by column key. A fault of the whole row is under WHOLE_ROW.
Flat = dict[str, Any]
WHOLE_ROW = ""

_PLAIN = {str, bool, type(None)}


class Batch:
    def __init__(self, lines: list[Line], values: Mapping[str, Sequence[Any]], fixed: Flat) -> None:
        """`fixed` holds for every record that has no value of its own."""
        self.lines, self.values, self._fixed = lines, values, fixed
        self.types = {key: set(map(type, column)) for key, column in values.items()}

    @classmethod
    def of_records(cls, lines: list[Line], records: list[Flat]) -> "Batch":
        keys = dict.fromkeys(key for record in records for key in record)
        batch = cls(lines, {key: [record.get(key) for record in records] for key in keys}, {})
        batch.records = records
        return batch

    @property
    def is_plain(self) -> bool:
        """False while a value is unreadable, or depends on the rest of its row."""
        return all(found <= _PLAIN for found in self.types.values())

    @property
    def columns(self) -> Columns:
        assert self.is_plain
        return {**self.values, **{key: self._filled(key, value) for key, value in self._fixed.items()}}

    def _filled(self, key: str, fixed: object) -> list[Any]:
        if key not in self.values:
            return [fixed] * len(self.lines)
        return [fixed if value is None else value for value in self.values[key]]

    @cached_property
    def records(self) -> list[Flat]:
        values, count = self.values, len(self.lines)
        full = [key for key in values if type(None) not in self.types[key]]
        fixed = {key: value for key, value in self._fixed.items() if key not in full}
        columns = [*(repeat(value, count) for value in fixed.values()), *(values[key] for key in full)]
        rows = zip(*columns, strict=True) if columns else repeat((), count)
        records = list(map(dict, map(zip, repeat([*fixed, *full]), rows)))
        for key in values:
            if key not in full and len(self.types[key]) > 1:
                for record, value in zip(records, values[key], strict=True):
                    if value is not None:
                        record[key] = value
        return records
