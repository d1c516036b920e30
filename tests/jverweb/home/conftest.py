from datetime import datetime

import pytest
from django.utils import timezone

from tests.projects.review.conftest import assigned_plan, assigned_report, plan, report, verifier

__all__ = ["assigned_plan", "assigned_report", "plan", "report", "verifier"]


@pytest.fixture
def today_is(monkeypatch):
    def set_clock(day):
        noon = timezone.make_aware(datetime.fromisoformat(f"{day}T12:00"))
        monkeypatch.setattr(timezone, "now", lambda: noon)

    return set_clock
