"""Opening a file as what its bytes say it is, whatever its name."""

import io
from typing import BinaryIO

from methodologies.engine.text import _
from methodologies.tables import limits
from methodologies.tables.files.book import Book
from methodologies.tables.files.text import TextBook
from methodologies.tables.problems import refusal, too_large


def open_book(file: BinaryIO, encoding: str | None = None) -> Book:
    """Raises `Refused` if the file is too large, damaged, locked or no table."""
    size = file.seek(0, io.SEEK_END)
    if size > limits.LARGEST_FILE:
        raise too_large(_("ファイルの大きさ"), limits.LARGEST_FILE // limits.MEGABYTE, " MB")
    file.seek(0)
    start = file.read(8)
    # The workbook readers load only when needed, as most large tables are CSV.
    if start.startswith(b"PK\x03\x04"):
        from methodologies.tables.files import archive, ods, xlsx

        parts = archive.Archive(file)
        return ods.OdsBook(parts) if ods.MANIFEST in parts or "content.xml" in parts else xlsx.XlsxBook(parts)
    if start.startswith(b"\xd0\xcf\x11\xe0"):
        from methodologies.tables.files import xls

        return xls.XlsBook(file, size)
    if start.startswith((b"%PDF", b"\x89PNG", b"\xff\xd8\xff", b"\x1f\x8b")):
        raise refusal(_("表のファイルではありません。CSV、xlsx、xls、ods のどれかを選んでください。"))
    return TextBook(file, encoding)
