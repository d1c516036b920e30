"""Each new file leaves a mark, so that one whose row was never committed is found without doubting older ones."""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from datetime import datetime, timedelta
from urllib.parse import quote, unquote

from django.apps import apps
from django.core.files.storage import Storage
from django.db import models
from django.utils import timezone

MARKS = "unsettled"
_SETTLING_TIME = timedelta(hours=2)  # longer than any transaction


def mark_of(name: str) -> str:
    return f"{MARKS}/{quote(name, safe='')}"


class SettlingStorage(Storage, ABC):
    @abstractmethod
    def marks(self) -> Iterator[tuple[str, datetime]]:
        """Each by its name in the storage, with when it was made."""

    def settle(self) -> None:
        """Removes what killed processes and failed transactions left."""
        for mark, made in self.marks():
            if timezone.now() - made > _SETTLING_TIME:
                self._settle(mark)

    def _settle(self, mark: str) -> None:
        if not _is_recorded(name := unquote(mark.removeprefix(f"{MARKS}/"))):
            self.delete(name)
        self.delete(mark)


def _is_recorded(name: str) -> bool:
    return any(
        models.QuerySet(model).filter(**{field.name: name}).exists()
        for model in apps.get_models()
        for field in model._meta.fields
        if isinstance(field, models.FileField)
    )
