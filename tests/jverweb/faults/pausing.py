"""Pauses whoever has just saved a row of the model that the file `armed` names, until `paused` is deleted."""

import os
import time
from pathlib import Path

from django.apps import AppConfig
from django.db.models.signals import post_save


def pause(sender, **_details):
    signals = Path(os.environ["FAULT_SIGNALS"])
    armed, paused = signals / "armed", signals / "paused"
    if armed.exists() and armed.read_text() == sender.__name__:
        armed.rename(paused)
        while paused.exists():
            time.sleep(0.05)


class Pausing(AppConfig):
    name = "tests.jverweb.faults"

    def ready(self):
        from projects.tasks import progress, views

        post_save.connect(pause)
        # So that no test waits half a minute for a death to show, and every job leads to its page.
        progress.SILENCE_SECONDS, views._PATIENCE_SECONDS = 5, 0
