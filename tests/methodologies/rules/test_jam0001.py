"""JAM0001, and the emissions of supplying biomass that it shares with JAM0003."""

from fractions import Fraction as F

import pytest

from tests.methodologies.documents import assert_tonnes, document, faults, output, ruling_keys

CHIPS = {"kind": "biomass_use", "amount": "100 t"}
HARVEST = {"kind": "fuel_use", "stage": "harvest", "fuel": "軽油", "amount": "1 kl"}
POWER = {"kind": "electricity_use", "stage": "processing", "amount": "10 MWh"}
TRIP = {"kind": "transport", "cargo": "feedstock", "fuel": "軽油"}
DIESEL_PER_KL = F("38.2") * F("0.0686")


def boiler(*entries, **settings):
    return document("jam0001", {"replaced_fuel": "A重油", "heat_value": "10 GJ/t", **settings}, *entries)


def test_an_entrys_heat_value_goes_before_the_setting():
    result = output(boiler(CHIPS, CHIPS | {"heat_value": "12 MJ/kg"}))
    assert_tonnes(result["baseline"], (1000 + 1200) * F("0.0693"))


def test_many_heat_values_make_one_sum_that_is_still_shared_by_day():
    half_inside = {"date": "2012-03-31", "until": "2012-04-01"}
    entries = [CHIPS | half_inside | {"heat_value": f"{gj} GJ/t"} for gj in range(1, 41)]
    result = output(boiler(*entries))
    assert_tonnes(result["baseline"], 50 * sum(range(1, 41)) * F("0.0693"))
    assert [len(entries) for entries in result["entries_by_term"].values()] == [40]


@pytest.mark.parametrize("fuel", ["A重油", None])
def test_a_stated_factor_goes_before_the_table(fuel):
    assert output(boiler(CHIPS, replaced_fuel=fuel, emission_factor="0.07 tCO2/GJ"))["baseline"] == "70"


def test_the_drafts_own_fuel_table_serves():
    assert_tonnes(output(boiler(CHIPS, replaced_fuel="B・C重油"))["baseline"], "71.5")
    assert faults(boiler(CHIPS, replaced_fuel="C重油")) == [("unknown", "settings.replaced_fuel")]


def test_harvest_counts_only_when_it_is_for_fuel():
    assert_tonnes(output(boiler(HARVEST))["project"], DIESEL_PER_KL)
    result = output(boiler(HARVEST, HARVEST | {"stage": "processing"}, thinning_for_fuel=False))
    assert_tonnes(result["project"], DIESEL_PER_KL)
    assert result["excluded"] == {"E1": "harvest_not_for_fuel"}


def test_transport_counts_without_prefectures():
    file = boiler(TRIP | {"amount": "500 l"})
    assert_tonnes(output(file)["project"], DIESEL_PER_KL / 2)
    assert "jver_transport_methods" not in ruling_keys(file)


def test_a_default_economy_brings_the_jver_correction():
    file = boiler(
        TRIP | {"fuel": "ガソリン", "distance": "933 km", "payload": "kei", "operation": "commercial"}
    )
    litres = 933 / F("9.33")
    assert_tonnes(output(file)["project"], litres / 1000 * F("34.6") * F("0.0671") * F("1.2"))
    assert "jver_transport_methods" in ruling_keys(file)


def test_much_coal_needs_no_measured_values():
    coal = HARVEST | {"stage": "processing", "fuel": "一般炭", "amount": "200 t"}
    assert_tonnes(output(boiler(coal))["project"], 200 * F("26.6") * F("0.0906"))


def test_metered_gas_is_corrected():
    meter = {"amount": "1000 m3", "temperature": "20 °C", "pressure": "103 kPa"}
    normal = F("273.15") / F("293.15") * 103 / F("101.325")
    result = output(boiler(HARVEST | {"stage": "processing", "fuel": "都市ガス", **meter}))
    assert_tonnes(result["project"], normal * F("41.1") * F("0.0506"))


@pytest.mark.parametrize(
    ("file", "expected"),
    [
        (boiler(CHIPS, new_boiler=True), [("ineligible", "settings.new_boiler")]),
        (boiler(CHIPS, replaced_fuel=None), [("missing", "settings.replaced_fuel")]),
        (
            boiler(CHIPS, POWER, heat_value=None),
            [("missing", "settings.heat_value"), ("missing", "settings.grid_factor")],
        ),
        (
            boiler(POWER | {"emission_factor": "0.1 kgCO2/kWh"}),
            [("ineligible", "entries[0].emission_factor")],
        ),
        (boiler(POWER | {"stage": "auxiliary"}), [("unknown", "entries[0].stage")]),
        (boiler(HARVEST | {"stage": "auxiliary"}), [("unknown", "entries[0].stage")]),
    ],
)
def test_refusals(file, expected):
    assert faults(file) == expected
