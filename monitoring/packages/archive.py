"""A package as it arrives: a zip that may be damaged, or far larger than it looks."""

import zipfile
import zlib
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO, NoReturn

from methodologies.digests import file_sha256
from methodologies.engine.problems import Problem, Refused, quoted
from methodologies.engine.project_json import LARGEST_FILE, MEGABYTE
from methodologies.engine.text import Label, _

MOST_FILES = 10_000
LARGEST_UNPACKED = 4_000 * MEGABYTE
LARGEST_MEMBER = LARGEST_FILE
_LARGEST_DIRECTORY = 8 * MEGABYTE
_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, OSError, NotImplementedError, ValueError, OverflowError)


def refuse(message: Label, name: str = "") -> NoReturn:
    raise Refused([Problem("range", name, str(message))])


@contextmanager
def _damage_refused(name: str = "") -> Iterator[None]:
    try:
        yield
    except _FAULTS:
        what = quoted(name) if name else _("このファイル")
        message = _(
            "%(what)sを zip として読めません。壊れているか、途中までしかありません。もう一度入手してください。"
        )
        refuse(message % {"what": what}, name)


class _ModestReads:
    """zipfile reads the list of files in one piece, of whatever size the archive declares."""

    def __init__(self, file: BinaryIO) -> None:
        self.seek, self.tell, self.seekable, self._read = file.seek, file.tell, file.seekable, file.read

    def read(self, size: int = -1) -> bytes:
        if size > _LARGEST_DIRECTORY:
            _refuse_count()
        return self._read(size)


def _refuse_count() -> NoReturn:
    refuse(_("zip の中のファイルが上限（%(most)s個）を超えています。") % {"most": f"{MOST_FILES:,}"})


class Package:
    """Nothing is unpacked to disk. Raises `Refused` if the archive cannot be read in full."""

    def __init__(self, file: BinaryIO) -> None:
        with _damage_refused():
            self._zip = zipfile.ZipFile(_ModestReads(file))
        # Programs that zip a folder again add its subfolders as empty members.
        members = [each for each in self._zip.infolist() if each.file_size or not each.filename.endswith("/")]
        _check_members(members)
        self.hashes = {member.filename: file_sha256(self._chunks(member.filename)) for member in members}

    def _chunks(self, name: str) -> Iterator[bytes]:
        with _damage_refused(name), self._zip.open(name) as stream:
            while chunk := stream.read(MEGABYTE):
                yield chunk

    def read(self, name: str) -> bytes:
        return b"".join(self._chunks(name))


def _check_members(members: list[zipfile.ZipInfo]) -> None:
    if len(members) > MOST_FILES:
        _refuse_count()
    if sum(member.file_size for member in members) > LARGEST_UNPACKED:
        refuse(
            _("圧縮を解いた大きさが上限（%(most)d MB）を超えています。")
            % {"most": LARGEST_UNPACKED // MEGABYTE}
        )
    uses = Counter(member.filename for member in members)
    for member in members:
        name = member.filename
        words = {"name": quoted(name), "most": LARGEST_MEMBER // MEGABYTE}
        if uses[name] > 1:
            refuse(_("%(name)sが zip の中に二つ以上あり、どれが開かれるか決まりません。") % words, name)
        if member.file_size > LARGEST_MEMBER:
            refuse(_("%(name)sの大きさが上限（%(most)d MB）を超えています。") % words, name)
        if member.flag_bits & 1:
            refuse(
                _("%(name)sにパスワードがかかっています。ダウンロードしたままの zip を使ってください。")
                % words,
                name,
            )
        # zipfile bounds its memory only for these two.
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            refuse(
                _("%(name)sの圧縮方式は読めません。ダウンロードしたままの zip を使ってください。") % words,
                name,
            )
