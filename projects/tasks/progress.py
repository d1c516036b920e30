"""How far a task has got, and that it is still alive."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import timedelta
from typing import Any, TypeVar

from django.core.cache import caches
from django.utils import timezone
from django.utils.translation import gettext as _
from django_tasks import TaskResultStatus, default_task_backend
from django_tasks.exceptions import TaskResultDoesNotExist

from methodologies.engine.batching import batched
from methodologies.engine.text import Label

SILENCE_SECONDS = 30  # a task that has said nothing for this long is dead
_BATCH = 2000
T = TypeVar("T")


class Progress:
    def __init__(self) -> None:
        self.now: dict[str, Any] = {}

    def report(self, step: Label, done: int = 0, total: int = 0) -> None:
        self.now = {"step": str(step), "done": done, "total": total}

    def batches(self, step: Label, items: Iterable[T], total: int) -> Iterator[list[T]]:
        done = 0
        for batch in batched(items, _BATCH):
            self.report(step, done, total)
            yield batch
            done += len(batch)


@contextmanager
def published(task_id: str) -> Iterator[Progress]:
    """From a thread of its own, so that a long calculation does not look like death."""
    progress, finished = Progress(), threading.Event()

    def publish() -> None:
        while True:
            with suppress(OSError):  # a full disk is the task's to report
                caches["progress"].set(task_id, progress.now, SILENCE_SECONDS)
            if finished.wait(0.5):
                return

    thread = threading.Thread(target=publish, daemon=True)
    thread.start()
    try:
        yield progress
    finally:
        finished.set()
        thread.join()
        caches["progress"].delete(task_id)


def progress_of(task_id: str) -> dict[str, Any] | None:
    found: dict[str, Any] | None = caches["progress"].get(task_id)
    return found


def activity_of(task_id: str) -> dict[str, Any] | None:
    """What an unfinished task is doing, or None if it died. The queue never notices a killed worker."""
    if (progress := progress_of(task_id)) is not None:
        return progress
    try:
        result = default_task_backend.get_result(task_id)
    except TaskResultDoesNotExist:
        return None
    if result.status == TaskResultStatus.READY:
        return {"step": _("順番を待っています"), "is_queued": True}
    # It may have only just begun, or have finished since the caller read its row.
    last = result.finished_at or result.started_at
    recent = last and timezone.now() - last < timedelta(seconds=SILENCE_SECONDS)
    return {} if recent else None
