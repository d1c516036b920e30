"""One fault hides no other that does not depend on it."""

from copy import deepcopy
from fractions import Fraction

import pytest

from jverweb.demo.projects import demo_file, demo_ids
from methodologies import registry
from methodologies.engine.problems import Refused
from tests.methodologies.documents import assert_tonnes, document, faults, output

POWER = {"kind": "electricity_use", "stage": "processing", "amount": "100 kWh"}
CONSENT = {"date": "2000-01-01", "method": "web", "stove_only": True}
NO_GRID_FACTOR = ("missing", "settings.grid_factor")
BOILER = {
    "rated_output": "2 MW",
    "efficiency": "85 %",
    "efficiency_basis": "hhv",
    "replaced": [{"fuel": "灯油"}],
}


def test_a_bad_date_does_not_hide_a_unit_that_the_fuel_cannot_have():
    diesel = {"kind": "fuel_use", "stage": "processing", "fuel": "軽油", "amount": "5 kg"}
    file = document("jver-e007", {}, diesel | {"date": "2011-13-01", "until": "2011-12-31"})
    assert faults(file) == [("range", "entries[0].date"), ("unit", "entries[0].amount")]


@pytest.mark.parametrize(
    ("methodology", "settings", "fault"),
    [
        ("jver-e007", {"stove": []}, ("unknown", "settings.stove")),
        ("jver-e007", {"project_start": "2011-04-02"}, ("range", "settings.project_start")),
        ("jver-e007", {"baseline": {"method": "lowest"}}, ("missing", "settings.baseline.candidates")),
        ("jam0001", {"replaced_fuel": "灯油", "new_boiler": True}, ("ineligible", "settings.new_boiler")),
        ("jam0001", {}, ("missing", "settings.replaced_fuel")),
        (
            "yamaguchi-biomass",
            {"equipment": "boiler", "old_equipment": "boiler", "replaced_fuel": "灯油"},
            ("missing", "settings.efficiency"),
        ),
    ],
)
def test_a_bad_setting_does_not_hide_the_missing_grid_factor(methodology, settings, fault):
    assert faults(document(methodology, settings, POWER)) == [fault, NO_GRID_FACTOR]


def test_a_bad_grid_factor_is_not_also_missing():
    assert faults(document("jver-e007", {"grid_factor": "0.5"}, POWER)) == [("unit", "settings.grid_factor")]


def test_every_fault_of_a_boiler_and_of_the_project_around_it():
    boiler = BOILER | {
        "efficiency": "0 %",
        "replaced": [{"fuel": "重油"}],
        "surplus": {"method": "capacity", "capacity": "1 MW"},
    }
    assert set(faults(document("jver-e002", {"boilers": {"A": boiler}}, POWER))) == {
        ("missing", "settings.project_start"),
        ("range", "settings.boilers.A.efficiency"),
        ("unknown", "settings.boilers.A.replaced[0].fuel"),
        ("measured_value_required", "settings.boilers.A.efficiency_source"),
        ("ineligible", "settings.boilers.A.surplus.method"),
        ("missing", "settings.all_feedstock_unused"),
        NO_GRID_FACTOR,
    }


def test_a_bad_method_is_the_only_fault_of_the_fields_that_depend_on_it():
    trip = {"kind": "transport", "cargo": "product", "method": "walk", "fuel": "LPG", "amount": "5 kg"}
    file = document("jam0001", {"replaced_fuel": "灯油"}, trip)
    assert faults(file) == [("unknown", "entries[0].method")]


def _places(node, path=()):
    for key, value in node.items() if isinstance(node, dict) else enumerate(node):
        yield (*path, key)
        if isinstance(value, dict | list):
            yield from _places(value, (*path, key))


@pytest.mark.parametrize("methodology", demo_ids())
def test_rules_survive_any_one_setting_being_absent_or_wrong(methodology):
    demo = demo_file(methodology)
    file = {"format": 1, "methodology": methodology} | {
        key: demo[key] for key in ("period", "settings", "entries")
    }
    file["settings"] = file["settings"] | {"misspelt": 1}
    file["participants"] = [
        {"id": each["id"], "replaced": {"fuel": "電力"}, "consents": [CONSENT]}
        for each in demo.get("participants", [])
    ]
    for *parents, last in _places(demo["settings"]):
        for wrong in (None, [[]]):
            holder = (broken := deepcopy(file))["settings"]
            for key in parents:
                holder = holder[key]
            holder[last] = wrong
            with pytest.raises(Refused):
                registry.calculate(broken)
    assert faults(file) == [("unknown", "settings.misspelt")]


def test_a_note_among_the_packages_is_no_package():
    packages = {"note": "2011年に採寸", "name": {"shape": "bundle", "radius": "1 m", "length": "1 m"}}
    sale = {"kind": "firewood_sale", "package": "name", "count": 1}
    assert output(document("jver-e007", {"packages": packages}, sale))["excluded"] == {"E1": "no_consent"}
    file = document("jver-e007", {"packages": packages}, sale | {"package": "note"})
    assert faults(file) == [("unknown", "entries[0].package")]


def test_jam_transport_needs_no_cargo():
    trip = {"kind": "transport", "fuel": "軽油", "amount": "1 kl"}
    file = document("jam0001", {"replaced_fuel": "灯油"}, trip)
    assert_tonnes(output(file)["project"], Fraction("38.2") * Fraction("0.0686"))
