"""How far a task has got, and that it is still alive."""

import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import islice
from typing import Any, TypeVar

from django.core.cache import caches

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
        rest, done = iter(items), 0
        while batch := list(islice(rest, _BATCH)):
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
