import re

import pytest
import segno
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from monitoring.credits.models import Batch
from monitoring.credits.services import publish_retirement
from monitoring.reports.services import submit_report
from projects.plans.services import save_step, submit_plan
from projects.review.services import make_move
from tests import programs, scenes
from tests.monitoring.credits import scenes as credits


@pytest.fixture
def ask(client):
    return lambda text: client.get(reverse("public"), {"q": text}).text


def whole_register(client):
    """Every page that a link leads to."""
    pages, waiting = {}, {reverse("public")}
    while waiting:
        url = waiting.pop()
        response = client.get(url)
        assert response.status_code == 200
        pages[url] = response.text
        waiting |= set(re.findall(r'href="(/public/[^"]*)"', response.text)) - pages.keys()
    return "".join(pages.values())


def test_a_serial_number_tells_its_fate(admin, operator, outsider, year, batch, ask):
    credits.retire(operator, batch, 10)
    credits.transfer(operator, batch, outsider, 10)
    credits.cancel(admin, year, batch, operator, 5)
    series = f"JW-{batch.project_id}-2011"
    fates = {10: "無効化済み", 11: "保有中", 95: "保有中", 96: "取消し済み", 101: "発行されていません"}
    for number, fate in fates.items():
        page = ask(f"{series}-{number}")
        assert {each for each in fates.values() if each in page} == {fate}
    page = ask(f"{series}-5～110")
    assert re.findall(r"<h2>\s*JW-\d+-2011-0*(\d+)～0*(\d+)", page) == [
        ("5", "10"),
        ("11", "95"),
        ("96", "100"),
    ]
    assert "10 個の番号は、発行されていません" in page
    assert "outsider" not in page
    assert "国の登録簿" in page


def test_nonsense_is_explained(db, ask):
    for text in ("\0", "<b>", "abc", "9" * 5000):
        assert "読めません" in ask(text)
    assert "見つかりません" in ask("0" * 64)
    assert "発行されていません" in ask(f"JW-{'9' * 15}-9999-{'9' * 15}")


def test_nothing_personal_is_public_until_the_holder_says_so(admin, operator, outsider, period, client, ask):
    credits.approve(admin, submit_report(actor=operator, period=period))
    batch = Batch.objects.get()
    credits.transfer(operator, batch, outsider, 1)
    retirement = credits.retire(outsider, batch, 1)
    chosen = [credits.PERSON, credits.OCCASION, outsider.organisation.name]
    private = [scenes.NAME, scenes.ADDRESS, admin.name, operator.email]

    def told():
        text = whole_register(client) + ask(retirement.movement.certificate_sha256)
        assert "無効化済み" in text
        return [each for each in chosen + private if each in text]

    assert told() == []
    publish_retirement(actor=outsider, retirement=retirement, is_public=True)
    assert told() == chosen
    publish_retirement(actor=outsider, retirement=retirement, is_public=False)
    assert told() == []


def test_drafts_and_unapproved_plans_stay_unknown(operator, year, batch, client, ask):
    project = scenes.fresh(year.project)
    before = whole_register(client)
    make_move(actor=operator, submission=project.document.approved, move="revise", comment="改名")
    save_step(
        actor=operator, project=project, key="overview", raw={"name": "未公表の名前", "summary": "未公表"}
    )
    waiting = scenes.written_plan(operator)
    plan = submit_plan(actor=operator, project=waiting)
    assert sorted(whole_register(client).splitlines()) == sorted(before.splitlines())
    assert client.get(reverse("public-project", args=[waiting.pk])).status_code == 404
    assert "審査を受けている" in ask(plan.content_sha256)
    assert waiting.name not in ask(plan.content_sha256)


def test_a_hash_tells_whether_its_version_is_in_force(admin, operator, year, batch, ask):
    first, returned = batch.issuance.submission, credits.report(operator, year, 777)
    make_move(actor=admin, submission=returned, move="return", comment="違います")
    assert "現在有効な書類" in ask(first.content_sha256[:16].upper())
    assert "登録も認証もされていません" in ask(returned.content_sha256)
    assert "777 tCO2" not in ask(returned.content_sha256)
    third = credits.certify(admin, operator, year, 105)
    assert "置き換えられました" in ask(first.sha256)
    assert "105 tCO2" in ask(third.content_sha256)


def test_each_paper_carries_the_code_of_its_own_look_up(operator, year, batch, settings, client):
    retirement = credits.retire(operator, batch, 1)
    papers = [scenes.fresh(year.project).document.approved, batch.issuance.submission]
    for pdf, digest in [
        *((each.pdf, each.content_sha256) for each in papers),
        (retirement.pdf, retirement.movement.certificate_sha256),
    ]:
        path = f"/public/documents/{digest}/"
        code = segno.make_qr(settings.SITE_URL + path, error="m").svg_inline(omitsize=True, light="#fff")
        dark_modules = re.search(r'stroke="#000" d="([^"]{500,})"', code)[1]
        assert dark_modules.encode() in bytes(pdf)
        assert "現在有効な書類" in client.get(path).text


def test_a_retirement_certificate_is_one_page_even_with_long_words(operator, batch, monkeypatch):
    monkeypatch.undo()
    retirement = credits.retire(
        operator, batch, 12, beneficiary="<b>髙橋</b>" + "見本" * 20, purpose="架空" * 100
    )
    text = programs.pdf_text(retirement.pdf)
    assert text.count("\f") == 1
    for words in ("<b>髙橋</b>", "2011-000001～000012", retirement.movement.certificate_sha256):
        assert words in text


def test_lists_make_no_more_queries_as_they_grow(admin, operator, outsider, year, batch, signed_in):
    client = signed_in(operator)
    names = ("public-projects", "public-issuances", "public-retirements", "credits", "credit-history")
    urls = [*map(reverse, names), reverse("public-project", args=[year.project_id]), batch.get_absolute_url()]

    def queries(url):
        with CaptureQueriesContext(connection) as made:
            assert client.get(url).status_code == 200
        return len(made)

    credits.retire(operator, batch, 1)
    before = [queries(url) for url in urls]
    for project in (year.project, credits.plant(admin, operator)):
        credits.certify(admin, operator, credits.open_year(operator, project, credits.FISCAL_2012), 10)
    for each in Batch.objects.all():
        credits.retire(operator, each, 1, is_public=True)
        credits.transfer(operator, each, outsider, 1)
    assert [queries(url) for url in urls] == before
