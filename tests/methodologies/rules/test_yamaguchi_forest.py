"""Yamaguchi's forests: growth at each age, the years counted, and a stand counting once."""

from fractions import Fraction as F
from math import ceil

import pytest

from methodologies.rules.yamaguchi_forest.inputs import YIELD_TABLE
from methodologies.rules.yamaguchi_forest.stand_names import stand_identity
from tests.methodologies.documents import assert_tonnes, document, faults, output, ruling_keys, warning_codes

# 別表2, スギ of site class 2, by age class from 1.
CEDAR_VOLUMES = [
    0,
    54,
    135,
    221,
    304,
    381,
    451,
    514,
    571,
    622,
    667,
    708,
    744,
    776,
    804,
    829,
    852,
    872,
    890,
    906,
]
CO2_PER_DRY_TONNE = F("0.5") * F(44, 12)


def work(**changes):
    stand = {"stand": "見本市 12-い", "area": "1 ha", "species": "スギ", "age": 31, "site_class": 2}
    return {"kind": "forest_work", "work": "間伐", **stand, **changes}


def forest(*works, **settings):
    return document("yamaguchi-forest", settings, *works)


def cedar(age, years, ahead=0):
    """The formula of 2(1) for one hectare, age by age."""
    volumes = dict(enumerate(CEDAR_VOLUMES, 1))
    expanded = 0
    for each in range(age, age + years):
        upper = ceil(each / 5) + ahead
        if each <= 10:
            growth = F(volumes[2], 10)
        else:
            growth = F(volumes[upper] - volumes[upper - 1], 5) if upper in volumes else 0
        expanded += growth * F("1.57" if each <= 20 else "1.23")
    return expanded * F("0.314") * F("1.25") * CO2_PER_DRY_TONNE


@pytest.mark.parametrize(("growth_step", "ahead"), [("around", 0), ("next", 1)])
@pytest.mark.parametrize("years", [1, 7, 10])
def test_every_age_follows_the_formula(growth_step, ahead, years):
    for age in range(1, 104):
        result = output(forest(work(age=age, years=years), growth_step=growth_step))
        assert_tonnes(result["result"], cedar(age, years, ahead))


def test_the_next_step_warns_with_the_usual_result():
    (warning,) = output(forest(work(), growth_step="next"))["warnings"]
    assert warning["code"] == "growth_step_next"
    assert f"{float(cedar(31, 10)):.6f}".rstrip("0") in warning["message"]


@pytest.mark.parametrize(
    ("age", "warnings", "rulings"),
    [
        (1, ["young_growth"], {"young_growth"}),
        (10, ["young_growth"], {"young_growth", "growth_step"}),
        (11, [], {"growth_step"}),
        (91, [], {"growth_step"}),
        (92, ["beyond_yield_table"], {"growth_step"}),
        (101, ["beyond_yield_table", "no_reduction"], set()),
    ],
)
def test_ages_at_the_tables_ends_warn(age, warnings, rulings):
    assert warning_codes(forest(work(age=age))) == warnings
    assert ruling_keys(forest(work(age=age))) - {"two_decimals"} == rulings


def test_like_stands_make_one_step_and_one_warning():
    result = output(forest(*(work(stand=f"見本市 {number}-い", work="植栽", age=1) for number in range(100))))
    assert_tonnes(result["result"], 100 * cedar(1, 5))
    assert len(result["trace"]["terms"]) < 15
    (warning,) = result["warnings"]
    assert "ほか95件" in warning["message"]


def test_more_than_ten_years_count_with_their_ground():
    file = forest(work(years=15, years_evidence="県との15年の協定"))
    assert_tonnes(output(file)["result"], cedar(31, 15))
    assert "years_need_evidence" in ruling_keys(file)
    assert "years_need_evidence" not in ruling_keys(forest(work(years=10)))


@pytest.mark.parametrize(
    ("site_class", "increase"), [(1, 586 - 507), ("1.2", 451 - 381), ("2.01", 320 - 261)]
)
def test_a_site_class_in_between_goes_to_the_poorer(site_class, increase):
    result = output(forest(work(site_class=site_class, years=5, tree_height="15 m")))
    assert_tonnes(result["result"], increase * F("1.23") * F("0.314") * F("1.25") * CO2_PER_DRY_TONNE)


@pytest.mark.parametrize(("district", "increase"), [(None, 93 - 86), ("豊田", 134 - 125), ("萩", 108 - 97)])
def test_broadleaves_have_a_table_for_each_district(district, increase):
    result = output(forest(work(species="ナラ", district=district, years=5)))
    assert_tonnes(result["result"], increase * F("1.26") * F("0.624") * F("1.26") * CO2_PER_DRY_TONNE)


@pytest.mark.parametrize(
    ("group", "increase"), [("ヒノキ", 286 - 237), ("マツ", 215 - 192), ("ザツ", 108 - 97)]
)
def test_a_species_without_a_table_takes_the_one_named(group, increase):
    result = output(forest(work(species="モミ", yield_group=group, district="萩", years=5)))
    assert_tonnes(result["result"], increase * F("1.40") * F("0.423") * F("1.40") * CO2_PER_DRY_TONNE)


def test_a_district_and_an_agreeing_group_change_nothing_for_cedar():
    assert_tonnes(output(forest(work(district="萩", yield_group="スギ")))["result"], cedar(31, 10))


def test_a_hole_in_a_corrected_yield_table_is_not_a_zero():
    rows = [row for row in YIELD_TABLE.bundled.raw["rows"] if row["age_class"] != "7"]
    corrected = {"yamaguchi_yield": {"name": "訂正", "source": "見本", "rows": rows}}
    assert faults(forest(work()) | {"defaults": corrected}) == [("missing", "entries[0].age")]


@pytest.mark.parametrize(
    ("earlier", "excluded"),
    [
        ([work(date="2001-12-02")], True),
        ([work(date="2001-12-01")], False),
        ([work(date="2006-12-02", work="植栽")], True),
        ([work(date="2006-12-01", work="植栽")], False),
        ([work(date="2011-11-30", stand="見本市１２ーイ")], True),
        ([work(date="2010-12-01", stand="見本市 12-ろ")], False),
        ([work(date="2010-12-01", prefecture="島根県")], False),
        # The work of 2005 never counted, so it holds nothing.
        ([work(date="2000-12-01"), work(date="2005-12-01")], False),
        ([work(date="2012-12-01")], False),
    ],
)
def test_a_stand_is_held_for_the_years_of_its_counted_work(earlier, excluded):
    result = output(forest(work(), *earlier))
    assert result["excluded"] == ({"E1": "stand_already_counted"} if excluded else {})


def test_the_first_row_counts_among_works_of_one_day():
    result = output(forest(work(work="枝打ち", years=3), work()))
    assert_tonnes(result["result"], cedar(31, 3))
    assert result["excluded"] == {"E2": "stand_already_counted"}


def test_each_counted_work_of_the_period_claims_its_stand():
    result = output(
        forest(
            work(date="2012-02-29", stand="見本市　１２－イ", work="植栽", age=1),
            work(date="2012-03-01"),
            work(stand="見本市 13-い", prefecture="島根県"),
            work(stand="見本市 14-い", date="2010-12-01"),
        )
    )
    assert result["excluded"] == {"E2": "stand_already_counted", "E3": "outside_prefecture"}
    assert result["claims"] == [
        {
            "entry_id": "E1",
            "subject": "見本市12い",
            "label": "見本市　１２－イ",
            "first": "2012-02-29",
            "last": "2017-02-27",
        }
    ]


@pytest.mark.parametrize(
    "spelling",
    [
        "鳩ヶ峰12ろ3-1",
        "鳩ケ峰　１２－ロ－３－１",
        " 鳩ヶ峰 12ｰﾛ 3 ‐ 1 ",
        "鳩ヶ峰12−ろ3\u200bー1",
        "鳩ヶ峰 12 ろ 3 1",
    ],
)
def test_spellings_of_one_stand_agree(spelling):
    assert stand_identity(spelling) == "鳩け峰12ろ3-1"


def test_a_break_between_numbers_tells_stands_apart():
    assert len({stand_identity(name) for name in ("1-23", "12-3", "123")}) == 3


@pytest.mark.parametrize(
    ("changes", "code", "key"),
    [
        ({"work": "下刈"}, "missing", "years"),
        ({"years": 11}, "range", "years"),
        ({"years": 11, "years_evidence": " "}, "range", "years"),
        ({"years": 9000, "years_evidence": "協定"}, "range", "years"),
        ({"years": 0}, "range", "years"),
        ({"years": "2.5"}, "range", "years"),
        ({"age": 0}, "range", "age"),
        ({"site_class": "0.9"}, "range", "site_class"),
        ({"site_class": "3.1"}, "range", "site_class"),
        ({"species": "モミ"}, "missing", "yield_group"),
        ({"yield_group": "ヒノキ"}, "range", "yield_group"),
        ({"species": "ナラ", "district": "岩徳"}, "unknown", "district"),
        ({"work": "皆伐"}, "unknown", "work"),
        ({"stand": " - "}, "missing", "stand"),
        ({"until": "2011-12-02"}, "unknown", "until"),
    ],
)
def test_refusals(changes, code, key):
    assert faults(forest(work(**changes))) == [(code, f"entries[0].{key}")]
