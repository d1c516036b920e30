"""CSV, tab-separated text and rows pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, islice
from typing import BinaryIO

from methodologies.engine.text import _
from methodologies.tables import limits
from methodologies.tables.files import book
from methodologies.tables.files.book import Book, Line
from methodologies.tables.files.encodings import decoded, encoding_of
from methodologies.tables.problems import refusal

_DELIMITERS = ",\t;|"
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta|head)", re.IGNORECASE)
# A row may span the border of two chunks, but one that fills this many is past every limit.
_MOST_CHUNKS_A_ROW = 6


class TextBook(Book):
    encoding: str

    def __init__(self, file: BinaryIO, encoding: str | None = None) -> None:
        self._file = file
        self.sheets = [""]
        self.encoding = encoding_of(file, encoding)
        start = next(self._texts(), "")
        if _MARKUP.match(start):
            raise refusal(
                _("中身が HTML か XML のファイルです。Excel で開き、xlsx か CSV で保存し直してください。")
            )
        self.delimiter = max(_DELIMITERS, key=lambda delimiter: _fit(start, delimiter))
        self.format = "tsv" if self.delimiter == "\t" else "csv"
        self._height = 1 + sum(max(text.count("\n"), text.count("\r")) for text in self._texts())

    def height(self, sheet: str) -> int:
        return self._height

    def lines(self, sheet: str) -> Iterator[Line]:
        row = 0

        def physical_lines() -> Iterator[list[str]]:
            rest, last_row, stalled = "", 0, 0
            for text in self._texts():
                stalled, last_row = stalled + 1 if row == last_row else 0, row
                if stalled > _MOST_CHUNKS_A_ROW:
                    raise book.too_long_row(row + 1)
                # The last line waits for the next chunk: it may be cut short, even between CR and LF.
                *whole, rest = io.StringIO(rest + text, newline="").readlines() or [""]
                yield whole
            yield [rest]

        reader = csv.reader(
            chain.from_iterable(physical_lines()),
            delimiter=self.delimiter,
            skipinitialspace=True,
            strict=True,
        )
        try:
            for row, cells in enumerate(reader, 1):
                if text := "".join(cells):
                    if len(text) > limits.LONGEST_CELL:
                        book.check_lengths(row, cells)
                    if len(cells) > limits.MOST_COLUMNS:
                        if any(cells[limits.MOST_COLUMNS :]):
                            raise book.too_many_columns(row)
                        del cells[limits.MOST_COLUMNS :]
                    yield row, cells
        except csv.Error as error:
            if "field limit" in str(error):
                message = _('セルが長すぎる（上限 %(most)s文字）か、引用符（"）が閉じていません。')
                raise refusal(message % {"most": f"{limits.LONGEST_CELL:,}"}, row + 1) from None
            raise refusal(
                _('引用符（"）の対応が取れていません。この行の引用符を確かめてください。'), row + 1
            ) from None

    def _texts(self) -> Iterator[str]:
        padded = False
        for index, text in enumerate(decoded(self._file, self.encoding)):
            # Old programs pad the end with zeros or Ctrl-Z, and joined files repeat the byte-order mark.
            kept = text.rstrip("\0\x1a")
            if "\0" in kept or (padded and kept):
                raise refusal(
                    _("文字ではないデータが入っています。CSV、xlsx、xls、ods のどれかを選んでください。")
                )
            padded = padded or len(kept) < len(text)
            yield (kept if index else kept.lstrip("\ufeff")).replace("\n\ufeff", "\n")


def _fit(start: str, delimiter: str) -> tuple[int, int]:
    """How well a delimiter splits the first rows: how many it splits, and into how many cells."""
    widths = []
    with suppress(csv.Error):
        for cells in islice(
            csv.reader(io.StringIO(start, newline=""), delimiter=delimiter), limits.HEAD_ROWS
        ):
            if len(cells) > 1:
                widths.append(len(cells))
    return len(widths), sum(widths)
