"""What the engine does whatever the methodology."""

from datetime import date
from decimal import Decimal
from fractions import Fraction as F

import pytest

from methodologies import registry
from methodologies.engine import explanation
from methodologies.engine.dates import add_months
from methodologies.engine.formulas import Notation
from methodologies.engine.methodology import WHOLE_TONNES
from methodologies.engine.problems import Refused
from methodologies.engine.quantities import read_quantity
from tests.methodologies.documents import assert_tonnes, document, faults, output, ruling_keys, warning_codes

DIESEL = {"kind": "fuel_use", "stage": "processing", "fuel": "軽油", "amount": "1 kl"}
TONNES_PER_KL = F("37.7") * F("0.0687")


def burning(*entries, settings=None, **more):
    return document("jver-e007", settings or {}, *entries, **more)


def test_every_fault_is_reported_at_once():
    file = burning(
        DIESEL | {"amount": "-1 l"},
        DIESEL | {"amount": 5},
        DIESEL | {"fuel": "軽由", "stage": "auxiliary"},
        DIESEL | {"id": "E1", "date": "2011-02-30"},
        DIESEL | {"until": "2011-11-30"},
        DIESEL | {"amout": "1 l"},
        {"kind": "fuel"},
        {"kind": "firewood_sale", "package": "束", "count": 1, "participant": "007", "until": "2011-12-02"},
        {"kind": "electricity_use", "stage": "processing", "amount": "1 kWh"},
        colour="red",
    )
    assert sorted(faults(file)) == [
        ("duplicate", "entries[3].id"),
        ("missing", "settings.grid_factor"),
        ("range", "entries[0].amount"),
        ("range", "entries[3].date"),
        ("range", "entries[4].until"),
        ("unit", "entries[1].amount"),
        ("unknown", "colour"),
        ("unknown", "entries[2].fuel"),
        ("unknown", "entries[2].stage"),
        ("unknown", "entries[5].amout"),
        ("unknown", "entries[6].kind"),
        ("unknown", "entries[7].package"),
        ("unknown", "entries[7].participant"),
        ("unknown", "entries[7].until"),
    ]


def test_an_unknown_name_suggests_the_nearest():
    with pytest.raises(Refused, match="「amount」ではありませんか"):
        registry.calculate(burning(DIESEL | {"amout": "1 l"}))


def test_names_notes_and_the_keys_of_other_methods_are_accepted():
    settings = {"name": "x", "baseline": {"note": "x", "shares": [{"fuel": "灯油", "share": "1 %"}]}}
    file = burning(DIESEL | {"name": "x", "note": "x", "forklift": True}, settings=settings, note="x")
    assert_tonnes(output(file)["project"], TONNES_PER_KL)


def test_the_project_may_not_start_after_the_period_does():
    assert faults(burning(settings={"project_start": "2011-04-02"})) == [("range", "settings.project_start")]


def test_an_entry_is_shared_by_day_and_what_lies_outside_is_not_listed():
    file = burning(DIESEL | {"date": "2011-03-29", "until": "2011-04-07"}, DIESEL | {"date": "2012-04-01"})
    assert_tonnes(output(file)["project"], TONNES_PER_KL * F(7, 10))
    assert output(file)["excluded"] == {}
    assert "shared_by_day" in ruling_keys(file)
    assert "shared_by_day" not in ruling_keys(burning(DIESEL))


@pytest.mark.parametrize(
    ("result", "creditable"), [(Decimal(10) / 3 * 3, 10), ("9.999999999", 9), ("-3.2", 0)]
)
def test_whole_tonnes(result, creditable):
    assert WHOLE_TONNES.creditable(Decimal(result)) == creditable


def test_adding_months_stops_at_the_last_day():
    assert add_months(date(2011, 8, 31), 6) == date(2012, 2, 29)


def test_carbon_becomes_co2():
    assert read_quantity("0.00015 tC/kWh", ("tCO2/GJ",)).to("kgCO2/kWh") == Decimal("0.55")


def test_a_file_may_carry_its_default_values_and_the_result_says_so():
    rows = [{"fuel": "軽油", "state": "liquid", "unit": "kl", "gj_per_unit": "40", "tco2_per_gj": "0.07"}]
    file = burning(DIESEL, defaults={"fuels_jver": {"name": "訂正版", "source": "見本の通知", "rows": rows}})
    assert_tonnes(output(file)["project"], F("2.8"))
    assert "corrected_defaults" in warning_codes(file)
    assert "← 見本の通知" in "\n".join(explanation.as_text(output(file)))


def test_like_entries_are_summed_before_the_formula():
    few, many = output(burning(DIESEL)), output(burning(*[DIESEL] * 500))
    assert len(many["trace"]["terms"]) == len(few["trace"]["terms"])
    assert [len(entries) for entries in many["entries_by_term"].values()] == [500]


@pytest.mark.parametrize(
    ("formula", "text"),
    [
        (["-", "a", ["+", "b", "c"]], "a − (b + c)"),
        (["*", ["-", "a", "b"], "c"], "(a − b) × c"),
        (["/", ["*", "a", "b"], ["*", "c", "d"]], "a × b ÷ (c × d)"),
        (["^", ["/", "a", "b"], "c"], "(a ÷ b)^c"),
        (["min", ["+", "a", "b"], "c"], "min(a + b, c)"),
    ],
)
def test_formulas_get_the_brackets_that_they_need(formula, text):
    assert Notation(str).write(formula) == text
