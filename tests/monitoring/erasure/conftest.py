from datetime import datetime

import pytest
from django.utils import timezone


@pytest.fixture
def travel(monkeypatch):
    """Sets the clock to noon of a day."""

    def to(day):
        moment = timezone.make_aware(datetime.fromisoformat(f"{day}T12:00"))
        monkeypatch.setattr(timezone, "now", lambda: moment)

    return to


@pytest.fixture(autouse=True)
def _own_files(settings, tmp_path):
    """So that a search of the storage meets no other test's files."""
    settings.MEDIA_ROOT = tmp_path / "files"
