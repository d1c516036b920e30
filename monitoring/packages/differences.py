"""Naming what differs between two project files, two results or two workbooks."""

import io
import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal
from itertools import zip_longest
from typing import Any, Literal

from methodologies.engine.problems import quoted
from methodologies.engine.records import Raw, join
from methodologies.engine.text import _
from methodologies.tables.files.archive import Archive, Attributes, Handler
from monitoring.packages.archive import Package

Change = Literal["altered", "added", "missing"]
_ABSENT = object()


@dataclass(frozen=True)
class Difference:
    place: str
    was: Any = _ABSENT
    now: Any = _ABSENT

    @property
    def change(self) -> Change:
        return "added" if self.was is _ABSENT else "missing" if self.now is _ABSENT else "altered"

    def in_words(self) -> str:
        return f"{_shown(self.was)} → {_shown(self.now)}"


def _shown(value: object) -> str:
    if value is _ABSENT:
        return str(_("（なし）"))
    return quoted(value if isinstance(value, str) else json.dumps(value, ensure_ascii=False, default=str))


def in_json(was: Any, now: Any, place: str = "") -> Iterator[Difference]:
    """Rows with ids are matched by id, as in `entries[id=S1].count`."""
    if was == now:
        return
    if isinstance(was, dict) and isinstance(now, dict):
        for key in {**was, **now}:
            yield from in_json(was.get(key, _ABSENT), now.get(key, _ABSENT), join(place, key))
    elif isinstance(was, list) and isinstance(now, list):
        before, after = _by_name(was), _by_name(now)
        for name in {**before, **after}:
            yield from in_json(before.get(name, _ABSENT), after.get(name, _ABSENT), f"{place}[{name}]")
    else:
        yield Difference(place, was, now)


def _by_name(rows: list[Any]) -> dict[str, Any]:
    named: dict[str, Any] = {}
    for index, row in enumerate(rows):
        name = f"id={row['id']}" if isinstance(row, dict) and "id" in row else str(index)
        named[f"{name}, {index}" if name in named else name] = row
    return named


def in_results(was: Raw, now: Raw) -> Iterator[Difference]:
    """By the numbers alone, since a later release may word a step differently."""
    for key in (*was["trace"]["roots"], "creditable"):
        yield from in_json(was[key], now.get(key, _ABSENT), key)
    yield from in_json(was["excluded"], now["excluded"], "excluded")
    yield from in_json(_contributions(was), _contributions(now))
    yield from in_json(_inputs(was), _inputs(now))


def _contributions(result: Raw) -> dict[str, str]:
    by_entry: dict[str, list[str]] = defaultdict(list)
    for amounts in result["entries_by_term"].values():
        for entry_id, amount in amounts.items():
            by_entry[f"entries[id={entry_id}]"].append(amount)
    return {place: ", ".join(sorted(amounts)) for place, amounts in by_entry.items()}


def _inputs(result: Raw) -> dict[str, str]:
    by_symbol: dict[str, set[str]] = defaultdict(set)
    for term in result["trace"]["terms"]:
        if term["origin"] in ("input", "default"):
            by_symbol[f"trace[{term['symbol']}]"].add(term["value"])
    return {place: ", ".join(sorted(values)) for place, values in by_symbol.items()}


def is_same_workbook(was: bytes, now: bytes) -> bool:
    """Compared unpacked, since compressors differ between machines. Raises `Refused` if either is no zip."""
    return Package(io.BytesIO(was)).hashes == Package(io.BytesIO(now)).hashes


class _Cells(Handler):
    """Formulas and numbers. Text is left out: each program stores it in its own way."""

    def __init__(self) -> None:
        super().__init__()
        self.found: dict[str, str] = {}
        self._cell: Attributes = {}

    def start(self, name: str, attributes: Attributes) -> None:
        self.text.clear()
        if name == "c":
            self._cell = attributes

    def end(self, name: str) -> None:
        text, address = "".join(self.text), self._cell.get("r", "")
        if name == "f":
            self.found[address] = f"={text}"
        elif name == "v" and text and address not in self.found and self._cell.get("t", "n") == "n":
            self.found[address] = f"{Decimal(repr(float(text))).normalize():f}"


def in_workbooks(was: bytes, now: bytes) -> Iterator[Difference]:
    """Raises `Refused` if either is no workbook."""
    books = Archive(io.BytesIO(was)), Archive(io.BytesIO(now))
    sheets = (
        [each.get("name") for _tag, each in book.elements("xl/workbook.xml", "sheet")] for book in books
    )
    for number, (name, other) in enumerate(zip_longest(*sheets, fillvalue=_ABSENT), 1):
        if name != other:
            yield Difference(_("%(number)d枚目のシート") % {"number": number}, name, other)
            return
        before, after = (_cells(book, f"xl/worksheets/sheet{number}.xml") for book in books)
        for each in in_json(before, after):
            yield Difference(f"{name}!{each.place}", each.was, each.now)


def _cells(book: Archive, part: str) -> dict[str, str]:
    cells = _Cells()
    for _pause in book.feed(part, cells):
        pass
    return cells.found
