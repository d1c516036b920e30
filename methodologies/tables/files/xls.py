"""Excel workbooks from before 2007."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, BinaryIO

import xlrd  # type: ignore[import-untyped]
from xlrd.compdoc import CompDoc  # type: ignore[import-untyped]

from methodologies.engine.problems import Refused
from methodologies.engine.text import _
from methodologies.tables import limits
from methodologies.tables.files import book
from methodologies.tables.files.book import Book, Line, chunks
from methodologies.tables.files.formats import BUILT_IN, meaning_of
from methodologies.tables.problems import damaged, locked, too_large

# A password turns an xlsx, too, into this kind of file.
_ENCRYPTED = "EncryptedPackage".encode("utf-16-le")


class _Container(CompDoc):  # type: ignore[misc]
    def _get_stream(
        self, mem: bytes, base: int, sat: list[int], size: int, start: int, *rest: Any, **more: Any
    ) -> Any:
        # xlrd would follow a damaged file's circular chain of sectors until memory ran out.
        sector = start
        for _step in range(len(sat) + 1):
            if sector < 0:
                return super()._get_stream(mem, base, sat, size, start, *rest, **more)
            sector = sat[sector]
        raise damaged()


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except Refused:
        raise
    except Exception as error:  # xlrd meets damage with whatever exception comes first
        raise (locked() if "encrypted" in str(error) else damaged()) from error


class XlsBook(Book):
    format = "xls"

    def __init__(self, file: BinaryIO, size: int) -> None:
        if any(_ENCRYPTED in chunk for chunk in chunks(file)):
            raise locked()
        if size > limits.LARGEST_XLS:
            raise too_large(_("xls 形式のファイルの大きさ"), limits.LARGEST_XLS // limits.MEGABYTE, " MB")
        with _damage_refused():
            container = _Container(b"".join(chunks(file)), logfile=io.StringIO())
            stream = container.get_named_stream("Workbook") or container.get_named_stream("Book")
            if not stream:
                raise damaged()
            self._book = xlrd.open_workbook(
                file_contents=stream,
                logfile=io.StringIO(),
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
            )
            self.sheets = self._book.sheet_names()
            book.check_sheet_count(len(self.sheets))
            if not self.sheets:
                raise damaged()
            self.hidden = frozenset(name for name in self.sheets if self._sheet(name).visibility)
            used = {style.format_key for style in self._book.xf_list}
            meanings = {key: meaning_of(self._code(key), from_1904=bool(self._book.datemode)) for key in used}
            self._meanings = [meanings[style.format_key] for style in self._book.xf_list]

    def _code(self, key: int) -> str:
        if key in BUILT_IN:
            return BUILT_IN[key]
        return (key in self._book.format_map and self._book.format_map[key].format_str) or ""

    def _sheet(self, name: str) -> Any:
        """Loads one sheet at a time."""
        for other in self.sheets:
            if other != name:
                self._book.unload_sheet(other)
        return self._book.sheet_by_name(name)

    def height(self, sheet: str) -> int:
        return int(self._sheet(sheet).nrows)

    def lines(self, sheet: str) -> Iterator[Line]:
        grid = self._sheet(sheet)
        merges = [(top + 1, end, left) for top, end, left, _right in grid.merged_cells if end > top + 1]
        with _damage_refused():
            yield from book.with_merges(self._unmerged_lines(grid), merges)

    def _unmerged_lines(self, grid: Any) -> Iterator[Line]:
        for index in range(grid.nrows):
            cells = [self._value(cell) for cell in grid.row(index)]
            while cells and cells[-1] == "":
                cells.pop()
            if cells:
                book.check_lengths(index + 1, cells)
                yield index + 1, cells

    def _value(self, cell: Any) -> object:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            meaning = self._meanings[cell.xf_index]
            return meaning(float(cell.value)) if meaning else float(cell.value)
        if cell.ctype == xlrd.XL_CELL_BOOLEAN:
            return "TRUE" if cell.value else "FALSE"
        return xlrd.error_text_from_code[cell.value] if cell.ctype == xlrd.XL_CELL_ERROR else cell.value
