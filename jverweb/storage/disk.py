"""Files in the data folder, each of which stays whole and with its row, or not at all."""

import os
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote

from django.apps import apps
from django.core.files import File
from django.core.files.storage import FileSystemStorage
from django.core.files.uploadhandler import TemporaryFileUploadHandler
from django.db import models

_SETTLING_SECONDS = 2 * 3600  # longer than any transaction
_this_thread = threading.local()


class DiskStorage(FileSystemStorage):
    """Django's own leaves half a file on a full disk, and can even take that for a whole one.

    A file is written in `unsettled/` and moved into place. An empty mark stays there, so that a file
    whose row was never committed can be found without ever doubting an older file.
    """

    @property
    def _marks(self) -> Path:
        return Path(self.path("unsettled"))

    def _mark(self, name: str) -> Path:
        return self._marks / quote(name, safe="")

    def delete(self, name: str) -> None:
        super().delete(name)
        self._mark(name).unlink(missing_ok=True)

    def _save(self, name: str, content: "File[Any]") -> str:
        target, mark = Path(self.path(name)), self._mark(name)
        draft = mark.with_name(f"{mark.name}.part")
        for folder in (Path(self.location), self._marks, target.parent):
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
        _this_thread.mark = mark
        return name

    def settle(self) -> None:
        """Removes what killed processes and failed transactions left."""
        for mark in self._marks.glob("*"):
            with suppress(FileNotFoundError):
                if time.time() - mark.stat().st_mtime > _SETTLING_SECONDS:
                    self._settle(mark)

    def settle_last(self) -> None:
        """The file that this thread saved last, whose transaction has ended."""
        if (mark := getattr(_this_thread, "mark", None)) and mark.exists():
            self._settle(mark)

    def _settle(self, mark: Path) -> None:
        if not _is_recorded(name := unquote(mark.name)):
            self.delete(name)
        mark.unlink(missing_ok=True)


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


def _is_recorded(name: str) -> bool:
    return any(
        models.QuerySet(model).filter(**{field.name: name}).exists()
        for model in apps.get_models()
        for field in model._meta.fields
        if isinstance(field, models.FileField)
    )
