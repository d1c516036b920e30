"""A methodology from another package needs no view, template or migration."""

from pathlib import Path

import pytest

from methodologies import registry
from tests.browser.test_methodologies import from_registration_to_report

pytestmark = pytest.mark.browser
YEAR = {"from": "2011-04-01", "to": "2012-03-31"}
DEMO = {
    "name": "見本体育館の照明",
    "summary": "架空の体育館です。",
    "site": {"name": "見本体育館", "prefecture": "長野県", "address": "架空郡見本町"},
    "conditions": {"replaces": "水銀灯を更新する。"},
    "settings": {"saved_power": "12 kW", "grid_factor": {"2011": "0.5 kgCO2/kWh", "2012": "0.6 kgCO2/kWh"}},
    "estimate": [{"kind": "lighting", "hours": "3000 h"}],
    "period": YEAR,
    "entries": [{"kind": "lighting", "date": YEAR["from"], "until": YEAR["to"], "hours": "2750 h"}],
}


@pytest.fixture
def plugin(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parent.parent / "plugin")
    registry.methodologies.cache_clear()
    yield registry.methodologies()["led-lighting"]
    registry.methodologies.cache_clear()


def test_from_its_entry_point_to_its_report(plugin, visit, operator):
    plan, report, _seller = from_registration_to_report(visit, plugin, DEMO)
    assert "排出削減量18.000tCO2" in plan  # 0.012 MW × 3000 h × 0.5
    assert "排出削減量16.500tCO2" in report
    assert "見本報告書" in report
