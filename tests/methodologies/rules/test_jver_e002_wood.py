"""The pellets' heat value, and the share of unused wood in them."""

from fractions import Fraction as F

import pytest

from tests.methodologies.documents import (
    FISCAL_2011,
    faults,
    output,
    ruling_keys,
    warning_codes,
)
from tests.methodologies.pellets import (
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
