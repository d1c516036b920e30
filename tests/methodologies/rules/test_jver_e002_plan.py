"""The pellet plan: additionality (条件3), the checklist (別添資料1), the letter and the demo."""

import json
from decimal import Decimal
from fractions import Fraction as F

import pytest

from methodologies.engine.defaults import FIXTURES
from methodologies.engine.dossier import Answers
from methodologies.engine.trace_json import TraceWriter
from methodologies.rules.jver_e002 import METHODOLOGY
from tests.methodologies.documents import assert_tonnes, document, output

SECTIONS = {section.key: section for section in METHODOLOGY.sections}
DEMO = json.loads((FIXTURES / "demo" / "jver-e002.json").read_text(encoding="utf-8"))
ALWAYS = {"references", "parties", "boiler_specification", "fossil_fuel_use", "domestic_wood"}


def answers(settings=None, *, estimate=(), subsidy=None, **sections):
    reading = METHODOLOGY.reading(METHODOLOGY.bundled_defaults(), settings or {})
    return Answers(reading, sections, estimate, subsidy is not None, Decimal(subsidy or 0))


def boiler(**written):
    return {"boilers": {"A": written}}


def read(record, raw):
    reading = answers().reading
    return record.read(raw, "", reading), [(problem.code, problem.field) for problem in reading.problems]


def assess(raw, plan=None):
    record, problems = read(SECTIONS["additionality"].record, raw)
    assert problems == []
    return SECTIONS["additionality"].assess(record, plan or answers())


# A重油 at 39.1 MJ/l costs 3 yen/MJ here, and the pellets 2 yen/MJ.
PRICES = {
    "route": "price",
    "pellet_price": 36,
    "pellet_heat_value": "18 GJ/t",
    "fuel": "A重油",
    "fuel_price": "117.3",
    "fuel_price_unit": "l",
}
# 100 t save 1,800,000 yen a year, 1,000,000 after running costs.
PAYBACK = {
    **PRICES,
    "route": "payback",
    "pellet_use": "100 t",
    "running_cost": 800_000,
    "equipment_cost": 5_000_000,
}


@pytest.mark.parametrize(("yen", "passed"), [("54.1", True), ("54", False), ("36", False)])
def test_pellets_must_cost_more_per_heat(yen, passed):
    assessment = assess({**PRICES, "pellet_price": yen})
    assert assessment.passed is passed
    assert_tonnes(assessment.working[0].amount, F(yen) / 18)
    assert assessment.working[1].amount == 3


def test_a_suppliers_heat_value_replaces_the_default():
    gas = {"fuel": "都市ガス", "fuel_price": 90, "fuel_price_unit": "Nm3", "fuel_heat_value": "45 MJ/Nm3"}
    assert assess(PRICES | gas).working[1].amount == 2


@pytest.mark.parametrize(
    ("change", "fault"),
    [
        ({"fuel": "LPG"}, ("unit", "fuel_price_unit")),
        ({"fuel_heat_value": "45 MJ/kg"}, ("unit", "fuel_price_unit")),
        (
            {"fuel": "コークス", "fuel_price_unit": "kg", "fuel_heat_value": "30 MJ/l"},
            ("unit", "fuel_heat_value"),
        ),
        ({"pellet_heat_value": "0 MJ/kg"}, ("range", "pellet_heat_value")),
    ],
)
def test_prices_that_cannot_be_compared_are_refused(change, fault):
    assert read(SECTIONS["additionality"].record, PRICES | change) == (None, [fault])


@pytest.mark.parametrize(("replaced", "passed"), [("A重油", True), ("灯油", False)])
def test_the_fuel_compared_must_be_one_that_is_replaced(replaced, passed):
    assert assess(PAYBACK, answers(boiler(replaced=[{"fuel": replaced}]))).passed is passed


@pytest.mark.parametrize(
    ("subsidy", "years", "passed"),
    [
        (None, 5, True),
        (2_000_000, 3, True),
        (2_000_001, "2.999999", False),
        (6_000_000, 0, False),
        (0, 5, False),
    ],
)
def test_payback_is_net_of_subsidy(subsidy, years, passed):
    assessment = assess(PAYBACK, answers(subsidy=subsidy))
    assert (assessment.passed, assessment.working[0].amount) == (passed, Decimal(years))


def test_exactly_three_years_passes_despite_recurring_decimals():
    # 100 t × (18 MJ/kg × 100/36 yen/MJ − 32 yen/kg) is again 1,800,000 yen.
    prices = {"pellet_price": 32, "fuel_price": 100, "fuel_heat_value": "36 MJ/l"}
    assert assess({**PAYBACK, **prices, "equipment_cost": 3_000_000}).passed


@pytest.mark.parametrize(
    ("change", "gain"), [({"running_cost": 1_800_000}, 0), ({"pellet_price": 72}, -2_600_000)]
)
def test_a_project_that_never_pays_back_passes(change, gain):
    assessment = assess(PAYBACK | change, answers(subsidy=4_900_000))
    assert assessment.passed and "回収できない" in assessment.verdict
    assert [term.amount for term in assessment.working] == [100_000, gain]


@pytest.mark.parametrize(("price", "passed"), [(39_999, True), (40_000, False)])
def test_sale_price_must_be_below_production_cost(price, passed):
    costs = {
        "feedstock_cost": 7_000_000,
        "plant_cost": 10_000_000,
        "delivery_cost": 2_000_000,
        "other_cost": 1_000_000,
    }
    assessment = assess({"route": "production_cost", "sale_price": price, "production": "500 t", **costs})
    assert (assessment.passed, assessment.working[0].amount) == (passed, price - 40_000)


def test_the_working_can_be_stored():
    (years,) = assess(PAYBACK).working
    terms = json.loads(json.dumps(TraceWriter().write({"years": years})))["terms"]
    assert {"補助額", "年間収入", "投資回収年数"} <= {term["label"] for term in terms}


def evidence(plan):
    return {item.key for item in METHODOLOGY.evidence if item.applies(plan)}


@pytest.mark.parametrize(
    ("plan", "added"),
    [
        (answers(), set()),
        (answers(feedstock={"woods": ["forest_residue"]}), {"forest_residue_photos"}),
        (answers(feedstock={"woods": ["thinnings"]}), {"unused_certificate"}),
        (
            answers(feedstock={"woods": ["forest_residue", "mill_residue"]}),
            {"forest_residue_photos", "unused_certificate"},
        ),
        (answers(feedstock={"woods": ["disaster_debris"]}), {"unused_certificate", "disaster_debris"}),
        (answers(estimate=[{"kind": "feedstock", "origin": "disaster_debris"}]), {"disaster_debris"}),
        (answers(additionality={"route": "price"}), {"additionality_price"}),
        (answers(additionality={"route": "payback"}), {"additionality_payback"}),
        (answers(additionality={"route": "production_cost"}), {"additionality_production_cost"}),
        (answers(laws={"laws": ["noise", "building"]}), {"permit_noise", "permit_building"}),
        (answers(laws={"other_laws": "消防法"}), {"permit_other"}),
        (answers(subsidy=1), {"subsidy"}),
        (answers(boiler(baseline_efficiency="90 %")), {"baseline_specification"}),
        (answers(boiler(new=True)), {"baseline_fuel"}),
        (answers(boiler(new=True, replaced_rule="lowest")), set()),
    ],
)
def test_the_answers_choose_the_evidence(plan, added):
    assert evidence(plan) == ALWAYS | added


def test_the_checklist_has_the_numbers_and_marks_of_the_official_list():
    marked = {"資料3", "資料1-P", "資料1-S", "資料2-D"}
    unmarked = {"添付資料", "資料1", "資料2", "資料4", "資料5", "資料6"}
    listed = [(str(item.number), item.deferrable) for item in METHODOLOGY.evidence]
    assert set(listed) == {(number, number in marked) for number in marked | unmarked}
    assert listed.count(("資料1-P", True)) == 8 + 1
    assert len({item.key for item in METHODOLOGY.evidence}) == len(listed)


@pytest.mark.parametrize(
    "settings",
    [
        {"boilers": None},
        {"boilers": []},
        {"boilers": {"A": None}},
        boiler(replaced=3, surplus="x", method=[]),
    ],
)
def test_a_half_written_plan_asks_for_nothing_more(settings):
    plan = answers(settings, feedstock={"woods": None}, laws=None, additionality={"route": []})
    assert evidence(plan) == ALWAYS
    assert "efficiencies" in {row.key for row in METHODOLOGY.parameters if row.applies(plan)}


@pytest.mark.parametrize(
    ("written", "kinds"),
    [
        ({}, {"pellet_use", "pellet_analysis"}),
        ({"method": "heat", "surplus": {"method": "demand"}}, {"heat_output", "heat_demand"}),
        ({"method": "heat", "surplus": {"method": "history"}}, {"heat_output", "service_output"}),
        ({"method": "heat", "surplus": {"method": "capacity"}}, {"heat_output", "demand_hours"}),
    ],
)
def test_forms_offer_the_kinds_that_the_boilers_call_for(written, kinds):
    reading = answers(boiler(**written)).reading
    offered = {entry.kind for entry in METHODOLOGY.entry_kinds if entry.applies(reading)}
    assert offered == kinds | {"feedstock", "transport", "fuel_use", "electricity_use"}


def test_every_setting_is_on_one_step():
    keys = [key for step in METHODOLOGY.settings_steps for key in step.keys]
    assert sorted(keys) == sorted(METHODOLOGY.settings.fields)


@pytest.mark.parametrize(
    ("more", "date", "handling"),
    [
        ({"handling": "burnt"}, "＿＿＿＿年＿＿月＿＿日", "焼却"),
        (
            {"handling": "other", "other_handling": "野積み 100%", "issued": "2011-04-05"},
            "2011年4月5日",
            "野積み 100%",
        ),
    ],
)
def test_the_letter_is_ready_for_signing(more, date, handling):
    (letter,) = METHODOLOGY.letters
    parties = {"recipient": "見本ペレット", "supplier": "架空製材所", "signer_title": "所長"}
    record, _problems = read(
        letter.record, {**parties, "material": "端材", "unused_until": "2011-03-31", **more}
    )
    text = letter.write(record)
    assert (text.addressee, text.date, text.signer[0]) == ("見本ペレット 御中", date, "架空製材所")
    assert "2011年3月31日まで" in text.paragraphs[0] and handling in text.paragraphs[-1]
    assert letter.evidence_key in {item.key for item in METHODOLOGY.evidence}


def test_the_demo_calculates():
    result = output(document("jver-e002", DEMO["settings"], *DEMO["entries"], period=DEMO["period"]))
    heat = F("244.8") * (F("18.3") + F("20.1") * F("0.91")) / 2 * F("0.85") * F("0.9")
    emitted = F("1.26") * F("37.7") * F("0.0687") + F("44.1") * F("0.45")
    assert_tonnes(result["result"], heat * F("0.0693") / (F("0.88") * F("0.95")) - emitted)
    assert result["warnings"] == []


def test_the_demo_plan_is_complete():
    assert set(DEMO["conditions"]) == {condition.key for condition in METHODOLOGY.conditions}
    assert [read(section.record, DEMO["sections"][key])[1] for key, section in SECTIONS.items()] == [[]] * 3
    assert assess(DEMO["sections"]["additionality"], answers(DEMO["settings"])).passed
    estimate = output(document("jver-e002", DEMO["settings"], *DEMO["estimate"]))
    assert Decimal(estimate["creditable"]) > 0
