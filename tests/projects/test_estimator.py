"""The public estimator. Expected figures are worked out here from the official formulas and tables."""

import math
from dataclasses import replace
from datetime import timedelta
from fractions import Fraction as F
from urllib.parse import urlencode

import pytest
from django.apps import apps
from django.test import Client
from django.utils import timezone

from methodologies import registry
from methodologies.default_sets import add_corrected_set
from methodologies.models import DefaultValueSet
from methodologies.rules.shared.fuels import JVER_FUELS
from projects.accounts.services import invite
from projects.estimator.offers import activities, offers_for
from projects.estimator.visitors import FIGURES_A_MINUTE
from projects.models import Project
from projects.plans.progress import PlanProgress
from projects.throttle import Throttle
from tests import scenes
from tests.methodologies.documents import assert_tonnes

PI, CO2 = F(math.pi), F("0.5") * F(44, 12)
KEROSENE, HEAVY_OIL = F("0.0679"), F("0.0693")
FIREWOOD = {"bundles": "12,000", "diameter": "２２", "length": "40", "species": "ナラ", "heating": "灯油"}
OAK_HEAT = PI * F("0.11") ** 2 * F("0.4") * F("0.6") * 12000 * F("0.624") * F("19.6")
PELLETS = {"fuel": "A重油", "heat_value": "18", "output": "350", "efficiency": "85"}
STOVE = {"fuel": "灯油", "heat_value": "17.5", "efficiency": "78", "usual_efficiency": "86"}
THINNING = {"work": "間伐", "hectares": "5", "species": "スギ", "age": "36"}


def weighed(tonnes):
    return {"known": "wood", "tonnes": tonnes}


def to_the_kilogram(tonnes):
    return F(math.floor(tonnes * 1000), 1000)


CASES = {
    "bundles": ("stoves/jver-e007", FIREWOOD, OAK_HEAT * KEROSENE * F(63, 86)),
    "racks of unknown wood for an air conditioner": (
        "stoves/jver-e007",
        {"shape": "rack", "racks": "200", "width": "120", "height": "100", "length": "40"}
        | {"heating": "エアコン", "cop": "3.5", "grid": "own", "grid_factor": "0.45"},
        F("1.2") * F("0.4") * F("0.6") * 200 * F("0.234") * F("16.6") * F("0.45") / F("3.6") * F(63, 350),
    ),
    "pellets by weight": (
        "boilers/jver-e002",
        PELLETS | weighed("170"),
        170 * 18 * F("0.85") * F("0.9") * HEAVY_OIL,
    ),
    "pellets for oil in a large boiler": (
        "boilers/jver-e002",
        PELLETS | {"litres": "80000", "output": "1500", "measured": "on"},
        to_the_kilogram(80 * F("39.1") / 18) * 18 * F("0.85") * F("0.9") * HEAVY_OIL,
    ),
    "a new stove": ("stoves/dcs-004b", STOVE | weighed("1.2"), F("1.2") * F("17.5") * F(78, 86) * KEROSENE),
    "a new stove for kerosene": (
        "stoves/dcs-004b",
        STOVE | {"litres": "600"},
        to_the_kilogram(F("0.6") * F("36.7") * F(86, 78) / F("17.5")) * F("17.5") * F(78, 86) * KEROSENE,
    ),
    "chips for town gas": (
        "boilers/jam0001",
        {"fuel": "都市ガス", "cubic_metres": "40000", "heat_value": "12"},
        40 * F("41.1") * F("0.0506"),
    ),
    "sunlight": (
        "power/jam0002",
        {"source": "solar", "generated": "550000", "own_use": "8000", "grid": "全電源 (J-クレジット) 2011"},
        (550 - 8) * F("0.476"),
    ),
    "biomass power": (
        "power/jam0003",
        {"generated": "3000000", "grid": "own", "grid_factor": "0.5"},
        3000 * F("0.5"),
    ),
    "a pellet stove for propane": (
        "stoves/yamaguchi-biomass",
        {"fuel": "LPG", "kilograms": "400"},
        F("0.4") * F("50.8") * F("0.0599") * F(60, 82),
    ),
    "a chip boiler": (
        "boilers/yamaguchi-biomass",
        {"fuel": "A重油", "form": "chip", "moisture": "35", "efficiency": "80"} | weighed("300"),
        300 * F("0.65") * 20 * HEAVY_OIL * F("0.8"),
    ),
    "a chip boiler for oil": (
        "boilers/yamaguchi-biomass",
        {"fuel": "A重油", "litres": "13000", "form": "chip", "moisture": "35", "efficiency": "80"},
        13 * F("39.1") * HEAVY_OIL * F("0.8"),
    ),
    "thinning": (
        "forests/yamaguchi-forest",
        THINNING,
        5 * (422 - 320) * F("1.23") * F("0.314") * F("1.25") * CO2,
    ),
    "planting": (
        "forests/yamaguchi-forest",
        {"work": "植栽", "hectares": "2", "species": "スギ", "site_class": "2"},
        2 * F(54, 10) * 5 * F("1.57") * F("0.314") * F("1.25") * CO2,
    ),
    "pruning": (
        "forests/yamaguchi-forest",
        THINNING | {"work": "枝打ち", "age": "16", "years": "3", "site_class": "2"},
        5 * F(221 - 135, 5) * 3 * F("1.57") * F("0.314") * F("1.25") * CO2,
    ),
    "timber": ("buildings/yamaguchi-timber", {"volume": "24", "species": "ヒノキ"}, 24 * F("0.407") * CO2),
}


def address(offer="stoves/jver-e007", answers=FIREWOOD, action=""):
    return f"/estimator/{offer}/{action}?{urlencode(answers)}"


def test_the_cases_cover_every_offer_and_every_built_in_methodology():
    offers = [offer for activity in activities() for offer in offers_for(activity.key)]
    assert {offer.url for offer in offers} == {f"/estimator/{case[0]}/" for case in CASES.values()}
    assert len({offer.methodology.id for offer in offers}) == 9


def test_figures_follow_the_official_formulas_and_drafts_give_the_same(operator, signed_in):
    member = signed_in(operator)
    for name, (offer, answers, tonnes) in CASES.items():
        page = Client().get(address(offer, answers))
        assert page.context["form"].errors == {}, name
        figure = page.context["figure"]
        assert_tonnes(figure.result.summary["result"], tonnes)
        assert all(str(each) in page.text for each in figure.sketch.assumptions)
        assert all(str(each) in page.text for each in figure.offer.quick.left_out)
        assert str(figure.offer.methodology.scheme.status) in page.text

        created = member.post(address(offer, answers, "draft/"))
        project = Project.objects.first()
        assert created.url == project.get_absolute_url()
        progress = PlanProgress(project)
        assert progress.estimate.evaluation.result == figure.result, name
        filled = [key for key, step in progress.steps.items() if step.settings_keys] + [
            "crediting",
            "estimate",
        ]
        assert [gap for key in filled for gap in progress.gaps[key]] == [], name
        assert not any(state.is_done for state in progress.states)


def test_the_yen_are_for_whole_tonnes_at_the_visitors_own_price(client, db):
    assert 'id="yen"' not in client.get(address()).text
    whole = math.floor(CASES["bundles"][2])
    assert f'id="yen">{whole * 3000:,} ' in client.get(address(answers=FIREWOOD | {"price": "3,000"})).text


def test_a_certificate_has_no_price_and_a_forests_years_are_told(client, db):
    text = client.get(address("forests/yamaguchi-forest", THINNING | {"price": "3000"})).text
    assert 'id="yen"' not in text
    assert "10年間の合計" in text
    assert f'id="yearly-mean">{float(CASES["thinning"][2] / 10):.3f} ' in text


def test_a_corrected_table_counts_here_as_it_will_in_the_draft(client, db):
    raw = JVER_FUELS.bundled.raw
    rows = [row | {"tco2_per_gj": "0.07"} if row["fuel"] == "灯油" else row for row in raw["rows"]]
    add_corrected_set(
        corrects=DefaultValueSet.objects.get(table_key=JVER_FUELS.key), raw=raw | {"rows": rows}
    )
    assert_tonnes(client.get(address()).context["summary"]["result"], OAK_HEAT * F("0.07") * F(63, 86))


@pytest.mark.parametrize(
    ("case", "changes", "field", "message"),
    [
        ("bundles", {"bundles": ""}, "bundles", "「1年間に売る束の数」を入力してください。"),
        ("bundles", {"bundles": "たくさん"}, "bundles", "たくさん"),
        ("bundles", {"bundles": "-3"}, "bundles", "0より大きい値"),
        ("bundles", {"diameter": "2200"}, "diameter", "大きすぎます"),
        ("bundles", {"species": "ナラの木"}, "species", "「ナラ」ではありませんか"),
        ("bundles", {"heating": "電力"}, "grid", "「電気の排出係数」を選んでください。"),
        ("bundles", {"price": "1.5"}, "price", "整数"),
        ("bundles", {"diameter": "0." + "0" * 19 + "1"}, "__all__", "桁が多すぎます"),
        ("pellets by weight", {"heat_value": "4300"}, "heat_value", "大きすぎます"),
        ("pellets by weight", {"output": "1001"}, "measured", "カタログの効率は使えません"),
        ("thinning", {"work": "下刈"}, "years", "「吸収を数える年数」を入力してください。"),
    ],
)
def test_a_bad_answer_is_explained_beside_its_field_and_nothing_is_lost(
    client, db, case, changes, field, message
):
    offer, answers, _tonnes = CASES[case]
    page = client.get(address(offer, answers | changes))
    form = page.context["form"]
    assert list(form.errors) == [field]
    assert message in form.errors[field][0]
    assert form.errors[field][0] in page.text
    assert {name: form[name].value() or "" for name in answers | changes} == answers | changes
    assert 'id="tonnes"' not in page.text


def test_no_answer_ends_in_a_traceback(operator, signed_in):
    member = signed_in(operator)
    for offer, answers, _tonnes in {case[0]: case for case in CASES.values()}.values():
        for odd in ("0", "0." + "0" * 19 + "1", "1000000000", "\x00<b>"):
            for name in answers:
                page = member.get(address(offer, answers | {name: odd}))
                assert page.status_code == 200
                assert ('id="tonnes"' in page.text) != bool(page.context["form"].errors)
                assert "<b>" not in page.text


def test_odd_addresses(operator, signed_in):
    member = signed_in(operator)
    assert member.get("/estimator/ships/").status_code == 404
    assert member.get("/estimator/forests/jver-e007/").status_code == 404
    assert member.get(address(answers={"bundles": "1" * 3000})).status_code == 400
    assert not member.get("/estimator/stoves/jver-e007/").context["form"].errors
    assert member.get(address(answers=FIREWOOD | {"_add": "x"})).context["link"].endswith(address())
    assert member.post(address(answers={"bundles": "5"}, action="draft/")).url == address(
        answers={"bundles": "5"}
    )
    assert not Project.objects.exists()


def test_the_front_page_is_for_visitors_once_the_site_is_set_up(client, db, signed_in):
    assert client.get("/").url == "/setup/"
    operator = scenes.operator(scenes.administrator(), "operator")
    for link in ("/estimator/stoves/", "/estimator/buildings/", "/public/", "/accounts/login/"):
        assert f'href="{link}"' in client.get("/").text
    assert "/estimator/stoves/" not in signed_in(operator).get("/").text


def test_a_methodology_without_a_quick_estimate_is_simply_not_offered(client, admin, monkeypatch):
    timber = registry.methodologies()["yamaguchi-timber"]
    monkeypatch.setitem(registry.methodologies(), timber.id, replace(timber, quick_estimates=()))
    assert "/estimator/buildings/" not in client.get("/").text
    assert client.get("/estimator/buildings/").status_code == 404


def test_a_visitor_leaves_nothing_in_the_database_but_a_shared_count(client, admin):
    def rows():
        return {model: model._base_manager.count() for model in apps.get_models() if model is not Throttle}

    before = rows()
    for page in ("/", "/estimator/stoves/", address()):
        assert client.get(page).status_code == 200
    assert "残した試算を見る" in client.post(address(action="draft/"), follow=True).text
    assert rows() == before


def test_the_estimate_waits_for_an_invitation(client, admin, operator):
    assert client.post(address(action="draft/")).url == "/accounts/login/"
    token = invite(
        actor=admin, email="new@example.com", role=operator.role, organisation=operator.organisation
    )
    account = {
        "username": "new",
        "name": "見本 新",
        "password1": scenes.PASSWORD,
        "password2": scenes.PASSWORD,
    }
    page = client.post(f"/accounts/invitations/{token}/", account, follow=True)
    assert page.redirect_chain[-1] == (address(), 302)
    assert "この試算から下書きを作る" in page.text
    assert client.get("/").status_code == 200


def test_only_an_operator_is_offered_a_draft(admin, signed_in):
    text = signed_in(admin).get(address()).text
    assert "下書きを作れるのは、事業者のアカウントです" in text
    assert "/draft/" not in text


def test_visitors_get_a_limited_number_of_figures_and_keep_their_answers(client, operator, signed_in):
    assert client.get(address()).status_code == 200
    Throttle.objects.update(count=FIGURES_A_MINUTE, resets_at=timezone.now() + timedelta(hours=1))
    page = client.get(address())
    assert page.status_code == 429
    assert 'value="12,000"' in page.text
    assert 'id="tonnes"' not in page.text
    assert signed_in(operator).get(address()).status_code == 200
    Throttle.objects.update(resets_at=timezone.now())
    assert client.get(address()).status_code == 200


def test_the_figure_says_that_the_diameter_becomes_a_radius(client, db):
    assert "直径の半分の 11 cm" in client.get(address()).text
