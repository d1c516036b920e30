"""Sheets of text, numbers and formulas, coloured by what a verifier may do with them."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from xlsxwriter.utility import xl_rowcol_to_cell  # type: ignore[import-untyped]

from methodologies.engine.problems import Problem, Refused
from methodologies.engine.text import Label, _
from methodologies.tables import writing

_STYLES: dict[str, dict[str, object]] = {
    "plain": {},
    "input": {"bg_color": "#FFF9C4", "font_color": "#0000C0", "border": 1, "border_color": "#BFBFBF"},
    "steering": {"bg_color": "#FFD8A8", "font_color": "#0000C0", "border": 1, "border_color": "#BFBFBF"},
    "heading": {"bold": True, "bg_color": "#E2EFDA", "top": 1},
    "strong": {"bold": True},
    "muted": {"font_color": "#595959"},
    "prose": {"text_wrap": True},
}


@dataclass(frozen=True)
class Cell:
    """With a `formula`, `value` is what the engine made of it."""

    value: object
    style: str = "plain"
    formula: str = ""
    percent: bool = False


class Styles(dict[tuple[str, str], Any]):
    def __init__(self, book: Any) -> None:
        self.book = book

    def __missing__(self, key: tuple[str, str]) -> Any:
        style, number_format = key
        properties = {"valign": "top", "num_format": number_format, **_STYLES[style]}
        if number_format != "@":
            properties |= {"align": "right", "indent": 1}  # clear of the unit in the next cell
        return self.setdefault(key, self.book.add_format(properties))


class Page(writing.Sheet):
    """Written from the top down. Only `Cell.formula` ever becomes a formula."""

    def __init__(self, styles: Styles, title: Label, columns: Iterable[tuple[Label, int]]) -> None:
        super().__init__(styles.book, title)
        self.styles, self.name = styles, self.cells.get_name()
        self._prefix = "'" + self.name.replace("'", "''") + "'!"
        titles = dict(enumerate(columns))
        if any(title for title, _width in titles.values()):
            self.write_header([title for title, _width in titles.values()])
        for index, (_title, width) in titles.items():
            self.cells.set_column(index, index, width)
        self.cells.set_landscape()
        self.cells.fit_to_pages(1, 0)
        self.cells.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})

    @property
    def next_row(self) -> int:
        return self._row

    def address(self, row: int, column: int) -> str:
        """As other sheets refer to a cell. Rows and columns count from 0."""
        return f"{self._prefix}{xl_rowcol_to_cell(row, column, True, True)}"

    def add(self, *cells: object, style: str = "plain") -> None:
        if self._row >= writing.EXCEL_ROWS:
            message = _(
                "シート「%(sheet)s」が xlsx の行数の上限（%(most)s行）を超えるため、ブックを作れません。"
            )
            words: Mapping[str, str] = {"sheet": self.name, "most": f"{writing.EXCEL_ROWS:,}"}
            raise Refused([Problem("range", "entries", message % words)])
        for column, cell in enumerate(cells):
            self._write(column, cell if isinstance(cell, Cell) else Cell(cell, style))
        self._row += 1

    def _write(self, column: int, cell: Cell) -> None:
        value, row = cell.value, self._row
        if isinstance(value, Decimal | int):
            style = self.styles[cell.style, "0.0#####%" if cell.percent else "General"]
            if cell.formula:
                self.cells.write_formula(row, column, f"={cell.formula}", style, float(value))
            else:
                self.cells.write_number(row, column, float(value), style)
        elif text := (value.isoformat() if isinstance(value, date) else str(value or "")):
            self._write_text(column, text, self.styles[cell.style, "@"])
        elif cell.style == "heading":
            self.cells.write_blank(row, column, None, self.styles[cell.style, "General"])
