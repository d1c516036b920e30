import pytest

from tests.monitoring.api.callers import Caller


@pytest.fixture
def api(operator):
    return Caller(operator)


@pytest.fixture
def base(period):
    return f"projects/{period.project_id}"
