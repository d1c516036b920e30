"""Run background tasks, on PostgreSQL, beside `jverweb web`."""

import argparse
import signal
import threading
from contextlib import suppress
from pathlib import Path

from jverweb.commands import starting
from methodologies.engine.text import _

BEAT_SECONDS = 5


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--heartbeat", type=Path, metavar="FILE", help="touched for `jverweb health`")
    starting.add_data_dir(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    starting.require_shared_settings()
    with starting.installation(options.data_dir):
        starting.migrate()

    from jverweb.serving.worker import BackgroundWorker

    stopping, worker = threading.Event(), BackgroundWorker()
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, lambda *_signal: stopping.set())
    worker.start()
    _beat(options.heartbeat)
    print("タスクを待っています (waiting for tasks)", flush=True)
    while not stopping.wait(BEAT_SECONDS):
        if not worker.is_alive():
            raise SystemExit(_("ワーカーが予期せず止まりました。"))
        _beat(options.heartbeat)
    worker.stop()  # after the task in hand
    return 0


def _beat(file: Path | None) -> None:
    from django.db import Error, connection

    if file:
        # The silence is the report.
        with suppress(Error, OSError):
            connection.close()
            connection.ensure_connection()
            file.touch()
