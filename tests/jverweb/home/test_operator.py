from datetime import date

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from jverweb.demo.projects import demo_file
from jverweb.home import operator as operator_home
from jverweb.home.stages import Stage
from methodologies import registry
from monitoring.models import Certificate, Import, Period
from monitoring.periods.services import change_days, change_settings, open_period
from monitoring.reports.services import submit_report
from projects.evidence.services import remove_evidence
from projects.participants.links import open_consent_link
from projects.participants.requests import send_request
from projects.plans.progress import PlanProgress
from projects.plans.services import create_project, submit_plan
from projects.review.findings.services import answer_finding, raise_finding
from projects.review.policy import set_policy
from tests import scenes
from tests.projects.review.acts import move, sell


@pytest.fixture
def cards(operator, signed_in):
    """What the page shows. Every action's button must lead to a page that opens."""

    def shown():
        client = signed_in(operator)
        response = client.get("/")
        for card in response.context["cards"]:
            assert f'href="{card.action.url}"' in response.text
            assert client.get(card.action.url).status_code == 200
        return response.context["cards"]

    return shown


def standing(cards):
    (card,) = cards()
    return card.facts.stage, card.action.url


def test_a_new_operator_is_welcomed_with_both_ways_to_start(operator, signed_in):
    page = signed_in(operator).get("/").text.partition("<main")[2]
    assert "ようこそ" in page
    assert all(f'href="{reverse(route)}"' in page for route in ("estimator", "project-new"))


def test_the_next_action_follows_a_project_from_plan_to_credits(admin, operator, draft, plain_pdfs, cards):
    assert standing(cards) == (Stage.PLANNING, reverse("plan-submit", args=[draft.pk]))
    plan = submit_plan(actor=operator, project=draft)
    assert standing(cards) == (Stage.PLAN_REVIEW, plan.get_absolute_url())
    move(admin, plan, "register")
    assert standing(cards) == (Stage.RECORDING, reverse("period-new", args=[draft.pk]))
    period = open_period(actor=operator, project=draft, raw=scenes.FISCAL_2011)
    assert standing(cards) == (Stage.RECORDING, reverse("participants", args=[draft.pk]))
    scenes.household(operator, draft)
    assert standing(cards) == (Stage.RECORDING, period.get_absolute_url())
    sell(operator, period)
    assert standing(cards) == (Stage.RECORDING, reverse("report-submit", args=[period.pk]))
    report = submit_report(actor=operator, period=scenes.fresh(period))
    (card,) = cards()
    assert card.facts.stage == Stage.REPORT_REVIEW
    assert "管理者の審査を待っています" in card.other_actions[0].text
    move(admin, report, "certify")
    (card,) = cards()
    assert (card.facts.stage, card.facts.issued) == (Stage.CERTIFIED, 1)
    assert "2012-04-01～2013-03-31" in card.action.text


@pytest.mark.parametrize("methodology_id", registry.methodologies())
def test_a_new_plan_lacks_the_steps_that_its_own_page_says(operator, cards, methodology_id):
    progress = PlanProgress(create_project(actor=operator, methodology_id=methodology_id, name="見本"))
    (card,) = cards()
    assert card.action.url == progress.states[0].url
    assert [gap.place for gap in card.plan_gaps] == [
        str(step.title) for step in progress.states if progress.gaps[step.key]
    ]


def test_missing_evidence_is_the_next_action(operator, draft, cards):
    remove_evidence(actor=operator, evidence=draft.evidence.first())
    (card,) = cards()
    assert card.action.url == reverse("evidence", args=[draft.plan_document_id])
    assert [(gap.place, gap.message) for gap in card.plan_gaps] == [("添付資料", "あと1点")]


def test_a_return_comes_first_with_its_reason_and_a_rejection_last(admin, operator, plan, cards, signed_in):
    newer = create_project(actor=operator, methodology_id="jam0002", name="見本")
    assert [card.group for card in cards()] == ["あなたの番です", "待っているもの"]
    move(admin, plan, "return")
    assert [card.facts.project for card in cards()] == [plan.document.project, newer]
    assert "見本の理由" in signed_in(operator).get("/").text
    move(admin, submit_plan(actor=operator, project=plan.document.project), "reject")
    last = cards()[-1]
    assert (last.group, last.facts.stage, last.action.reason) == (
        "終わったもの",
        Stage.REJECTED,
        "見本の理由",
    )


def test_a_wait_says_on_whom(admin, verifier, assigned_plan, cards, today_is):
    today_is("2030-05-01")
    assert "管理者の審査" in cards()[0].action.text
    move(admin, assigned_plan, "publish")
    today_is("2030-05-15")
    (card,) = cards()
    assert "意見を募集しています" in card.action.text
    assert [(each.day, each.days_left) for each in card.deadlines] == [(date(2030, 5, 15), 0)]
    today_is("2030-05-16")
    assert verifier.organisation.name in cards()[0].action.text


def test_a_finding_needs_the_operator_until_they_have_the_last_word(admin, operator, report, cards):
    finding = raise_finding(actor=admin, submission=report, kind="entry", key="S1", text="伝票は？")
    assert cards()[0].action.url == finding.get_absolute_url()
    answer_finding(actor=operator, finding=finding, text="あります。")
    (card,) = cards()
    assert card.action.url != finding.get_absolute_url()
    assert card.findings == [(finding, True)]
    answer_finding(actor=admin, finding=finding, text="見せてください。")
    assert cards()[0].action.url == finding.get_absolute_url()
    answer_finding(actor=admin, finding=finding, text="見ました。", act="closed")
    assert cards()[0].findings == []


def test_a_waiting_import_and_waiting_consents_come_before_the_report(operator, period, cards, signed_in):
    consent = demo_file("jver-e007")["second_year"]["consent_by_phone"]
    send_request(
        link=open_consent_link(actor=operator, project=period.project), wording_version="1", raw=consent
    )
    file = SimpleUploadedFile("台帳.csv", "伝票番号,日付\nS2,2011-12-01\n".encode())
    signed_in(operator).post(reverse("entry-import", args=[period.pk, "firewood_sale"]), {"file": file})
    scenes.work()
    (card,) = cards()
    assert [each.url for each in (card.action, *card.other_actions)] == [
        Import.objects.get().get_absolute_url(),
        reverse("consent-requests", args=[period.project_id]),
        reverse("report-submit", args=[period.pk]),
        reverse("period-new", args=[period.project_id]),
    ]


def test_only_months_that_are_over_count_as_missing(operator, period, cards, today_is):
    sell(operator, period, "S2", date="2011-05-31")
    today_is("2012-02-15")
    (card,) = cards()
    assert card.record_gaps[0].message == "2011-04、2011-06～2011-11、2012-01 の記録がありません。"
    assert (card.action.url, card.other_actions) == (period.get_absolute_url(), [])
    assert [(each.day, each.days_left) for each in card.deadlines] == [
        (date(2012, 3, 31), 45),
        (date(2014, 3, 31), 775),
    ]


def test_a_report_is_due_only_where_the_policy_says_so(admin, operator, period, cards, today_is, signed_in):
    today_is("2014-04-01")
    assert cards()[0].deadlines == []
    client, url = signed_in(admin), reverse("review-policy", args=["jver"])
    assert client.post(url, {"comment_days": 0, "report_days": 731}).context["form"].errors
    client.post(url, {"comment_days": 0, "report_days": 30})
    today_is("2012-05-02")
    due = cards()[0].deadlines[0]
    assert (due.day, due.days_late) == (date(2012, 4, 30), 2)
    assert "2日過ぎています" in signed_in(operator).get("/").text
    submit_report(actor=operator, period=period)
    assert [each.day for each in cards()[0].deadlines] == [date(2014, 3, 31)]


def test_next_year_starts_from_last_years_settings(operator, period, cards, signed_in):
    changed = period.own_settings | {"grid_factor": "0.5 kgCO2/kWh", "species": ["ナラ"]}
    change_settings(actor=operator, period=period, raw=changed)
    client, url = signed_in(operator), cards()[0].other_actions[-1].url
    assert 'value="2013-03-31"' in client.get(url).text
    assert (
        "引き継いでいます" in client.post(url, {"from": "2012-04-01", "to": "2013-03-31"}, follow=True).text
    )
    assert Period.objects.last().own_settings == changed
    assert Period.objects.last() != period


def test_a_finished_project_leads_to_its_certificate(admin, operator, plain_pdfs, cards):
    period = scenes.demo_period(admin, operator, "yamaguchi-timber")
    change_days(actor=operator, period=period, raw=period.project.plan["crediting"])
    move(admin, submit_report(actor=operator, period=scenes.fresh(period)), "certify")
    assert standing(cards) == (Stage.CERTIFIED, Certificate.objects.get().get_absolute_url())


def test_the_projects_are_paged(operator, signed_in, monkeypatch):
    monkeypatch.setattr(operator_home, "CARDS_PER_PAGE", 1)
    older, _newer = (create_project(actor=operator, methodology_id="jam0002", name=name) for name in "AB")
    assert [card.facts.project for card in signed_in(operator).get("/?page=2").context["cards"]] == [older]


def test_no_home_page_asks_more_of_a_fuller_database(admin, operator, verifier, assigned_report, signed_in):
    clients = [signed_in(user) for user in (operator, verifier, admin)]

    def queries(client):
        with CaptureQueriesContext(connection) as made:
            assert client.get("/").status_code == 200
        assert not any("blocktally" in query["sql"] for query in made)
        return len(made)

    before = list(map(queries, clients))
    for text in ("一つ目", "二つ目"):
        finding = raise_finding(actor=verifier, submission=assigned_report, kind="entry", key="S1", text=text)
        answer_finding(actor=operator, finding=finding, text="はい。")
    set_policy(actor=admin, scheme="jam", comment_days=7, needs_verifier=False, report_days=30)
    move(admin, submit_plan(actor=operator, project=scenes.written_plan(operator, "jam0002")), "publish")
    submit_plan(actor=operator, project=scenes.written_plan(operator, "jam0001"))
    scenes.written_plan(operator, "jver-e002")
    scenes.demo_period(admin, operator, "dcs-004b")
    forest = scenes.demo_period(admin, operator, "yamaguchi-forest")
    move(admin, submit_report(actor=operator, period=forest), "certify")
    assert list(map(queries, clients)) == before
