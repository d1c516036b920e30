"""Yamaguchi's forest biomass: moisture, efficiencies, and what is deducted."""

from fractions import Fraction as F

import pytest

from methodologies.rules.shared.fuels import JVER_FUELS
from methodologies.rules.yamaguchi_biomass.inputs import YAMAGUCHI_FUELS
from tests.methodologies.documents import assert_tonnes, document, faults, output

PELLETS = {"kind": "biomass_use", "form": "pellet", "amount": "10 t"}
CHIPS = {"kind": "biomass_use", "form": "chip", "amount": "10 t", "moisture": "40 %"}
PER_DRY_TONNE = 20 * F("0.0679")


def heater(*entries, **settings):
    usual = {"replaced_fuel": "灯油", "equipment": "boiler", "efficiency": "80 %", "old_equipment": "boiler"}
    return document("yamaguchi-biomass", usual | settings, *entries)


@pytest.mark.parametrize(
    ("settings", "ratio"),
    [
        ({}, F(80, 100)),
        ({"old_equipment": "oil_stove"}, F(80, 86)),
        ({"old_equipment": "gas_stove"}, F(80, 82)),
        ({"old_efficiency": "90 %"}, F(80, 90)),
        ({"old_efficiency": "90 %", "old_equipment": None}, F(80, 90)),
        ({"equipment": "pellet_stove"}, F(80, 100)),
        ({"equipment": "pellet_stove", "efficiency": None}, F(60, 100)),
    ],
)
def test_a_stated_efficiency_goes_before_the_default(settings, ratio):
    assert_tonnes(output(heater(PELLETS, **settings))["baseline"], 10 * PER_DRY_TONNE * ratio)


def test_chips_lose_their_moisture_and_pellets_have_none():
    result = output(heater(CHIPS, CHIPS | {"moisture": "25 %"}, PELLETS | {"moisture": "10 %"}))
    assert_tonnes(result["baseline"], (6 + F("7.5") + 10) * PER_DRY_TONNE * F("0.8"))


def test_biomass_from_another_prefecture_is_excluded():
    result = output(heater(PELLETS | {"prefecture": "山口県"}, CHIPS | {"prefecture": "島根県"}))
    assert_tonnes(result["baseline"], 10 * PER_DRY_TONNE * F("0.8"))
    assert result["excluded"] == {"E2": "outside_prefecture"}


def test_backup_fuel_and_power_are_deducted():
    backup = {"kind": "fuel_use", "stage": "auxiliary", "fuel": "灯油", "amount": "100 l"}
    power = {"kind": "electricity_use", "stage": "auxiliary", "amount": "1 MWh"}
    own_power = power | {"stage": "processing", "emission_factor": "0.2 kgCO2/kWh"}
    result = output(heater(PELLETS, backup, power, own_power, grid_factor="0.6 kgCO2/kWh"))
    assert_tonnes(result["project"], F("3.67") * F("0.0679") + F("0.6") + F("0.2"))


@pytest.mark.parametrize(
    ("used", "creditable"), [("10.739 MWh", "0.13"), ("10.7391 MWh", "0.12"), ("11 MWh", "0")]
)
def test_the_certified_amount_is_rounded_half_up_and_never_negative(used, creditable):
    # The baseline is 10.864 t, so the first case leaves exactly 0.125 t.
    power = {"kind": "electricity_use", "stage": "auxiliary", "amount": used}
    assert output(heater(PELLETS, power, grid_factor="1 tCO2/MWh"))["creditable"] == creditable


def test_the_fuel_table_is_cited_as_the_standards_own_and_agrees_with_jver():
    def figures(table):
        return [(row.fuel, row.unit, row.gj_per_unit, row.tco2_per_gj) for row in table.bundled.rows]

    assert figures(YAMAGUCHI_FUELS) == figures(JVER_FUELS)
    (factor,) = (term for term in output(heater(PELLETS))["trace"]["terms"] if term["symbol"] == "CEF")
    assert "別表5" in factor["source"]


@pytest.mark.parametrize(
    ("file", "fault"),
    [
        (heater(PELLETS, efficiency=None), ("missing", "settings.efficiency")),
        (heater(PELLETS, efficiency="101 %"), ("range", "settings.efficiency")),
        (heater(PELLETS, old_efficiency="0 %"), ("range", "settings.old_efficiency")),
        (heater(PELLETS, old_equipment=None), ("missing", "settings.old_equipment")),
        (heater(CHIPS | {"moisture": None}), ("missing", "entries[0].moisture")),
        (heater(CHIPS | {"moisture": "100 %"}), ("range", "entries[0].moisture")),
        (heater(CHIPS | {"prefecture": "山口"}), ("unknown", "entries[0].prefecture")),
        (heater({"kind": "transport"}), ("unknown", "entries[0].kind")),
    ],
)
def test_refusals(file, fault):
    assert faults(file) == [fault]
