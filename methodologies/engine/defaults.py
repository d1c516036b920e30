"""Default-value tables, and the sets of rows that fill them."""

import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path
from typing import Any, ClassVar, Generic, TypeVar

from methodologies.engine.containers import ListOf
from methodologies.engine.fields import LongText, Text, named
from methodologies.engine.problems import Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record, record_of
from methodologies.engine.text import Label, _

_PACKAGE = Path(__file__).resolve().parent.parent
# Inside the package in a wheel, beside it in a checkout.
FIXTURES = next(folder for folder in (_PACKAGE / "fixtures", _PACKAGE.parent / "fixtures") if folder.is_dir())


class Row(Record):
    """One row of a table. No two rows of a set agree in all of `identity`."""

    identity: ClassVar[tuple[str, ...]]

    @property
    def key(self) -> tuple[Any, ...]:
        return tuple(getattr(self, name) for name in self.identity)

    @property
    def values(self) -> tuple[Any, ...]:
        """Equal for rows that say the same, however their numbers are written."""
        return tuple(getattr(self, key) for key in self.fields)


RowT = TypeVar("RowT", bound=Row)


class _SetRecord(Record):
    name = Text(_("名称"))
    source = LongText(_("出典"), hint=_("算定の説明と書類に、値の根拠としてそのまま載ります。"))
    rows = ListOf(_("値"), Row)

    def check(self, reading: Reading) -> None:
        seen = set()
        for row in self.rows:
            if row.key in seen:
                reading.report("duplicate", row.at(row.identity[0]), _("同じ行がすでにあります。"))
            seen.add(row.key)


@dataclass(frozen=True, eq=False)
class DefaultTable(Generic[RowT]):
    key: str
    title: Label
    row: type[RowT]
    folder: Path = FIXTURES / "defaults"  # holds the bundled set as <key>.json

    @cached_property
    def set_record(self) -> type[Record]:
        return record_of({"rows": ListOf(_("値"), self.row)}, _SetRecord)

    def read_set(self, raw: Any, path: str, reading: Reading) -> "DefaultSet[RowT] | None":
        record: Any = self.set_record.read(raw, path, reading)
        return DefaultSet(self, record.name, record.source, record.rows, raw) if record else None

    def load_set(self, raw: Raw) -> "DefaultSet[RowT]":
        reading = Reading()
        loaded = self.read_set(raw, self.key, reading)
        if loaded is None:
            raise Refused(reading.problems)
        return loaded

    @property
    def bundled(self) -> "DefaultSet[RowT]":
        return _bundled_set(self)


@cache
def _bundled_set(table: DefaultTable[RowT]) -> "DefaultSet[RowT]":
    return table.load_set(json.loads((table.folder / f"{table.key}.json").read_text(encoding="utf-8")))


@dataclass(frozen=True)
class DefaultSet(Generic[RowT]):
    table: DefaultTable[RowT]
    name: str
    source: str
    rows: list[RowT]
    raw: Raw

    @cached_property
    def _by_key(self) -> dict[tuple[Any, ...], RowT]:
        return {row.key: row for row in self.rows}

    def find(self, *key: object) -> RowT | None:
        return self._by_key.get(key)

    def __getitem__(self, name: str) -> RowT:
        """The row of a name that a `Choice` has already checked."""
        return self._by_key[(name,)]

    @property
    def is_bundled(self) -> bool:
        return [row.values for row in self.rows] == [row.values for row in self.table.bundled.rows]


class Defaults:
    """The one set of each table that a calculation uses."""

    def __init__(self, sets: Iterable[DefaultSet[Any]]) -> None:
        self.sets = list(sets)
        self._by_row = {chosen.table.row: chosen for chosen in self.sets}

    def of(self, row: type[RowT]) -> DefaultSet[RowT]:
        """Looked up by row class, so that shared rules work with whichever fuel table a methodology has."""
        return self._by_row[row]

    def as_json(self) -> dict[str, Raw]:
        return {chosen.table.key: chosen.raw for chosen in self.sets}


def names_in_table(row: type[Row], *extra: str) -> Callable[[Reading], Mapping[str, Label]]:
    """Options that are the first column of a default table."""

    def names(reading: Reading) -> Mapping[str, Label]:
        return named([*(found.key[0] for found in reading.defaults.of(row).rows), *extra])

    return names
