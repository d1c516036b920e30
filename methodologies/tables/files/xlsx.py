"""Excel workbooks since 2007."""

import posixpath
import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from methodologies.tables import limits
from methodologies.tables.files import book
from methodologies.tables.files.archive import Archive, Attributes, Handler
from methodologies.tables.files.book import UNCALCULATED, Book, Line, Merge
from methodologies.tables.files.formats import BUILT_IN, Meaning, meaning_of
from methodologies.tables.problems import damaged

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_MERGE = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})([0-9]{1,9}):[A-Z]{1,3}([0-9]{1,9})["']""")
_LONGEST_MERGE = 100


@cache
def _column_index(letters: str) -> int:
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise damaged()
    return sum((ord(letter) - 64) * 26**place for place, letter in enumerate(reversed(letters))) - 1


class _Strings(Handler):
    """Joins the runs of a text, without the furigana that Japanese Excel stores beside it."""

    def __init__(self) -> None:
        super().__init__()
        self.strings: list[str] = []
        self._joined, self._in_furigana = "", False

    def start(self, name: str, attributes: Attributes) -> None:
        self.text.clear()
        if name == "rPh":
            self._in_furigana = True

    def end(self, name: str) -> None:
        if name == "t" and not self._in_furigana:
            self._joined += "".join(self.text)
            if len(self._joined) > limits.LONGEST_ROW * 7:  # an escaped character takes seven
                raise book.too_long_cell(None)
        elif name == "rPh":
            self._in_furigana = False
        elif name in ("si", "is"):
            self.strings.append(_unescaped(self._joined))
            self._joined = ""


def _unescaped(text: str) -> str:
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text) if "_x" in text else text


class _Sheet(_Strings):
    def __init__(self, shared: list[str], meanings: dict[str, Meaning]) -> None:
        super().__init__()
        self.lines: list[Line] = []
        self._shared, self._meanings = shared, meanings
        self._row, self._column = 0, -1
        self._cells: list[Any] = []
        self._cell: Attributes = {}
        self._value: Any = ""

    def start(self, name: str, attributes: Attributes) -> None:
        self.text.clear()
        if name == "c":
            place = attributes.get("r")
            self._column = _column_index(place.rstrip("0123456789")) if place else self._column + 1
            self._cell, self._value = attributes, ""
        elif name == "row":
            row = int(attributes.get("r", self._row + 1))
            if row <= self._row:
                raise damaged()
            self._row = row
            self._column, self._cells = -1, []
        elif name != "v":
            super().start(name, attributes)

    def end(self, name: str) -> None:
        if name == "v":
            self._read_value("".join(self.text))
        elif name == "c":
            if self._value != "":
                book.put(self._cells, self._column, self._value, self._row)
        elif name == "row":
            if self._cells:
                book.check_lengths(self._row, self._cells)
                self.lines.append((self._row, self._cells))
                self._cells = []
        elif name == "f":
            self._value = UNCALCULATED
        else:
            super().end(name)
            if self.strings:
                self._value = self.strings.pop()

    def _read_value(self, text: str) -> None:
        kind = self._cell.get("t", "n")
        if kind == "s" and text:
            self._value = self._shared[int(text)]
        elif kind == "b":
            self._value = "TRUE" if text in ("1", "true") else "FALSE"
        elif kind != "n":
            self._value = _unescaped(text)
        elif text:
            meaning = self._meanings.get(self._cell.get("s", "0"))
            self._value = meaning(float(text)) if meaning else float(text)


class XlsxBook(Book):
    format = "xlsx"

    def __init__(self, archive: Archive) -> None:
        self._archive = archive
        main = next(iter(self._related("", "officeDocument").values()), "xl/workbook.xml")
        index = archive.elements(main, "sheet", "workbookPr") if main.endswith(".xml") else []
        worksheets = self._related(main, "worksheet")
        listed = [sheet for _name, sheet in index if sheet.get("id") in worksheets]
        if not listed:
            raise book.no_sheets()
        book.check_sheet_count(len(listed))
        self._parts = {sheet.get("name", ""): worksheets[sheet["id"]] for sheet in listed}
        if len(set(self._parts.values())) < len(listed):
            raise damaged()
        self.sheets = list(self._parts)
        self.hidden = frozenset(
            sheet.get("name", "") for sheet in listed if sheet.get("state", "visible") != "visible"
        )
        from_1904 = any(element.get("date1904") in ("1", "true") for _name, element in index)
        self._meanings = self._read_meanings(
            next(iter(self._related(main, "styles").values()), ""), from_1904
        )
        strings = _Strings()
        if part := next(iter(self._related(main, "sharedStrings").values()), ""):
            for _pause in archive.feed(part, strings, limits.LARGEST_SHARED_TEXT):
                pass
        self._shared = strings.strings
        self._heights: dict[str, int] = {}

    def _related(self, part: str, kind: str) -> dict[str, str]:
        folder, name = posixpath.split(part)
        links = self._archive.elements(posixpath.join(folder, "_rels", f"{name}.rels"), "Relationship")
        return {
            link.get("Id", ""): posixpath.normpath(posixpath.join(folder, link.get("Target", ""))).lstrip("/")
            for _name, link in links
            if link.get("Type", "").endswith(f"/{kind}")
        }

    def _read_meanings(self, part: str, from_1904: bool) -> dict[str, Meaning]:
        """By the number of the cell style, for the styles that change what a number means."""
        codes = {str(number): code for number, code in BUILT_IN.items()}
        styles: list[str] = []
        section = ""
        for name, element in self._archive.elements(
            part, "numFmts", "cellStyleXfs", "cellXfs", "dxfs", "numFmt", "xf"
        ):
            if name == "numFmt" and section == "numFmts":
                codes[element.get("numFmtId", "")] = element.get("formatCode", "")
            elif name == "xf" and section == "cellXfs":
                styles.append(element.get("numFmtId", "0"))
            elif name not in ("numFmt", "xf"):
                section = name
        used = {number: meaning_of(codes.get(number, ""), from_1904=from_1904) for number in set(styles)}
        return {str(style): meaning for style, number in enumerate(styles) if (meaning := used[number])}

    def height(self, sheet: str) -> int:
        if sheet not in self._heights:
            self._merges(sheet)
        return self._heights[sheet]

    def _merges(self, sheet: str) -> set[Merge]:
        """They follow the last row, so a quick search of the bytes goes ahead of the parser."""
        merges: set[Merge] = set()
        tail, height = b"", 0
        for chunk in self._archive.chunks(self._parts[sheet]):
            height += sum((tail[-4:] + chunk).count(end) for end in (b"/row>", b":row>"))
            if height > limits.MOST_ROWS + limits.HEAD_ROWS:
                raise book.too_many_rows()
            for letters, first, last in _MERGE.findall(tail + chunk):
                if int(last) > int(first):
                    merges.add((int(first), int(last), _column_index(letters.decode())))
            book.check_merge_count(len(merges))
            tail = chunk[-_LONGEST_MERGE:]
        self._heights[sheet] = height
        return merges

    def lines(self, sheet: str) -> Iterator[Line]:
        return book.with_merges(self._unmerged_lines(sheet), self._merges(sheet))

    def _unmerged_lines(self, sheet: str) -> Iterator[Line]:
        handler = _Sheet(self._shared, self._meanings)
        for _pause in self._archive.feed(self._parts[sheet], handler):
            yield from handler.lines
            handler.lines.clear()
