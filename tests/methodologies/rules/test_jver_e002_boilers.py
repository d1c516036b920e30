"""Pellet boilers, the fuels that they replace, and the cap on surplus heat."""

from fractions import Fraction as F

import pytest

from methodologies.rules.shared.fuels import JVER_FUELS
from tests.methodologies.documents import (
    faults,
    output,
    ruling_keys,
    warning_codes,
)
from tests.methodologies.pellets import (
    AT,
    BOILER,
    GAS,
    HEAT,
    LPG,
    METERED,
    OIL,
    USE,
    analysis,
    assert_baseline,
    assert_pellet_gj,
    lot,
    metered,
    mixed,
    project,
)


class TestBoilers:
    def test_plain_case_has_no_warning_and_only_the_rulings_that_bear_on_it(self):
        file = project(USE, analysis())
        assert_pellet_gj(file, 366 * 18)
        assert warning_codes(file) == []
        assert ruling_keys(file) == {"jver_fuel_table", "whole_tonnes"}

    def test_each_boiler_uses_its_own_method_and_fuel(self):
        boilers = {"A": BOILER, "B": {**METERED, "replaced": [{"fuel": "LPG"}]}}
        heat_of_b, use_of_b = {**HEAT, "boiler": "B"}, {**USE, "boiler": "B"}
        file = project(USE, heat_of_b, HEAT, use_of_b, analysis(), boilers=boilers)
        assert_baseline(file, 366 * 18 * F("0.8") * OIL + 1000 * LPG)
        assert output(file)["excluded"] == {"E3": "other_method", "E4": "other_method"}

    @pytest.mark.parametrize(
        "boiler",
        [
            {"rated_output": "1 MW"},
            {"rated_output": "5 MW", "efficiency_source": "measured"},
            {"rated_output": None, "efficiency_source": "measured"},
        ],
    )
    def test_accepted_efficiency_sources(self, boiler):
        assert_pellet_gj(project(USE, analysis(), boiler=boiler), 366 * 18)

    def test_metered_heat_ignores_the_efficiency(self):
        assert_baseline(metered(boiler={"rated_output": "5 MW", "efficiency_basis": None}), 1000 * OIL)

    @pytest.mark.parametrize(
        ("boiler", "code", "field"),
        [
            ({"rated_output": "1000.1 kW"}, "measured_value_required", "efficiency_source"),
            ({"rated_output": None}, "missing", "rated_output"),
            ({"efficiency": None}, "missing", "efficiency"),
            ({"efficiency_basis": None}, "missing", "efficiency_basis"),
            ({"efficiency": "0 %"}, "range", "efficiency"),
            ({"efficiency": "100.1 %"}, "range", "efficiency"),
            ({"baseline_efficiency": "90 %"}, "missing", "baseline_efficiency_basis"),
            (
                {"baseline_efficiency": "101 %", "baseline_efficiency_basis": "hhv"},
                "range",
                "baseline_efficiency",
            ),
            ({"method": "heat"}, "ineligible", "method"),
            ({"replaced": []}, "missing", "replaced"),
            ({"surplus": {"method": "capacity", "capacity": "1 MW"}}, "ineligible", "surplus.method"),
            (
                {"surplus": {"method": "history", "heat_before": "1 GJ", "service_before": 0}},
                "range",
                "surplus.service_before",
            ),
        ],
    )
    def test_refused_boilers(self, boiler, code, field):
        assert faults(project(USE, analysis(), boiler=boiler)) == [(code, f"{AT}.{field}")]

    @pytest.mark.parametrize(("percent", "warnings"), [(105, []), (120, ["efficiency_above_100"])])
    def test_lhv_efficiency_may_pass_100(self, percent, warnings):
        file = project(USE, analysis(), boiler={"efficiency": f"{percent} %", "efficiency_basis": "lhv"})
        assert_baseline(file, 366 * 18 * F(percent, 100) * F("0.9") * OIL)
        assert warning_codes(file) == warnings

    @pytest.mark.parametrize(
        ("boiler", "warnings"),
        [
            ({"new": True}, ["baseline_fuel_evidence"]),
            ({"new": True, "replaced_rule": "lowest"}, []),
            ({"rated_output": "13.953 kW"}, ["e003_available"]),
            ({"rated_output": "13.954 kW"}, []),
        ],
    )
    def test_boiler_warnings(self, boiler, warnings):
        assert warning_codes(metered(boiler=boiler)) == warnings

    def test_project_start_and_a_known_boiler_are_required(self):
        assert faults(metered(project_start=None)) == [("missing", "settings.project_start")]
        assert faults(metered({**HEAT, "boiler": "Z"})) == [("unknown", "entries[1].boiler")]

    def test_one_meter_does_not_hide_the_gaps_of_another(self):
        boilers = dict.fromkeys("AB", BOILER | METERED)
        file = project(HEAT, {**HEAT, "boiler": "B", "until": "2012-02-29"}, boilers=boilers)
        (warning,) = output(file)["warnings"]
        assert "（B）" in warning["message"] and "2012年3月" in warning["message"]


class TestReplacedFuels:
    LHV = {"baseline_efficiency": "90 %", "baseline_efficiency_basis": "lhv"}
    COAL = {"fuel": "輸入一般炭", "amount": "100 t"}

    @pytest.mark.parametrize(("fuel", "factor", "ratio"), [("LPG", LPG, "0.95"), ("都市ガス", GAS, "0.90")])
    def test_baseline_efficiency_on_lhv(self, fuel, factor, ratio):
        file = metered(boiler={**self.LHV, "replaced": [{"fuel": fuel}]})
        assert_baseline(file, 1000 * factor / (F("0.9") * F(ratio)))
        assert "lhv_ratio" in ruling_keys(file)

    def test_baseline_efficiency_on_hhv(self):
        file = metered(boiler={**self.LHV, "baseline_efficiency_basis": "hhv"})
        assert_baseline(file, 1000 * OIL / F("0.9"))
        assert "lhv_ratio" not in ruling_keys(file)

    def test_lowest_fuel_stands_for_all_and_needs_no_amounts(self):
        replaced = [{"fuel": "A重油"}, {"fuel": "都市ガス"}, {"fuel": "LPG"}]
        file = metered(boiler={**self.LHV, "replaced": replaced, "replaced_rule": "lowest"})
        assert_baseline(file, 1000 * GAS / (F("0.9") * F("0.9")))

    def test_a_tie_for_lowest_goes_to_the_smaller_baseline(self):
        replaced = [{"fuel": "都市ガス"}, {"fuel": "LPG", "emission_factor": "0.0507 tCO2/GJ"}]
        file = metered(boiler={**self.LHV, "replaced": replaced, "replaced_rule": "lowest"})
        assert_baseline(file, 1000 * GAS / (F("0.9") * F("0.95")))

    def test_weights_use_measured_values_and_normal_volumes(self):
        oil = {
            "fuel": "A重油",
            "amount": "10000 l",
            "heat_value": "40 MJ/l",
            "emission_factor": "0.07 tCO2/GJ",
        }
        gas = {"fuel": "都市ガス", "amount": "9000 m3", "temperature": "15 °C", "pressure": "103 kPa"}
        gas_gj = 9 * F("273.15") / F("288.15") * 103 / F("101.325") * F("44.8")
        factor = (400 * F("0.07") + gas_gj * GAS) / (400 + gas_gj)
        assert_baseline(metered(boiler={"replaced": [oil, gas]}), 1000 * factor)

    @pytest.mark.parametrize(
        ("replaced", "expected"),
        [
            ([{"fuel": "A重油", "amount": "1 kl"}, {"fuel": "LPG"}], [("missing", "[1].amount")]),
            ([{"fuel": "A重油", "amount": "0 kl"}, {"fuel": "LPG", "amount": "0 t"}], [("range", "")]),
            ([{"fuel": "A重油", "amount": "1 t"}], [("unit", "[0].amount")]),
            ([{"fuel": "電力"}], [("unknown", "[0].fuel")]),
            ([{"fuel": "コークス"}], [("missing", "[0].amount")]),
            ([{**COAL, "heat_value": "26 GJ/t"}], [("measured_value_required", "[0].emission_factor")]),
            ([{**COAL, "emission_factor": "0.09 tCO2/GJ"}], [("measured_value_required", "[0].heat_value")]),
        ],
    )
    def test_refused_fuels(self, replaced, expected):
        found = faults(metered(boiler={"replaced": replaced}))
        assert found == [(code, f"{AT}.replaced{place}") for code, place in expected]

    def test_solid_fuel_under_100_t_or_measured(self):
        assert_baseline(metered(boiler={"replaced": [{**self.COAL, "amount": "99.9 t"}]}), F("90.6"))
        measured = {**self.COAL, "heat_value": "26 GJ/t", "emission_factor": "0.09 tCO2/GJ"}
        file = metered(boiler={"replaced": [measured]})
        assert_baseline(file, 90)
        assert "jver_fuel_table" not in ruling_keys(file)

    def test_solid_fuel_adds_up_over_boilers(self):
        boiler = {**METERED, "replaced": [{**self.COAL, "amount": "50 t"}]}
        found = faults(metered(boilers={"A": boiler, "B": boiler}))
        assert [code for code, _field in found] == ["measured_value_required"] * 4

    def test_a_corrected_table_without_the_ratio_is_refused(self):
        rows = [{**row, "lhv_ratio": None} for row in JVER_FUELS.bundled.raw["rows"]]
        defaults = {"fuels_jver": {"name": "見本", "source": "見本", "rows": rows}}
        assert faults(metered(boiler=self.LHV) | {"defaults": defaults}) == [
            ("missing", f"{AT}.replaced[0].fuel")
        ]


class TestSurplus:
    DEMAND = {"surplus": {"method": "demand"}}
    CAPACITY = {
        "new": True,
        "replaced_rule": "lowest",
        "surplus": {"method": "capacity", "capacity": "100 kW"},
    }
    HOURS = {"kind": "demand_hours", "boiler": "A", "hours": "2000 h"}

    @pytest.mark.parametrize(("demand", "counted"), [("200 MWh", 720), ("1200 GJ", 1000)])
    def test_demand_caps_the_heat(self, demand, counted):
        entry = {"kind": "heat_demand", "boiler": "A", "amount": demand}
        assert_baseline(metered(entry, boiler=self.DEMAND), counted * OIL)

    def test_the_share_applies_after_the_cap(self):
        file = mixed(
            self.HOURS,
            lot("unused", 1, 10),
            lot("other", 1, 10),
            boiler=self.CAPACITY,
            expected_reduction="499 tCO2",
        )
        assert_baseline(file, F(1, 2) * F("0.1") * 2000 * F("3.6") * OIL)

    def test_a_cap_without_its_entries_is_zero_and_says_so(self):
        file = metered(self.HOURS, boiler=self.DEMAND)
        assert_baseline(file, 0)
        assert warning_codes(file) == ["cap_entries_unused", "cap_not_recorded", "no_reduction"]

    def test_cap_entries_without_a_method_cap_nothing(self):
        assert_baseline(metered(self.HOURS), 1000 * OIL)
        assert warning_codes(metered(self.HOURS)) == ["cap_entries_unused"]

    @pytest.mark.parametrize(("expected", "code"), [("500 tCO2", "ineligible"), (None, "missing")])
    def test_capacity_is_for_small_projects(self, expected, code):
        file = metered(self.HOURS, boiler=self.CAPACITY, expected_reduction=expected)
        assert faults(file) == [(code, "settings.expected_reduction")]

    def test_a_result_beyond_the_expectation_is_flagged(self):
        boiler = {**self.CAPACITY, "surplus": {"method": "capacity", "capacity": "2 MW"}}
        file = metered(
            {**HEAT, "amount": "7000 GJ"}, self.HOURS, boiler=boiler, expected_reduction="400 tCO2"
        )
        assert warning_codes(file) == ["expected_reduction_exceeded"]
