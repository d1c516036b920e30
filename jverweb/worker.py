"""The task worker, which `jverweb worker` runs alone and `jverweb serve` beside the web server."""

import logging
import threading
import time
import uuid

from django.db import Error, connections
from django_tasks_db.management.commands.db_worker import Worker

_PAUSE_SECONDS = 0.5
logger = logging.getLogger(__name__)


def queue_worker() -> Worker:
    return Worker(
        queue_names=["*"],
        excluded_queue_names=[],
        interval=_PAUSE_SECONDS,
        batch=False,
        backend_name="default",
        startup_delay=False,
        max_tasks=None,
        worker_id=uuid.uuid4().hex,
    )


class BackgroundWorker(threading.Thread):
    """A thread, so that it ends with the server however that is stopped."""

    def __init__(self) -> None:
        super().__init__(name="tasks", daemon=True)
        self._worker = queue_worker()

    def run(self) -> None:
        while self._worker.running:
            try:
                self._worker.run()
            except Error as error:
                logger.error(
                    "The worker cannot use the database (%s), and will try again.", type(error).__name__
                )
                time.sleep(10 * _PAUSE_SECONDS)
            finally:
                connections.close_all()

    def stop(self) -> None:
        self._worker.running = False
        self.join()
