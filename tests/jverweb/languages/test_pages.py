"""The switch, and what the pages say in English."""

import re
from html.parser import HTMLParser

import polib
import pytest
from django.conf import settings
from django.db import transaction
from django.urls import reverse

from jverweb.languages.extraction import ROOT
from methodologies import registry
from methodologies.catalogue import JAPANESE_LETTER, PLACEHOLDER, translated, translated_value
from monitoring.reports.services import submit_report
from projects.estimator.offers import activities
from projects.plans.answers import answers_of
from projects.plans.steps import plan_steps
from tests import scenes
from tests.monitoring.imports.scenes import SALES, previewed, sales
from tests.permissions.test_routes import ROUTES, world  # noqa: F401

MESSAGES = {each.msgid for each in polib.pofile(str(settings.ENGLISH_CATALOGUE))}
PHRASES = {part for each in MESSAGES for part in PLACEHOLDER.split(each)[::3] if len(part) > 7}
# Official tables and the demo's answers name things as some messages do.
DATA = "".join(
    path.read_text("utf-8")
    for folder in ("fixtures", "jverweb/demo")
    for path in (ROOT / folder).rglob("*.json")
)


class Words(HTMLParser):
    """What a reader sees or hears, apart from inputs, formulas' symbols and what is marked as Japanese."""

    def __init__(self, html):
        super().__init__()
        self.texts, self.skipped = [], None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        if self.skipped is None and (tag in ("textarea", "var") or ("lang", "ja") in attributes):
            self.skipped = tag
        self.texts += [
            text for name, text in attributes if name in ("aria-label", "alt", "title", "placeholder")
        ]

    def handle_endtag(self, tag):
        if tag == self.skipped:
            self.skipped = None

    def handle_data(self, text):
        if not self.skipped:
            self.texts.append(text)


def messages_left(response):
    assert '<html lang="en-gb"' in response.text or "<html" not in response.text
    texts = {text.strip() for text in Words(response.text).texts if text and JAPANESE_LETTER.search(text)}
    texts = {re.sub(r"[^、]+ → ", "", text) for text in texts}  # an imported file's own headers
    pieces = {piece for text in texts for piece in re.split(r"[\s（）()・:,/]+", text)} | texts
    found = (pieces & MESSAGES) | {phrase for text in texts for phrase in PHRASES if phrase in text}
    return {each for each in found if JAPANESE_LETTER.search(each) and each not in DATA}


def left_on(client, addresses):
    responses = {address: client.get(address) for address in addresses}
    assert {address: each.status_code for address, each in responses.items() if each.status_code != 200} == {}
    return {address: left for address, each in responses.items() if (left := messages_left(each))}


def test_japanese_is_the_default_and_the_switch_leads_there_and_back(admin, client):
    page = client.get("/accounts/login/?next=/projects/", headers={"Accept-Language": "en-GB,en"}).text
    assert '<html lang="ja"' in page
    for other, heading in (("English", "Forgotten your password?"), ("日本語", "パスワードを忘れたとき")):
        response = client.get(re.search(rf'href="([^"]+)" lang="..">{other}<', page)[1], follow=True)
        assert response.context["next"] == "/projects/"
        page = response.text
        assert heading in page


@pytest.mark.parametrize(
    "elsewhere", ["https://example.com/", "//example.com/", "/\\example.com", "nowhere", ""]
)
def test_the_switch_leads_to_no_other_site(db, client, elsewhere):
    assert client.get("/language/en-gb/", {"next": elsewhere}).url == "/"


def test_an_unknown_language_changes_nothing(admin, client):
    assert client.get("/language/fr/").status_code == 404
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "fr"
    assert '<html lang="ja"' in client.get("/accounts/login/").text


def test_the_language_can_be_switched_before_the_second_factor(admin, client):
    client.post("/accounts/login/", {"username": admin.username, "password": scenes.PASSWORD})
    assert "Set up two-step verification" in client.get("/language/en-gb/", follow=True).text


def test_the_api_stays_japanese(admin, reading_english):
    assert "API トークン" in reading_english().get("/api/v1/projects").json()["errors"][0]["message"]


def test_no_route_shows_a_japanese_message(world, reading_english):  # noqa: F811
    clients = {role: reading_english(getattr(world, role)) for role in ("admin", "operator", "verifier")}
    left, pages = {}, 0
    for name, route in ROUTES.items():
        arguments = route.arguments(world)
        query = arguments.pop() if arguments and isinstance(arguments[-1], dict) else None
        for role in [role for role in clients if role in route.allowed and name != "language"][:1]:
            with transaction.atomic():
                response = clients[role].get(reverse(name, args=arguments, query=query))
                transaction.set_rollback(True)
            if (
                not response.streaming
                and response.get("Content-Type", "").startswith("text/html")
                and response.content
            ):
                pages += 1
                if found := messages_left(response):
                    left[name, role] = found
    assert left == {}
    assert pages > 70


@pytest.mark.parametrize("methodology_id", registry.methodologies())
def test_no_methodology_shows_a_japanese_message(
    admin, operator, plain_pdfs, reading_english, methodology_id
):
    period = scenes.demo_period(admin, operator, methodology_id)
    project, client = period.project, reading_english(operator)
    addresses = [
        project.get_absolute_url(),
        *(reverse("plan-step", args=[project.pk, key]) for key in plan_steps(project, answers_of(project))),
        *(reverse("entries", args=[period.pk, kind]) for kind in project.methodology.kinds),
        period.get_absolute_url(),
        reverse("methodology", args=[methodology_id]),
        reverse("project-history", args=[project.pk]),
    ]
    assert left_on(client, addresses) == {}
    report = submit_report(actor=operator, period=period)
    submitted = [report.get_absolute_url(), report.rests_on.get_absolute_url(), reverse("notices")]
    assert left_on(reading_english(admin), submitted) == {}


def test_a_visitor_sees_no_japanese_message(admin, reading_english):
    questions = [f"/estimator/{activity.key}/" for activity in activities()]
    figure = "/estimator/stoves/jver-e007/?bundles=100&diameter=22&length=40&heating=灯油"
    assert left_on(reading_english(), ["/", "/accounts/login/", *questions, figure]) == {}


def test_a_refusal_by_a_service_is_shown_in_english(operator, period, reading_english):
    overlapping = {"from": "2011-10-01", "to": "2012-03-31"}
    response = reading_english(operator).post(reverse("period-new", args=[period.project_id]), overlapping)
    assert "This overlaps another monitoring period (2011-04-01 – 2012-03-31)." in response.text


def test_the_faults_of_an_import_are_shown_in_english(operator, period, reading_english):
    upload = previewed(operator, sales(period), SALES + "S2,2011/12/2,001,束,-3,ナラ\n")
    response = reading_english(operator).get(upload.get_absolute_url())
    assert "“-3” cannot be used." in response.text


@pytest.mark.parametrize(
    ("stored", "shown"),
    [
        ("下書き", "Draft"),
        (
            "見本の森: プロジェクト計画書 第2版が提出されました。",
            "見本の森: Project plan version 2 has been submitted.",
        ),
        (
            "樹種に「状態」はありません。「ナラ」ではありませんか。",
            "Species: there is no “状態”. Did you mean “ナラ”?",
        ),
        ("1,234 tCO2 を無効化しました。", "Retired 1,234 tCO2."),
        (
            "一つのセルの文字数が上限（32,767文字）を超えています。",
            "The length of one cell exceeds the limit (32,767 characters).",
        ),
        ("見本の森（架空）、1.50 t", "見本の森（架空）、1.50 t"),
        ("の" * 5000, "の" * 5000),
    ],
    ids=range(7),
)
def test_stored_text_is_translated_only_for_an_english_reader(english, stored, shown):
    assert translated(stored) == stored
    with english():
        assert translated(stored) == shown


def test_what_somebody_typed_is_not_taken_apart(english):
    with english():
        assert (
            translated_value("加工・製造、見本の効率、75 円")
            == "Processing or manufacture、見本の効率、75 yen"
        )
        assert (
            translated_value("同意は、署名、またはウェブで確かめる。")
            == "同意は、署名、またはウェブで確かめる。"
        )
