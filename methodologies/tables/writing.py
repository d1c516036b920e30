"""Writing a header and rows as xlsx, or as CSV that Japanese Excel opens as it was meant."""

import codecs
import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date, datetime
from decimal import Decimal
from typing import Any, BinaryIO, Literal

import xlsxwriter  # type: ignore[import-untyped]

from methodologies.engine.numbers import plain
from methodologies.engine.text import Label, _
from methodologies.tables import limits
from methodologies.tables.cells import FORMULA_START
from methodologies.tables.folding import as_text, narrowed
from methodologies.tables.problems import refusal

Format = Literal["xlsx", "csv"]
CONTENT_TYPES: dict[Format, str] = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
}
EXCEL_ROWS = 1_048_576
_EXCEL_DIGITS = 15
_TEXT_FORMAT = 49  # 文字列
_LONGEST_FORMULA_TEXT = 255
# Excel counts a 29 February 1900, so programs disagree about earlier days.
_FIRST_SAFE_DAY = date(1900, 3, 1)
# Text that Excel would turn into a number, a date, a time or a truth value.
_CONVERTIBLE = re.compile(
    r"(?:[ (¥$\\.,]|[MTSHR](?=[0-9]+[-./])|明治|大正|昭和|平成|令和元?|元?年)*[0-9](?:[-+0-9 ,./:%)年月日時分秒E]|AM|PM)*"
    r"|[-0-9 ,./]*(?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]*[-0-9 ,./]+|TRUE|FALSE",
    re.IGNORECASE,
)


class Verbatim(str):
    """Text to be written as ="…", because the reader would otherwise tidy it."""

    __slots__ = ()


def write_rows(
    file: BinaryIO,
    header: Sequence[Label],
    rows: Iterable[Sequence[object]],
    *,
    format: Format,
    title: Label = "",
) -> None:
    """Cells may be text, numbers, dates, booleans or None. Raises `Refused` for more rows than xlsx holds."""
    if format == "csv":
        # Excel takes a CSV for Shift_JIS unless it begins with the byte-order mark.
        writer = csv.writer(codecs.getwriter("utf-8-sig")(file, "replace"))
        writer.writerow(map(_csv_cell, header))
        writer.writerows(map(_csv_cell, row) for row in rows)
        return
    with workbook(file) as book:
        sheet = Sheet(book, title)
        sheet.write_header(header)
        for row in rows:
            sheet.write_row(row)


def _simplified(cell: object) -> str | Decimal | date:
    if isinstance(cell, bool):
        return str(_("はい") if cell else _("いいえ"))
    if isinstance(cell, int | float | Decimal):
        number = Decimal(as_text(cell))
        if not number.is_finite():
            return str(number)
        return number if len(plain(number).replace(".", "").lstrip("-0")) <= _EXCEL_DIGITS else plain(number)
    if isinstance(cell, datetime):
        return cell.replace(tzinfo=None, microsecond=0)  # the caller chooses the time zone
    if isinstance(cell, date):
        return cell if cell >= _FIRST_SAFE_DAY else cell.isoformat()
    return as_text(cell)


def _literal(text: str) -> str:
    return '="' + text.replace('"', '""') + '"'


def _csv_cell(cell: object) -> str:
    value = _simplified(cell)
    if isinstance(value, Decimal):
        return plain(value)
    if isinstance(value, date):
        return str(value).replace("-", "/")
    if FORMULA_START.match(value):
        return f"'{value}"
    convertible = len(value) <= _LONGEST_FORMULA_TEXT and _CONVERTIBLE.fullmatch(narrowed(value))
    return _literal(value) if convertible or isinstance(value, Verbatim) else value


@contextmanager
def workbook(file: BinaryIO) -> Iterator[Any]:
    options = {"constant_memory": True, "default_format_properties": {"font_name": "游ゴシック"}}
    with xlsxwriter.Workbook(file, options) as book:
        yield book


class Sheet:
    """Written from the top down. Text is always stored as text, never as a formula or a link."""

    def __init__(self, book: Any, title: Label) -> None:
        name = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", str(title))[:31].strip("' ")
        self.cells = book.add_worksheet(name or None)
        self.text = book.add_format({"num_format": _TEXT_FORMAT})
        self.day = book.add_format({"num_format": "yyyy/m/d"})
        self._moment = book.add_format({"num_format": "yyyy/m/d h:mm"})
        self._heading = book.add_format({"bold": True, "bg_color": "#E2EFDA", "bottom": 1})
        self._row = 0

    def write_header(self, header: Sequence[Label], formats: Sequence[Any] = ()) -> None:
        for index, name in enumerate(map(str, header)):
            width = min(max(14, 2 * len(name) + 2), 50)
            self.cells.set_column(index, index, width, formats[index] if formats else None)
            self._write_text(index, name, self._heading)
        self.cells.freeze_panes(1, 0)
        self._row += 1

    def write_row(self, row: Iterable[object]) -> None:
        if self._row >= EXCEL_ROWS:
            message = _("xlsx に書ける行数（%(most)s行）を超えています。CSV で書き出してください。")
            raise refusal(message % {"most": f"{EXCEL_ROWS - 1:,}"})
        for index, value in enumerate(map(_simplified, row)):
            if isinstance(value, Decimal):
                self.cells.write_number(self._row, index, float(value))
            elif isinstance(value, date):
                style = self._moment if isinstance(value, datetime) else self.day
                self.cells.write_datetime(self._row, index, value, style)
            elif value:
                self._write_text(index, _literal(value) if isinstance(value, Verbatim) else value, self.text)
        self._row += 1

    def _write_text(self, index: int, text: str, style: Any) -> None:
        text = text[: limits.LONGEST_CELL].encode("utf-8", "replace").decode()
        if text.startswith("<r>") and text.endswith("</r>"):
            # XlsxWriter would take this for markup of its own and copy it into the XML.
            self.cells.write_rich_string(self._row, index, text[0], text[1], text[2:], style)
        else:
            self.cells.write_string(self._row, index, text, style)
