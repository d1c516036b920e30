"""The pellet calculation. Expected values are worked out from clauses 5 to 7 of the text."""

from fractions import Fraction as F

import pytest

from methodologies.engine import explanation
from methodologies.rules.shared.fuels import JVER_FUELS
from tests.methodologies.documents import (
    FISCAL_2011,
    assert_tonnes,
    document,
    faults,
    output,
    ruling_keys,
    warning_codes,
)

OIL, GAS, LPG = F("0.0693"), F("0.0507"), F("0.0599")
YEAR = {"date": "2011-04-01", "until": "2012-03-31"}
AT = "settings.boilers.A"
BOILER = {
    "rated_output": "500 kW",
    "efficiency": "80 %",
    "efficiency_basis": "hhv",
    "replaced": [{"fuel": "A重油"}],
}
METERED = {"method": "heat", "biomass_only": True}
HEAT = {"kind": "heat_output", "boiler": "A", "amount": "1000 GJ", **YEAR}
# 366 t over the 366 days of fiscal 2011: one tonne a day.
USE = {"kind": "pellet_use", "boiler": "A", "amount": "366 t", **YEAR}


def analysis(date="2011-06-01", gj="18", **more):
    return {"kind": "pellet_analysis", "date": date, "heat_value": f"{gj} GJ/t", "basis": "hhv", **more}


def project(*entries, boiler=None, period=FISCAL_2011, **settings):
    base = {"project_start": period["from"], "all_feedstock_unused": True}
    boilers = {"A": {**BOILER, **(boiler or {})}}
    return document("jver-e002", {**base, "boilers": boilers, **settings}, *entries, period=period)


def metered(*entries, boiler=None, **settings):
    """1000 GJ of heat in place of A重油."""
    return project(HEAT, *entries, boiler={**METERED, **(boiler or {})}, **settings)


def assert_baseline(file, expected):
    assert_tonnes(output(file)["baseline"], expected)


def assert_pellet_gj(file, gj):
    assert_baseline(file, gj * F("0.8") * OIL)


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


class TestAnalyses:
    def test_dry_lhv_becomes_wet_hhv(self):
        dry = analysis(basis="lhv", moisture_basis="dry", moisture="8 %")
        assert_pellet_gj(project(USE, dry), 366 * 18 * F("0.92") / F("0.9"))

    def test_mean_of_the_year(self):
        assert_pellet_gj(
            project(USE, analysis(), analysis("2012-03-31", 19), analysis("2012-04-01", 5)), 366 * F("18.5")
        )

    def test_each_switches_on_the_day_and_the_first_reaches_back(self):
        earlier_year = analysis("2011-03-31", 5)
        file = project(USE, analysis("2012-03-01", 20), analysis(), earlier_year, analysis_rule="each")
        assert_pellet_gj(file, 335 * 18 + 31 * 20)

    @pytest.mark.parametrize("values", [(17, 19), (19, 17)])
    def test_the_lowest_of_one_day_serves(self, values):
        file = project(USE, *(analysis(gj=gj) for gj in values), analysis_rule="each")
        assert_pellet_gj(file, 366 * 17)
        assert "same_day_analyses" in ruling_keys(file)

    def test_years_run_from_the_project_start(self):
        file = project(
            USE, analysis("2010-11-01", 17), analysis("2012-09-30", 19), project_start="2010-10-01"
        )
        assert_pellet_gj(file, 183 * 17 + 183 * 19)
        assert {"monitoring_years", "shared_by_day"} <= ruling_keys(file)
        assert warning_codes(file) == []

    def test_a_year_from_29_february_ends_on_the_27th(self):
        use = {**USE, "date": "2013-02-27", "until": "2013-02-28", "amount": "2 t"}
        period = {"from": "2012-02-29", "to": "2013-03-31"}
        assert_pellet_gj(
            project(use, analysis("2012-03-01", 17), analysis("2013-03-01", 19), period=period), 17 + 19
        )

    @pytest.mark.parametrize("rule", ["mean", "each"])
    @pytest.mark.parametrize(
        ("dated", "used"),
        [
            ({"2010-05-01": 15, "2011-03-31": 16, "2012-04-01": 17}, 16),
            ({"2012-06-01": 15, "2012-04-01": 17}, 17),
        ],
    )
    def test_a_year_without_analysis_loses_30_percent(self, rule, dated, used):
        file = project(USE, *(analysis(*each) for each in dated.items()), analysis_rule=rule)
        assert_pellet_gj(file, 366 * used * F("0.7"))
        assert warning_codes(file) == ["analysis_substituted"]

    def test_pellets_need_an_analysis(self):
        assert faults(project(USE)) == [("missing", "entries")]
        assert output(project())["creditable"] == "0"

    @pytest.mark.parametrize(
        ("change", "code", "key"),
        [
            ({"basis": None}, "missing", "basis"),
            ({"moisture_basis": "dry"}, "missing", "moisture"),
            ({"moisture_basis": "dry", "moisture": "100 %"}, "range", "moisture"),
            ({"until": "2011-06-02"}, "unknown", "until"),
        ],
    )
    def test_a_refused_analysis_is_one_fault(self, change, code, key):
        assert faults(project(USE, analysis(**change))) == [(code, f"entries[1].{key}")]


def lot(origin, tonnes, gj=None, **more):
    heat_value = f"{gj} GJ/t" if gj else None
    return {"kind": "feedstock", "origin": origin, "amount": f"{tonnes} t", "heat_value": heat_value, **more}


def mixed(*lots, **settings):
    return metered(*lots, all_feedstock_unused=False, **settings)


def assert_share(file, share):
    assert_baseline(file, 1000 * OIL * share)


class TestFeedstock:
    EXCEPTION = {"flue_gas_treatment": True, "ash_disposal_secured": True, "ash_bq_per_kg": 8000}
    HALF_DEBRIS = (lot("unused", 50, 10), lot("disaster_debris", 50, 15))

    def test_under_a_tenth_counts_in_full_and_needs_no_heat_values(self):
        file = mixed(lot("unused", "90.1"), lot("other", 5), lot("imported", "4.9"))
        assert_share(file, 1)
        assert "unused_share_of_metered_heat" not in ruling_keys(file)

    def test_a_tenth_is_shared_by_heat_also_for_metered_boilers(self):
        file = mixed(lot("unused", 90, 10), lot("other", 5, 12), lot("imported", 5, 14))
        assert_share(file, F(900, 1030))
        assert "unused_share_of_metered_heat" in ruling_keys(file)

    def test_a_tenth_stays_a_tenth_when_shared_by_day(self):
        days = {"date": "2012-03-31", "until": "2012-04-02"}
        assert_share(mixed(lot("unused", 9, 10, **days), lot("other", 1, 10, **days)), F(9, 10))

    def test_waste_is_never_tolerated(self):
        file = mixed(lot("unused", 92, 10), lot("other", 4, 12), lot("construction_waste", 4, 15))
        assert_share(file, F(968, 1028))
        assert "waste_not_tolerated" in ruling_keys(file)

    def test_waste_counts_towards_the_tenth(self):
        file = mixed(lot("unused", 90, 10), lot("other", 5, 12), lot("construction_waste", 5, 15))
        assert_share(file, F(900, 1035))
        assert "waste_not_tolerated" not in ruling_keys(file)

    def test_substituted_heat_values_move_by_origin(self):
        unused = lot("unused", 92, 10, substituted=True)
        assert_share(mixed(unused, lot("other", 20, 10, substituted=True)), F(644, 644 + 260))
        tolerated = lot("other", 4, 10, substituted=True)
        assert_share(mixed(unused, tolerated, lot("construction_waste", 4, 10)), F(644 + 52, 644 + 52 + 40))

    def test_no_unused_wood_earns_nothing(self):
        assert_share(mixed(lot("imported", 10, 10)), 0)

    def test_entries_overrule_the_declaration(self):
        file = metered(lot("unused", 50, 10), lot("other", 50, 10))
        assert_share(file, F(1, 2))
        assert warning_codes(file) == ["feedstock_not_all_unused"]

    @pytest.mark.parametrize("lots", [(), (lot("unused", 0),), (lot("unused", 9, date="2011-03-31"),)])
    def test_the_share_is_never_assumed(self, lots):
        assert faults(mixed(*lots)) == [("missing", "settings.all_feedstock_unused")]

    def test_faulty_lots(self):
        assert faults(mixed(lot("unused", -1))) == [("range", "entries[1].amount")]
        assert faults(mixed(lot("unused", 5), lot("other", 5, 10))) == [("missing", "entries[1].heat_value")]

    def test_debris_is_unused_under_the_exception(self):
        file = mixed(*self.HALF_DEBRIS, disaster_exception=self.EXCEPTION)
        assert_share(file, 1)
        assert warning_codes(file) == []

    @pytest.mark.parametrize(
        "change",
        [
            None,
            {"flue_gas_treatment": False},
            {"ash_disposal_secured": False},
            {"ash_bq_per_kg": 8001},
            {"ash_bq_per_kg": None},
            {"household": True},
            {"restricted_zone": True},
        ],
    )
    def test_each_condition_of_the_exception_is_needed(self, change):
        file = mixed(*self.HALF_DEBRIS, disaster_exception=change and self.EXCEPTION | change)
        assert_share(file, F(500, 1250))
        assert warning_codes(file) == ["disaster_exception_unmet"]

    @pytest.mark.parametrize(
        ("first_day", "dated", "share"),
        [("2011-03-11", "2011-03-11", 1), ("2011-03-10", "2011-03-11", 0), ("2011-03-11", "2011-03-10", 0)],
    )
    def test_the_exception_starts_on_11_march(self, first_day, dated, share):
        debris = lot("disaster_debris", 50, 15, date=dated, until="2011-05-01")
        period = {**FISCAL_2011, "from": first_day}
        assert_share(mixed(debris, disaster_exception=self.EXCEPTION, period=period), share)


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


class TestProjectEmissions:
    DIESEL = {"kind": "fuel_use", "fuel": "軽油", "amount": "1 kl", **YEAR}
    POWER = {"kind": "electricity_use", "stage": "auxiliary", "amount": "10 MWh", **YEAR}
    TRIP = {"kind": "transport", "fuel": "軽油", "amount": "1 kl", "from_prefecture": "岩手県", **YEAR}
    PER_KL = F("37.7") * F("0.0687")

    def test_each_source_lands_under_its_own_symbol(self):
        result = output(
            metered(
                {**self.TRIP, "cargo": "feedstock", "to_prefecture": "秋田県"},
                {**self.TRIP, "cargo": "product", "to_prefecture": "秋田県", "amount": "2 kl"},
                {**self.TRIP, "cargo": "product", "to_prefecture": "岩手県"},
                {**self.DIESEL, "stage": "processing", "amount": "3 kl"},
                {**self.DIESEL, "stage": "processing", "forklift": True},
                {**self.DIESEL, "stage": "auxiliary", "amount": "4 kl", "forklift": True},
                self.POWER,
                grid_factor="0.5 kgCO2/kWh",
            )
        )
        steps = {step.outcome.symbol: step.outcome.amount for step in explanation.steps(result)}
        for symbol, kl in {"PE_運,材,化,y": 1, "PE_運,木,化,y": 2, "PE_製,y": 3, "PE_補,化,y": 4}.items():
            assert_tonnes(steps[symbol], kl * self.PER_KL)
        assert_tonnes(result["result"], 1000 * OIL - 10 * self.PER_KL - 5)
        assert result["excluded"] == {"E4": "same_prefecture", "E6": "forklift"}
        assert "emissions_counted_whole" in {ruling["key"] for ruling in result["rulings"]}

    def test_a_grid_factor_by_year_is_used_with_a_warning(self):
        file = metered(self.POWER, grid_factor={"2011": "0.4 kgCO2/kWh"})
        assert_tonnes(output(file)["project"], 4)
        assert warning_codes(file) == ["grid_factor_by_year"]

    def test_one_stage_does_not_hide_the_gaps_of_the_other(self):
        short = {**self.DIESEL, "stage": "auxiliary", "until": "2012-02-29"}
        (warning,) = output(metered({**self.DIESEL, "stage": "processing"}, short))["warnings"]
        assert "補助燃料" in warning["message"] and "2012年3月" in warning["message"]

    def test_all_faults_are_reported_together(self):
        coal = {
            **self.DIESEL,
            "stage": "auxiliary",
            "fuel": "コークス",
            "amount": "100 t",
            "heat_value": "29 GJ/t",
        }
        file = project(USE, self.POWER, coal, {**self.DIESEL, "stage": "harvest"}, all_feedstock_unused=False)
        assert set(faults(file)) == {
            ("missing", "entries"),
            ("missing", "settings.grid_factor"),
            ("missing", "settings.all_feedstock_unused"),
            ("measured_value_required", "entries[2].emission_factor"),
            ("unknown", "entries[3].stage"),
        }
