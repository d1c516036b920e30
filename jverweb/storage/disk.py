"""Files in the data folder, each of which stays whole and with its row, or not at all."""

import os
import threading
from collections.abc import Iterator
from contextlib import suppress
from datetime import datetime
from pathlib import Path
from typing import Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage
from django.core.files.uploadhandler import TemporaryFileUploadHandler

from jverweb.storage.settling import MARKS, SettlingStorage, mark_of

_this_thread = threading.local()


class DiskStorage(SettlingStorage, FileSystemStorage):
    """Django's own leaves half a file on a full disk, and can even take that for a whole one.

    A file is written beside its mark, and moved into place.
    """

    def _mark(self, name: str) -> Path:
        return Path(self.path(mark_of(name)))

    def delete(self, name: str) -> None:
        super().delete(name)
        self._mark(name).unlink(missing_ok=True)

    def _save(self, name: str, content: "File[Any]") -> str:
        target, mark = Path(self.path(name)), self._mark(name)
        draft = mark.with_name(f"{mark.name}.part")
        for folder in (Path(self.location), mark.parent, target.parent):
            folder.mkdir(0o700, parents=True, exist_ok=True)
        try:
            draft.touch(0o600)
            with draft.open("wb") as file:
                file.writelines(content.chunks())
                file.flush()
                os.fsync(file.fileno())  # before any row names it
            mark.touch(0o600)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)
        _this_thread.mark = mark_of(name)
        return name

    def marks(self) -> Iterator[tuple[str, datetime]]:
        for mark in (f"{MARKS}/{each.name}" for each in Path(self.path(MARKS)).glob("*")):
            with suppress(FileNotFoundError):
                yield mark, self.get_modified_time(mark)

    def settle_last(self) -> None:
        """The file that this thread saved last, whose transaction has ended."""
        if (mark := getattr(_this_thread, "mark", None)) and self.exists(mark):
            self._settle(mark)


class TemporaryUpload(TemporaryFileUploadHandler):
    """Gives the room back at once when a large upload does not fit."""

    def receive_data_chunk(self, raw_data: bytes, start: int) -> None:
        try:
            super().receive_data_chunk(raw_data, start)
            self.file.flush()
        except OSError:
            with suppress(OSError):  # closing deletes it, even if that fails too
                self.file.close()
            raise
