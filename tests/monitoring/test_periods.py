"""Periods, their entries, and the reports made of them."""

import json
from datetime import timedelta
from decimal import Decimal

import pytest
from django.urls import reverse
from django.utils import timezone

from jverweb.demo.projects import demo_file
from methodologies import registry
from methodologies.engine.problems import Refused
from monitoring.entries.services import delete_entry, save_entry
from monitoring.models import Period
from monitoring.periods.evaluation import live_evaluation
from monitoring.periods.services import change_days, change_settings, delete_period, open_period
from monitoring.reports.document import report_draft
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.evidence.checklist import checklist
from projects.evidence.services import attach_evidence
from projects.models import AuditEvent
from projects.participants.consent import record_withdrawal
from projects.plans.answers import answers_of
from projects.plans.services import save_step
from projects.plans.steps import plan_steps
from projects.review.services import make_move
from tests import scenes
from tests.races import at_once
from tests.scenes import SALE, fresh

FISCAL_2012 = {"from": "2012-04-01", "to": "2013-03-31"}
POWER = {"stage": "processing", "date": "2012-03-17", "until": "2012-04-15", "amount": "600 kWh"}


@pytest.mark.parametrize(
    ("first", "last", "field"),
    [
        ("2012-03-31", "2012-06-30", "from"),
        ("2011-03-31", "2011-03-31", "from"),
        ("2014-03-01", "2014-04-01", "to"),
        ("2013-02-01", "2013-01-31", "to"),
    ],
)
def test_periods_never_overlap_and_stay_inside_the_crediting_period(operator, period, first, last, field):
    with pytest.raises(Refused) as refusal:
        open_period(actor=operator, project=period.project, raw={"from": first, "to": last})
    assert [problem.field for problem in refusal.value.problems] == [field]


def test_a_period_may_be_one_day_but_needs_a_registered_plan(operator, project):
    day = {"from": "2012-01-01", "to": "2012-01-01"}
    assert open_period(actor=operator, project=project, raw=day).span.days == 1
    with pytest.raises(NotNow):
        open_period(actor=operator, project=scenes.written_plan(operator), raw=day)


def test_two_people_opening_one_period_at_once_get_one(transactional_db, operator, project):
    outcomes = at_once(*[lambda: open_period(actor=operator, project=project, raw=FISCAL_2012)] * 4)
    assert sorted(type(outcome).__name__ for outcome in outcomes) == [
        "Period",
        "Refused",
        "Refused",
        "Refused",
    ]


def test_an_entry_across_two_periods_counts_in_each_for_its_days(operator, period):
    following = open_period(actor=operator, project=period.project, raw=FISCAL_2012)
    entry = save_entry(actor=operator, period=period, kind="electricity_use", raw=POWER)
    assert [live_evaluation(each).result.summary["project"] for each in (period, following)] == [
        "0.1422",
        "0.1422",
    ]
    submit_report(actor=operator, period=period)
    with pytest.raises(NotNow, match="提出済みの期間"):
        delete_entry(actor=operator, period=following, entry=entry)


def test_amounts_stay_exact_in_storage(operator, period):
    count = "0.1234567890123456789"
    assert (
        fresh(
            save_entry(actor=operator, period=period, kind="firewood_sale", raw=SALE | {"count": count})
        ).values["count"]
        == count
    )


@pytest.mark.parametrize(
    ("more", "field"),
    [({"id": "S1"}, "id"), ({"date": "2012-04-01"}, "date"), ({"participant": "999"}, "participant")],
)
def test_refused_entries(operator, period, more, field):
    with pytest.raises(Refused) as refusal:
        save_entry(actor=operator, period=period, kind="firewood_sale", raw=SALE | more)
    assert [problem.field for problem in refusal.value.problems] == [field]


def test_two_people_on_one_entry_never_overwrite_each_other_silently(operator, period, signed_in):
    entry, client = period.project.entries.get(), signed_in(operator)
    url = f"/periods/{period.pk}/entries/firewood_sale/{entry.pk}/"
    opened = client.get(url).context["form"].seen
    assert client.post(url, SALE | {"id": "S1", "count": "301", "_seen": opened}).status_code == 302
    assert (
        "ほかの方が内容を変更" in client.post(url, SALE | {"id": "S1", "count": "302", "_seen": opened}).text
    )
    assert fresh(entry).values["count"] == "301"


def test_no_entry_is_left_without_a_period(operator, period):
    with pytest.raises(NotNow, match="S1"):
        change_days(actor=operator, period=period, raw={"from": "2011-04-01", "to": "2011-11-30"})
    with pytest.raises(NotNow, match="S1"):
        delete_period(actor=operator, period=period)
    delete_entry(actor=operator, period=period, entry=period.project.entries.get())
    delete_period(actor=operator, period=period)
    assert not Period.objects.exists()


def test_a_period_restates_monitored_settings_and_hands_them_on(operator, period):
    stoves = {"stoves": [{"model": "見本1型", "count": "1", "efficiency": "75.6 %"}]}
    change_settings(actor=operator, period=period, raw=period.own_settings | stoves)
    assert round(
        live_evaluation(fresh(period)).result.tonnes / Decimal(scenes.ONE_HOUSEHOLD_TONNES), 6
    ) == Decimal("1.2")
    assert "計画と違う点" in submit_report(actor=operator, period=period).content_json
    assert (
        open_period(actor=operator, project=period.project, raw=FISCAL_2012).settings["stoves"]
        == stoves["stoves"]
    )


def stoves_of(efficiency):
    return [{"model": "見本1型", "count": "1", "efficiency": efficiency}]


def revise_stoves(admin, operator, project, stoves):
    make_move(actor=operator, submission=project.document.approved, move="revise", comment="機種の変更")
    project = fresh(project)
    step = next(
        each
        for each in plan_steps(project, answers_of(project)).values()
        if "stoves" in (each.settings_keys or ())
    )
    raw = {key: value for key, value in project.settings.items() if key in step.keys} | {"stoves": stoves}
    project = save_step(actor=operator, project=project, key=step.key, raw=raw)
    for row in checklist(project.document):
        if row.is_missing:
            attach_evidence(actor=operator, document=project.document, item=row.item.key, file=scenes.scan())
    return scenes.register(admin, operator, project)


def test_a_period_that_restated_nothing_gives_way_to_a_revised_plan(admin, operator, period, signed_in):
    client = signed_in(operator)
    assert "計画が改訂されています" not in client.get(period.get_absolute_url()).text
    project = revise_stoves(admin, operator, period.project, stoves_of("70 %"))
    following = open_period(actor=operator, project=project, raw=FISCAL_2012)
    assert following.settings["stoves"] == stoves_of("70 %")
    assert "stoves" not in fresh(period).settings
    assert "計画が改訂されています" not in client.get(following.get_absolute_url()).text
    assert "計画が改訂されています" in client.get(period.get_absolute_url()).text


def test_restated_settings_outlast_a_revision_and_the_page_says_so(admin, operator, period, signed_in):
    change_settings(actor=operator, period=period, raw=period.own_settings | {"stoves": stoves_of("75.6 %")})
    project = revise_stoves(admin, operator, period.project, stoves_of("71.3 %"))
    following = open_period(actor=operator, project=project, raw=FISCAL_2012)
    assert following.settings["stoves"] == stoves_of("75.6 %")
    page = signed_in(operator).get(following.get_absolute_url()).text
    notice = page.partition('id="revised-plan"')[2].partition("</div>")[0]
    assert "75.6" in notice
    assert "71.3" in notice


def test_a_period_cannot_restate_what_the_plan_fixes(operator, period):
    with pytest.raises(Refused):
        change_settings(actor=operator, period=period, raw=period.own_settings | {"stove_rule": "weighted"})


def test_a_fault_that_appears_later_links_to_its_entry(operator, period, signed_in):
    change_settings(actor=operator, period=period, raw={})
    client = signed_in(operator)
    (gap,) = client.get(period.get_absolute_url()).context["gaps"]
    assert list(client.get(gap.url, follow=True).context["form"].errors) == ["package"]


def test_a_period_that_has_not_ended_cannot_be_reported(admin, operator, draft, plain_pdfs):
    dates = {"from": "2011-04-01", "to": str(timezone.localdate() + timedelta(days=1))}
    project = scenes.register(
        admin, operator, save_step(actor=operator, project=draft, key="crediting", raw=dates)
    )
    period = open_period(actor=operator, project=project, raw=dates)
    assert [gap.place for gap in report_draft(period.document).gaps] == ["記録", "期間"]


def test_the_page_warns_of_emissions_that_the_plan_expected(operator, period, signed_in):
    for address in (period.get_absolute_url(), reverse("report-submit", args=[period.pk])):
        assert "計画で見込んだ「燃料の使用」の記録" in signed_in(operator).get(address).text


def test_a_submitted_report_is_frozen_and_names_nobody(operator, period, signed_in):
    submission = submit_report(actor=operator, period=period)
    record_withdrawal(
        actor=operator, participant=period.project.participants.get(), raw={"date": "2011-05-01"}
    )
    with pytest.raises(NotNow):
        save_entry(actor=operator, period=period, kind="firewood_sale", raw=SALE)
    exported = signed_in(operator).get(f"/periods/{period.pk}/project.json").getvalue().decode()
    assert f"{registry.calculate(json.loads(exported)).tonnes:.9f}" == scenes.ONE_HOUSEHOLD_TONNES
    kept = [
        exported,
        submission.content_json,
        str(submission.ledger),
        bytes(submission.pdf).decode(),
        str(list(AuditEvent.objects.values())),
    ]
    assert [text for text in kept if scenes.NAME in text or scenes.ADDRESS in text] == []


def test_a_stand_counts_once_across_projects_without_naming_the_other(admin, operator, outsider, plain_pdfs):
    first, second = (scenes.demo_period(admin, each, "yamaguchi-forest") for each in (operator, outsider))
    submission = submit_report(actor=operator, period=first)
    gaps = report_draft(second.document).gaps
    assert len(gaps) == len(submission.ledger["details"]["claims"]) > 0
    assert not any(operator.organisation.name in gap.message for gap in gaps)
    make_move(actor=operator, submission=submission, move="withdraw", comment="誤り")
    assert report_draft(second.document).gaps == []


def test_a_stand_counts_once_across_periods(admin, operator, plain_pdfs):
    project = scenes.demo_period(admin, operator, "yamaguchi-forest").project
    following = open_period(actor=operator, project=project, raw=FISCAL_2012)
    again = demo_file("yamaguchi-forest")["entries"][0] | {"id": "again", "date": "2012-06-01"}
    save_entry(actor=operator, period=following, kind="forest_work", raw=again)
    assert live_evaluation(following).result.details["excluded"] == {"again": "stand_already_counted"}


def test_two_projects_claiming_one_stand_at_once_get_one_report(
    transactional_db, admin, operator, outsider, plain_pdfs
):
    periods = {each: scenes.demo_period(admin, each, "yamaguchi-forest") for each in (operator, outsider)}
    outcomes = at_once(
        *(lambda each=each: submit_report(actor=each, period=periods[each]) for each in periods)
    )
    assert sorted(type(outcome).__name__ for outcome in outcomes) == ["NotNow", "Submission"]


def test_the_list_sets_an_entrys_values_off_and_leaves_defaults_unsaid(operator, period, signed_in):
    page = signed_in(operator).get(f"/periods/{period.pk}/entries/firewood_sale/").text
    row = page.partition("<tbody>")[2]
    assert "荷姿:\xa0束\u3000数量:\xa0" in row
    assert f">001 {period.project.participants.get().name}</a>" in row
    assert "国産材" not in row


def test_a_reports_evidence_leads_on_to_submitting(operator, period, signed_in):
    page = signed_in(operator).get(reverse("evidence", args=[period.document_id])).text
    assert reverse("report-submit", args=[period.pk]) in page


def test_the_figures_point_to_the_entries_that_were_left_out(operator, period, signed_in):
    client, address = signed_in(operator), period.get_absolute_url()
    assert 'href="#excluded"' not in client.get(address).text
    to_a_stranger = {key: value for key, value in scenes.SALE.items() if key not in ("id", "participant")}
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=to_a_stranger)
    assert 'href="#excluded">算定に入らなかった記録が1件' in client.get(address).text
