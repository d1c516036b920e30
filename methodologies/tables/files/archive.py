"""The zip of XML parts that xlsx and ods both are, read as a stream and within limits."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, NoReturn
from xml.parsers import expat

from methodologies.engine.text import _
from methodologies.tables import limits
from methodologies.tables.files.book import CHUNK, chunks, too_long_cell
from methodologies.tables.problems import damaged, locked, too_large

Attributes = dict[str, str]

_FAULTS = (zipfile.BadZipFile, zlib.error, expat.ExpatError, EOFError, OSError, NotImplementedError)
# A number, an index or a name in the XML that is none.
_BAD_CONTENT = (ValueError, LookupError, OverflowError)
_LONGEST_TAG = 4 * CHUNK
_MOST_NAMES = 10_000


@contextmanager
def _damage_refused() -> Iterator[None]:
    try:
        yield
    except (*_FAULTS, *_BAD_CONTENT) as error:
        raise damaged() from error


class _LocalNames(dict[str, str]):
    """Programs differ in their namespace prefixes."""

    def __missing__(self, name: str) -> str:
        return self.setdefault(name, name.rpartition(":")[2])


class Handler:
    """Receives a part's elements. Text gathers in `text` until the handler clears it."""

    def __init__(self) -> None:
        self.text: list[str] = []

    def start(self, name: str, attributes: Attributes) -> None:
        pass

    def end(self, name: str) -> None:
        pass


class Archive:
    def __init__(self, file: BinaryIO) -> None:
        # Counted in the bytes, because opening the archive builds an object for each part.
        if sum(chunk.count(b"PK\x01\x02") for chunk in chunks(file)) > limits.MOST_PARTS:
            raise too_large(_("ブックの中の部品の数"), limits.MOST_PARTS, _("個"))
        with _damage_refused():
            self._zip = zipfile.ZipFile(file)
        self._parts = {part.filename.replace("\\", "/").lower(): part for part in self._zip.infolist()}
        if any(part.flag_bits & 1 for part in self._parts.values()):
            raise locked()
        # zipfile stops at the size that a part declares, but bounds its memory only for these two methods.
        if any(
            part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
            for part in self._parts.values()
        ):
            raise damaged()
        if sum(part.file_size for part in self._parts.values()) > limits.LARGEST_UNPACKED:
            raise too_large(_("圧縮を解いた大きさ"), limits.LARGEST_UNPACKED // limits.MEGABYTE, " MB")

    def __contains__(self, name: str) -> bool:
        return name.lower() in self._parts

    def chunks(self, name: str, largest: int = limits.LARGEST_UNPACKED) -> Iterator[bytes]:
        with _damage_refused():
            part = self._parts[name.lower()]
            if part.file_size > largest:
                what = _("ブックの中の %(part)s の大きさ") % {"part": name}
                raise too_large(what, largest // limits.MEGABYTE, " MB")
            with self._zip.open(part) as stream:
                while chunk := stream.read(CHUNK):
                    yield chunk

    def feed(self, name: str, handler: Handler, largest: int = limits.LARGEST_UNPACKED) -> Iterator[None]:
        """Parses a part, pausing after each chunk so that the caller can take what the handler has made."""
        depth, local, started, ended = 0, _LocalNames(), handler.start, handler.end

        def start(tag: str, attributes: Attributes) -> None:
            nonlocal depth
            depth += 1
            if depth > limits.DEEPEST_XML:
                raise damaged()
            started(local[tag], attributes)

        def end(tag: str) -> None:
            nonlocal depth
            depth -= 1
            ended(local[tag])

        names: dict[str, str] = {}
        parser = expat.ParserCreate(intern=names)
        parser.buffer_text = True
        parser.StartElementHandler, parser.EndElementHandler = start, end
        parser.CharacterDataHandler = handler.text.append
        parser.StartDoctypeDeclHandler = _refuse_doctype
        fed = 0
        with _damage_refused():
            for chunk in self.chunks(name, largest):
                parser.Parse(chunk, False)
                fed += len(chunk)
                if fed - parser.CurrentByteIndex > _LONGEST_TAG or len(names) > _MOST_NAMES:
                    raise damaged()
                if sum(map(len, handler.text)) > _LONGEST_TAG:
                    raise too_long_cell(None)
                yield
            parser.Parse(b"", True)
        yield

    def elements(self, name: str, *wanted: str) -> list[tuple[str, Attributes]]:
        """Some elements of a small part, in order. A part that is absent has none."""
        found = []

        class Collector(Handler):
            def start(self, name: str, attributes: Attributes) -> None:
                self.text.clear()
                if name in wanted:
                    found.append((name, {key.rpartition(":")[2]: value for key, value in attributes.items()}))

        for _pause in self.feed(name, Collector(), limits.LARGEST_INDEX_PART) if name in self else ():
            pass
        return found


def _refuse_doctype(*_declaration: object) -> NoReturn:
    """No workbook has one, and its entities could expand without end."""
    raise damaged()
