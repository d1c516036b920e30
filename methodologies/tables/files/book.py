"""What every file format comes down to: named sheets of numbered rows."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, BinaryIO

from methodologies.engine.problems import Refused
from methodologies.engine.text import _
from methodologies.tables import limits
from methodologies.tables.folding import as_text
from methodologies.tables.problems import refusal, too_large

# A row's number and its cells: text ("" if empty), a float, a date, or one of them in `Merged`.
Line = tuple[int, list[Any]]
# First row, last row and column index of cells merged downwards.
Merge = tuple[int, int, int]

# Stands where a program wrote a formula but not its result.
UNCALCULATED = "#UNCALCULATED!"
CHUNK = 1 << 18


@dataclass(frozen=True)
class Merged:
    """A cell that is covered by the one above it."""

    value: object

    def __str__(self) -> str:
        return as_text(self.value)


class Book:
    format: str
    encoding: str | None = None
    sheets: list[str]
    hidden: frozenset[str] = frozenset()

    def lines(self, sheet: str) -> Iterator[Line]:
        """The rows that hold anything. Raises `Refused` where the file turns out to be unreadable."""
        raise NotImplementedError

    def head(self, sheet: str) -> list[Line]:
        return list(islice(self.lines(sheet), limits.HEAD_ROWS + 1))

    def height(self, sheet: str) -> int:
        """At least the number of `lines`, found without reading their cells."""
        raise NotImplementedError


def chunks(file: BinaryIO) -> Iterator[bytes]:
    """Keeps its own position, so that several readers can share the file."""
    position = 0
    while file.seek(position) >= 0 and (chunk := file.read(CHUNK)):
        position += len(chunk)
        yield chunk


def no_sheets() -> Refused:
    return refusal(_("表のシートが見つかりません。CSV、xlsx、xls、ods のどれかで保存し直してください。"))


def too_many_rows() -> Refused:
    return too_large(_("表の行数"), limits.MOST_ROWS, _("行"))


def too_many_columns(row: int) -> Refused:
    return too_large(_("表の列数"), limits.MOST_COLUMNS, _("列"), row)


def too_long_cell(row: int | None) -> Refused:
    return too_large(_("一つのセルの文字数"), limits.LONGEST_CELL, _("文字"), row)


def too_long_row(row: int | None) -> Refused:
    return too_large(_("1行の文字数"), limits.LONGEST_ROW, _("文字"), row)


def check_lengths(row: int, cells: list[Any]) -> None:
    lengths = [len(cell) for cell in cells if cell.__class__ is str]
    if (together := sum(lengths)) > limits.LONGEST_CELL:
        if max(lengths) > limits.LONGEST_CELL:
            raise too_long_cell(row)
        if together > limits.LONGEST_ROW:
            raise too_long_row(row)


def check_sheet_count(count: int) -> None:
    if count > limits.MOST_SHEETS:
        raise too_large(_("シートの数"), limits.MOST_SHEETS, _("枚"))


def check_merge_count(count: int) -> None:
    if count > limits.MOST_MERGES:
        raise too_large(_("結合したセルの数"), limits.MOST_MERGES, _("か所"))


def put(cells: list[Any], column: int, value: object, row: int) -> None:
    if column >= len(cells):
        if column >= limits.MOST_COLUMNS:
            raise too_many_columns(row)
        cells.extend([""] * (column + 1 - len(cells)))
    cells[column] = value


class MergeFiller:
    """Fills the cells that a merge covers, in rows that hold something of their own."""

    def __init__(self) -> None:
        self._open: dict[int, tuple[int, Merged]] = {}

    def start(self, cells: list[Any], column: int, last_row: int) -> None:
        if column < len(cells) and cells[column] != "":
            self._open[column] = (last_row, Merged(cells[column]))

    def fill(self, row: int, cells: list[Any]) -> None:
        for column, (last_row, merged) in list(self._open.items()):
            if row > last_row:
                del self._open[column]
            else:
                put(cells, column, merged, row)


def with_merges(lines: Iterable[Line], merges: Iterable[Merge]) -> Iterator[Line]:
    waiting, filler = sorted(merges, reverse=True), MergeFiller()
    for row, cells in lines:
        filler.fill(row, cells)
        while waiting and waiting[-1][0] <= row:
            first_row, last_row, column = waiting.pop()
            if first_row == row:
                filler.start(cells, column, last_row)
        yield row, cells
