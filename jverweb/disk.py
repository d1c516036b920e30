"""Files in the data folder, each of which appears whole or not at all."""

import os
import threading
import time
from contextlib import suppress
from pathlib import Path
from tempfile import mkstemp
from typing import Any

from django.core.files import File
from django.core.files.storage import FileSystemStorage
from django.utils._os import safe_makedirs  # type: ignore[attr-defined]

_UNFINISHED = "unfinished"
_ABANDONED_SECONDS = 3600


class DiskStorage(FileSystemStorage):
    """Django's own leaves half a file on a full disk, and can even take that for a whole one."""

    _this_thread = threading.local()

    def _save(self, name: str, content: "File[Any]") -> str:
        target, drafts = Path(self.path(name)), self.path(_UNFINISHED)
        for folder in (str(target.parent), drafts):
            safe_makedirs(folder, self.directory_permissions_mode or 0o700, exist_ok=True)
        handle, draft = mkstemp(dir=drafts)  # only its owner can read it
        try:
            with os.fdopen(handle, "wb") as file:
                file.writelines(content.chunks())
                file.flush()
                os.fsync(file.fileno())  # before any row names it
            Path(draft).replace(target)
        finally:
            Path(draft).unlink(missing_ok=True)
        self._this_thread.saved = name
        return name

    @property
    def last_saved(self) -> str | None:
        """By this thread."""
        return getattr(self._this_thread, "saved", None)

    def remove_abandoned(self) -> None:
        """What a killed process was writing."""
        for draft in Path(self.path(_UNFINISHED)).glob("*"):
            with suppress(FileNotFoundError):
                if time.time() - draft.stat().st_mtime > _ABANDONED_SECONDS:
                    draft.unlink()
