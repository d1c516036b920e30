"""JAM0002, and the net generation that it shares with JAM0003."""

import pytest

from methodologies import registry
from methodologies.engine.problems import Refused
from tests.methodologies.documents import document, faults, output, ruling_keys, warning_codes

GENERATION = {"kind": "generation", "amount": "100 MWh"}
AUXILIARY = {"kind": "electricity_use", "stage": "auxiliary", "amount": "4000 kWh"}
CALENDAR_2012 = {"period": {"from": "2012-01-01", "to": "2012-12-31"}}


def plant(*entries, **settings):
    return document("jam0002", {"source": "wind", "grid_factor": "0.5 kgCO2/kWh", **settings}, *entries)


@pytest.mark.parametrize("source", ["wind", "hydro", "solar", "geothermal"])
def test_auxiliary_use_comes_off_the_baseline(source):
    result = output(plant(GENERATION, AUXILIARY, source=source))
    assert (result["baseline"], result["project"], result["result"]) == ("48", "0", "48")


def test_biomass_is_sent_to_jam0003():
    with pytest.raises(Refused) as refusal:
        registry.calculate(plant(GENERATION, source="biomass"))
    (problem,) = refusal.value.problems
    assert (problem.code, problem.field) == ("ineligible", "settings.source")
    assert "jam0003" in problem.message


def test_an_idle_plant_earns_nothing():
    result = output(plant(AUXILIARY))
    assert (result["result"], result["creditable"]) == ("-2", "0")
    assert warning_codes(plant(AUXILIARY)) == ["no_reduction"]


def test_only_the_days_inside_the_period_count():
    file = plant(GENERATION | {"date": "2011-03-29", "until": "2011-04-01"})
    assert output(file)["result"] == "12.5"
    assert "shared_by_day" in ruling_keys(file)


def test_a_fiscal_year_needs_its_factor_only_if_it_has_entries():
    only_2012 = {"2012": "0.5 kgCO2/kWh"}
    summer = GENERATION | {"date": "2012-07-01"}
    assert output(plant(summer, grid_factor=only_2012) | CALENDAR_2012)["result"] == "50"
    with_winter = plant(summer, AUXILIARY | {"date": "2012-03-31"}, grid_factor=only_2012) | CALENDAR_2012
    assert faults(with_winter) == [("missing", "settings.grid_factor")]


@pytest.mark.parametrize(
    ("file", "fault"),
    [
        (plant(GENERATION, source=None), ("missing", "settings.source")),
        (plant(GENERATION, source="tidal"), ("unknown", "settings.source")),
        (plant(GENERATION, grid_factor=None), ("missing", "settings.grid_factor")),
        (plant(GENERATION | {"amount": "100 kW"}), ("unit", "entries[0].amount")),
        (plant(AUXILIARY | {"emission_factor": "0 kgCO2/kWh"}), ("ineligible", "entries[0].emission_factor")),
        (plant(AUXILIARY | {"stage": "processing"}), ("unknown", "entries[0].stage")),
        (plant({"kind": "fuel_use"}), ("unknown", "entries[0].kind")),
    ],
)
def test_refusals(file, fault):
    assert faults(file) == [fault]
