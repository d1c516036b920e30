"""004-B: the three ways to the heat, the three baselines, and the move between grid factors."""

from fractions import Fraction as F

import pytest

from tests.methodologies.documents import assert_tonnes, document, faults, output, ruling_keys, warning_codes

KEROSENE = {"energy": "fuel", "fuel": "灯油", "efficiency": "80 %"}
GENERATOR = {"energy": "generator", "fuel": "軽油", "efficiency": "300 %", "generator_efficiency": "30 %"}
GRID = {"energy": "grid", "efficiency": "100 %", "marginal_factor": "0.6 kgCO2/kWh"}
PER_USEFUL_GJ = F("0.0679") / F("0.8")

WHOLE_YEAR = {"date": "2011-04-01", "until": "2012-03-31"}
PELLETS = {"kind": "biomass_use", "amount": "10 t"}
HEAT = {"kind": "heat_output", "amount": "100 GJ"}
ONE_MWH = {"kind": "heat_output", "amount": "1 MWh"}
LOSS = {"kind": "exhaust_loss", "amount": "30 GJ"}
FLOW = {"volume": "500000 m3", "delta_t": "40 K", "specific_heat": "1.0 MJ/tK", "density": "0.0012 t/m3"}
FLOW_GJ = 500000 * 40 * F("0.0012") / 1000


def stove(method, *entries, baseline=KEROSENE, **settings):
    usual = {"heat_value": "18 GJ/t", "stove_efficiency": "75 %"}
    return document("dcs-004b", {"method": method, "baseline": baseline, **usual, **settings}, *entries)


def on_grid(start, *entries, baseline=GRID, grid_factor="0.4 kgCO2/kWh"):
    return stove("heat", *entries, baseline=baseline, project_start=start, grid_factor=grid_factor)


@pytest.mark.parametrize(
    ("method", "useful_gj", "excluded"),
    [("heat", 100, ["E1", "E3"]), ("loss", 180 - 30, ["E2"]), ("efficiency", 180 * F("0.75"), ["E2", "E3"])],
)
def test_each_method_uses_its_own_entries(method, useful_gj, excluded):
    result = output(stove(method, PELLETS, HEAT, LOSS))
    assert_tonnes(result["result"], useful_gj * PER_USEFUL_GJ)
    assert result["excluded"] == dict.fromkeys(excluded, "other_method")


def test_metered_heat_and_air_flow_add_up():
    result = output(stove("heat", HEAT, {"kind": "heat_output", **FLOW}))
    assert_tonnes(result["result"], (100 + FLOW_GJ) * PER_USEFUL_GJ)


def test_a_metered_amount_goes_before_the_flow_unless_the_entry_names_its_method():
    assert_tonnes(output(stove("heat", HEAT | FLOW))["result"], 100 * PER_USEFUL_GJ)
    assert_tonnes(output(stove("heat", HEAT | FLOW | {"method": "flow"}))["result"], FLOW_GJ * PER_USEFUL_GJ)


def test_an_incomplete_flow_names_what_it_lacks():
    entry = {"kind": "heat_output", "volume": "5 m3", "delta_t": "40 K"}
    assert faults(stove("heat", entry)) == [
        ("missing", "entries[0].specific_heat"),
        ("missing", "entries[0].density"),
    ]


def test_many_temperature_differences_make_one_sum():
    entries = [{"kind": "heat_output", **FLOW, "delta_t": f"{kelvin} K"} for kelvin in range(1, 61)]
    result = output(stove("heat", *entries))
    assert_tonnes(result["result"], FLOW_GJ / 40 * sum(range(1, 61)) * PER_USEFUL_GJ)
    assert len(result["trace"]["terms"]) < 15


def test_an_entrys_heat_value_goes_before_the_setting():
    result = output(stove("efficiency", PELLETS, PELLETS | {"heat_value": "15 MJ/kg"}))
    assert_tonnes(result["result"], (180 + 150) * F("0.75") * PER_USEFUL_GJ)


def test_only_counted_fuel_needs_a_heat_value():
    assert faults(stove("loss", PELLETS, LOSS, heat_value=None)) == [("missing", "settings.heat_value")]
    assert output(stove("heat", PELLETS, heat_value=None))["excluded"] == {"E1": "other_method"}


def test_losses_may_equal_the_fuels_heat_but_not_exceed_it():
    assert warning_codes(stove("loss", PELLETS, LOSS | {"amount": "180 GJ"})) == ["no_reduction"]
    assert faults(stove("loss", PELLETS, LOSS | {"amount": "180.001 GJ"})) == [("range", "entries")]


def test_a_faulty_fuel_entry_is_not_also_blamed_on_the_losses():
    assert faults(stove("loss", PELLETS | {"amount": "10"}, LOSS)) == [("unit", "entries[0].amount")]


def test_the_loss_method_without_losses_warns():
    assert warning_codes(stove("loss", PELLETS)) == ["no_exhaust_loss"]


def test_losses_are_judged_over_the_whole_period():
    settings = {"baseline": GRID, "project_start": "2010-10-01", "grid_factor": "0.4 kgCO2/kWh"}
    result = output(stove("loss", PELLETS | {"date": "2011-05-01"}, LOSS, **settings))
    assert_tonnes(result["result"], (180 * F("0.6") - 30 * F("0.5")) / F("3.6"))


def test_a_generators_fuel_is_divided_by_its_efficiency():
    result = output(stove("heat", HEAT, baseline=GENERATOR))
    assert_tonnes(result["result"], F(100, 3) / F("0.3") * F("0.0687"))
    assert "result_all_source" not in result


def test_a_stated_carbon_factor_goes_before_the_table():
    file = stove("heat", HEAT, baseline=KEROSENE | {"emission_factor": "0.018 tC/GJ"})
    assert_tonnes(output(file)["result"], 125 * F("0.018") * F(44, 12))
    assert "jver_fuel_table" not in ruling_keys(file)


def test_rulings_show_only_where_they_served():
    assert ruling_keys(stove("efficiency", PELLETS)) == {"jver_fuel_table", "whole_tonnes"}
    assert "useful_heat_subscript" in ruling_keys(stove("heat", HEAT))
    assert "useful_heat_subscript" in ruling_keys(stove("loss", PELLETS, LOSS))


@pytest.mark.parametrize(
    ("start", "day", "factor"),
    [
        ("2010-10-01", "2011-09-30", "0.6"),
        ("2010-10-01", "2011-10-01", "0.5"),
        ("2009-04-01", "2011-09-30", "0.5"),
        ("2009-04-01", "2011-10-01", "0.4"),
        # 31 August plus 30 months stops at 29 February.
        ("2009-08-31", "2012-02-28", "0.5"),
        ("2009-08-31", "2012-02-29", "0.4"),
    ],
)
def test_the_factor_moves_after_12_and_30_months(start, day, factor):
    result = output(on_grid(start, ONE_MWH | {"date": day}))
    assert_tonnes(result["result"], factor)
    assert_tonnes(result["result_all_source"], "0.4")


def test_an_entry_is_shared_over_fiscal_years_and_both_transitions():
    heat = {"kind": "heat_output", "date": "2011-04-01", "until": "2013-09-30", "amount": "914 MWh"}
    by_year = {"2011": "0.4 kgCO2/kWh", "2012": "0.5 kgCO2/kWh", "2013": "0.3 kgCO2/kWh"}
    file = on_grid("2011-01-01", heat, {"kind": "leakage", "amount": "2 tCO2"}, grid_factor=by_year)
    result = output(file | {"period": {"from": "2011-04-01", "to": "2013-09-30"}})
    days_and_factors = [(275, "0.6"), (91, "0.5"), (365, "0.55"), (91, "0.45"), (92, "0.3")]
    assert_tonnes(result["result"], sum(days * F(factor) for days, factor in days_and_factors) - 2)
    assert_tonnes(result["result_all_source"], 366 * F("0.4") + 365 * F("0.5") + 183 * F("0.3") - 2)


def test_the_all_source_factor_needs_no_start_and_no_second_result():
    result = output(
        on_grid(None, ONE_MWH, baseline={"energy": "grid", "efficiency": "250 %", "all_source": True})
    )
    assert_tonnes(result["result"], F("0.4") / F("2.5"))
    assert "result_all_source" not in result


def test_what_a_grid_baseline_needs():
    assert faults(on_grid(None, ONE_MWH)) == [("missing", "settings.project_start")]
    assert faults(on_grid("2011-04-01", ONE_MWH, grid_factor=None)) == [("missing", "settings.grid_factor")]
    other_year = {"2010": "0.4 kgCO2/kWh"}
    assert faults(on_grid("2011-04-01", ONE_MWH, grid_factor=other_year)) == [
        ("missing", "settings.grid_factor")
    ]


def test_leakage_is_shared_by_day_and_may_outweigh_the_baseline():
    leakage = {"kind": "leakage", "date": "2012-03-22", "until": "2012-04-10", "amount": "40 tCO2"}
    result = output(stove("heat", HEAT | WHOLE_YEAR, leakage))
    assert_tonnes(result["result"], 100 * PER_USEFUL_GJ - 20)
    assert (result["leakage"], result["creditable"]) == ("20", "0")


@pytest.mark.parametrize(
    ("settings", "code", "field"),
    [
        ({"contaminated_wood": True}, "ineligible", "contaminated_wood"),
        ({"new_stove": False}, "ineligible", "new_stove"),
        ({"stove_efficiency": None}, "missing", "stove_efficiency"),
        ({"stove_efficiency": "101 %"}, "range", "stove_efficiency"),
        ({"baseline": None}, "missing", "baseline"),
        ({"baseline": KEROSENE | {"efficiency": "101 %"}}, "range", "baseline.efficiency"),
        ({"baseline": KEROSENE | {"efficiency": "0 %"}}, "range", "baseline.efficiency"),
        ({"baseline": KEROSENE | {"fuel": None}}, "missing", "baseline.fuel"),
        (
            {"baseline": GENERATOR | {"generator_efficiency": None}},
            "missing",
            "baseline.generator_efficiency",
        ),
        (
            {"baseline": GENERATOR | {"generator_efficiency": "101 %"}},
            "range",
            "baseline.generator_efficiency",
        ),
        (
            {"baseline": GRID | {"marginal_factor": None}, "grid_factor": "0.4 kgCO2/kWh"},
            "missing",
            "baseline.marginal_factor",
        ),
    ],
)
def test_refused_settings(settings, code, field):
    assert faults(stove("efficiency", PELLETS, **settings)) == [(code, f"settings.{field}")]
