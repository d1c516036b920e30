"""The task worker, which `jverweb worker` runs alone and `jverweb serve` beside the web server."""

import logging
import threading
import time
import uuid

from django.core.files.storage import default_storage
from django.db import Error, connections
from django_tasks_db.management.commands.db_worker import Worker

from jverweb.storage.settling import SettlingStorage
from projects.tasks.services import remove_expired

_PAUSE_SECONDS = 0.5
_TIDYING_SECONDS = 60
logger = logging.getLogger(__name__)


def queue_worker() -> Worker:
    """Its `run` returns when the queue is empty."""
    return Worker(
        queue_names=["*"],
        excluded_queue_names=[],
        interval=_PAUSE_SECONDS,
        batch=True,
        backend_name="default",
        startup_delay=False,
        max_tasks=None,
        worker_id=uuid.uuid4().hex,
    )


class BackgroundWorker(threading.Thread):
    """A thread, so that it ends with the server however that is stopped."""

    def __init__(self) -> None:
        super().__init__(name="tasks", daemon=True)
        self._worker, self._stopping, self._next_tidying = queue_worker(), threading.Event(), 0.0

    def run(self) -> None:
        pause = 0.0
        while not self._stopping.wait(pause):
            try:
                self._tidy()
                self._worker.run()
                pause = _PAUSE_SECONDS
            except Error as error:
                logger.error(
                    "The worker cannot use the database (%s), and will try again.", type(error).__name__
                )
                pause = 10 * _PAUSE_SECONDS
            finally:
                connections.close_all()

    def _tidy(self) -> None:
        if time.monotonic() < self._next_tidying:
            return
        self._next_tidying = time.monotonic() + _TIDYING_SECONDS
        try:
            remove_expired()
            if isinstance(default_storage, SettlingStorage):
                default_storage.settle()
        except Exception as error:  # a bucket's listing fails with boto's errors, and must not end the worker
            logger.error("Expired files could not be removed: %s", type(error).__name__)

    def stop(self) -> None:
        self._worker.running = False
        self._stopping.set()
        self.join()
