"""OpenDocument spreadsheets."""

import re
from collections.abc import Iterator
from contextlib import suppress
from datetime import date
from typing import Any

from methodologies.engine.problems import Invalid
from methodologies.tables import limits
from methodologies.tables.days import read_span
from methodologies.tables.files import book
from methodologies.tables.files.archive import Archive, Attributes, Handler
from methodologies.tables.files.book import UNCALCULATED, Book, Line
from methodologies.tables.folding import as_text
from methodologies.tables.problems import locked

MANIFEST = "META-INF/manifest.xml"
_CELLS = ("table-cell", "covered-table-cell")
_NOT_CELL_TEXT = ("annotation", "ruby-text", "frame", "custom-shape", "shapes")
_SPACING = {"s": " ", "tab": "\t", "line-break": "\n"}
_DURATION = re.compile(r"PT([0-9]+)H([0-9]+)M([0-9.]+)S")
_PADDED = re.compile(r"\D*(0[0-9]+)")
_SHOWN_NUMBER = re.compile(r"\D*([0-9][0-9,]*+(?:\.[0-9]+)?+)\s*+([^0-9,.)\sE-].*)?")


def _value(cell: Attributes, shown: str) -> object:
    """The stored value, with what the shown text adds to its meaning."""
    kind = cell.get("value-type")
    if kind in ("float", "currency"):
        number = float(cell["value"])
        if (padded := _PADDED.fullmatch(shown)) and float(padded[1]) == number:
            return shown
        return _as_shown(number, shown)
    if kind == "percentage":
        return f"{as_text(float(cell['value']) * 100)}%"
    if kind == "date":
        day = date.fromisoformat(cell["date-value"][:10])
        with suppress(Invalid):
            if day.day == 1 and read_span(shown).days > 1:
                return shown
        return day
    if kind == "time" and (time := _DURATION.fullmatch(cell["time-value"])):
        return f"{int(time[1]) + int(time[2]) / 60 + float(time[3]) / 3600:.12g} h"
    if kind == "boolean":
        return cell["boolean-value"].upper()
    if kind is None and "formula" in cell and not shown:
        return UNCALCULATED
    return shown or cell.get("string-value", "")


def _as_shown(number: float, shown: str) -> object:
    """Keeps a unit that the format adds, and its scale: 12,345 shown as 12千kWh is 12.345千kWh."""
    match = _SHOWN_NUMBER.fullmatch(shown)
    if not match:
        return number
    digits = float(match[1].replace(",", ""))
    # Where a point separates thousands, 1.200 is not 1,200 shown in thousands.
    scales = (1.0,) if re.search(r"\.[0-9]{3}$", match[1]) else (1.0, 1e3, 1e6)
    scale = min(scales, key=lambda scale: abs(abs(number) / scale - digits) >= 1)
    return f"{as_text(number / scale)}{match[2] or ''}" if match[2] or scale != 1 else number


class _Content(Handler):
    def __init__(self) -> None:
        super().__init__()
        self.sheets: list[str] = []
        self.hidden: set[str] = set()
        # The sheet, the row, how often it repeats, its cells, and the last row of each merge that starts in it.
        self.rows: list[tuple[str, int, int, list[Any], dict[int, int]]] = []
        self._hidden_styles: set[str] = set()
        self._style, self._shown = "", ""
        self._row = self._repeats = self._column = self._paragraphs = self._skipping = 0
        self._in_paragraph = False
        self._cell: Attributes = {}
        self._cells: list[Any] = []
        self._merges: dict[int, int] = {}

    def _take_text(self, more: str = "") -> None:
        if self._in_paragraph and not self._skipping:
            self._shown += "".join(self.text) + more
            if len(self._shown) > limits.LONGEST_CELL:
                raise book.too_long_cell(self._row)
        self.text.clear()

    def start(self, name: str, attributes: Attributes) -> None:
        # LibreOffice's own calcext:value-type would hide the standard one.
        local = {
            key.rpartition(":")[2]: value
            for key, value in attributes.items()
            if not key.startswith("calcext")
        }
        self._take_text(
            _SPACING[name] * min(int(local.get("c", 1)), limits.LONGEST_ROW) if name in _SPACING else ""
        )
        if self._skipping or name in _NOT_CELL_TEXT:
            self._skipping += 1
        elif name in _CELLS:
            self._cell, self._shown, self._paragraphs = local, "", 0
        elif name == "p":
            self._shown += "\n" if self._paragraphs else ""
            self._in_paragraph, self._paragraphs = True, self._paragraphs + 1
        elif name == "table-row":
            self._repeats = max(1, int(local.get("number-rows-repeated", 1)))
            self._column, self._cells, self._merges = 0, [], {}
        elif name == "table":
            self.sheets.append(local.get("name", ""))
            book.check_sheet_count(len(self.sheets))
            if local.get("style-name") in self._hidden_styles:
                self.hidden.add(self.sheets[-1])
            self._row = 1
        elif name == "style":
            self._style = local.get("name", "")
        elif name == "table-properties" and local.get("display") == "false":
            self._hidden_styles.add(self._style)

    def end(self, name: str) -> None:
        self._take_text()
        if self._skipping:
            self._skipping -= 1
        elif name == "p":
            self._in_paragraph = False
        elif name in _CELLS:
            self._end_cell(covered=name != "table-cell")
        elif name == "table-row":
            if self._cells:
                book.check_lengths(self._row, self._cells)
                self.rows.append((self.sheets[-1], self._row, self._repeats, self._cells, self._merges))
                self._cells = []
            self._row += self._repeats

    def _end_cell(self, *, covered: bool) -> None:
        repeats = max(1, int(self._cell.get("number-columns-repeated", 1)))
        if not covered and (value := _value(self._cell, self._shown)) != "":
            for column in range(self._column, self._column + repeats):
                book.put(self._cells, column, value, self._row)
            if (spanned := int(self._cell.get("number-rows-spanned", 1))) > 1:
                self._merges[self._column] = self._row + spanned - 1
        self._column += repeats


class OdsBook(Book):
    format = "ods"

    def __init__(self, archive: Archive) -> None:
        if archive.elements(MANIFEST, "encryption-data"):
            raise locked()
        self._archive = archive
        # All sheets share one part, so one pass notes the head and the height of each.
        self._heads: dict[str, list[Line]] = {}
        self._heights: dict[str, int] = {}
        content = _Content()
        for sheet, repeats, lines in self._runs(content):
            self._heights[sheet] = self.height(sheet) + repeats
            if self._heights[sheet] > limits.MOST_ROWS + limits.HEAD_ROWS:
                raise book.too_many_rows()
            head = self._heads.setdefault(sheet, [])
            head += (
                line for _count, line in zip(range(len(head), limits.HEAD_ROWS + 1), lines, strict=False)
            )
        if not content.sheets:
            raise book.no_sheets()
        self.sheets, self.hidden = content.sheets, frozenset(content.hidden)

    def head(self, sheet: str) -> list[Line]:
        return self._heads.get(sheet, [])

    def height(self, sheet: str) -> int:
        return self._heights.get(sheet, 0)

    def lines(self, sheet: str) -> Iterator[Line]:
        for name, _repeats, lines in self._runs(_Content()):
            if name == sheet:
                yield from lines

    def _runs(self, content: _Content) -> Iterator[tuple[str, int, Iterator[Line]]]:
        """Each run of equal rows, with its sheet and its length."""
        fillers: dict[str, book.MergeFiller] = {}
        for _pause in self._archive.feed("content.xml", content):
            for sheet, first, repeats, cells, merges in content.rows:
                filler = fillers.setdefault(sheet, book.MergeFiller())
                yield sheet, repeats, _repeated(range(first, first + repeats), cells, merges, filler)
            content.rows.clear()


def _repeated(
    rows: range, cells: list[Any], merges: dict[int, int], filler: book.MergeFiller
) -> Iterator[Line]:
    for row in rows:
        copy = list(cells)
        filler.fill(row, copy)
        for column, last_row in merges.items():
            filler.start(copy, column, last_row)
        yield row, copy
