"""The reviewer's first screen, and the comparison of versions."""

from fractions import Fraction
from hashlib import sha256

import pytest

from monitoring.periods.services import change_settings, open_period
from projects.evidence.services import attach_evidence, remove_evidence
from projects.participants.consent import record_withdrawal
from projects.plans.services import submit_plan
from projects.review.briefing import benchmark_rows, briefing, sample
from projects.review.comparison import Comparison
from projects.review.evaluation import Evaluation
from tests import scenes
from tests.projects.review.acts import edit_step, move, resubmit, sell


def test_the_sample_is_the_documented_draw_among_counted_entries(operator, project, period):
    counted = ["S1", *(sell(operator, period, f"T{number}").reference for number in range(14))]
    scenes.household(operator, project, "002", name="見本 次郎", consent=None)
    sell(operator, period, "X1", participant="002")
    report = resubmit(operator, period)
    shown = briefing(report, Evaluation.frozen_in(report))
    ranked = sorted(counted, key=lambda each: sha256(f"{report.content_sha256}:{each}".encode()).hexdigest())
    assert [line["id"] for line in shown["sample"]] == sorted(ranked[:10])
    assert shown["population"] == 15
    assert any("算定に入らなかった記録が1件" in gap for gap in shown["data_gaps"])
    assert any("1トン未満を切り捨て" in ruling for ruling in shown["rulings"])
    sizes = [len(sample(report, [str(each) for each in range(count)])) for count in (0, 3, 400, 401, 10_000)]
    assert sizes == [0, 3, 20, 21, 50]


def test_a_report_is_set_against_the_plan_and_the_last_period(admin, operator, project, report):
    move(admin, report, "certify")
    half = open_period(actor=operator, project=project, raw={"from": "2012-04-01", "to": "2012-09-30"})
    sell(operator, half, "S2", date="2012-05-01")
    planned, last = benchmark_rows(resubmit(operator, half))
    # The same 300 bundles, in 183 days instead of 366.
    assert last == ["前の期間（認証済み）\n2011-04-01～2012-03-31", "1.665", "0.833", "+0.833", "+100%"]
    expected = (
        Fraction(scenes.ONE_HOUSEHOLD_TONNES)
        - Fraction(project.document.approved.content["result"]["result"]) / 2
    )
    assert Fraction(planned[3]) == round(expected, 3)


def test_only_reviewers_get_the_briefing(admin, operator, report, signed_in):
    assert "伝票と照合する記録" in signed_in(admin).get(report.get_absolute_url()).text
    assert "伝票と照合する記録" not in signed_in(operator).get(report.get_absolute_url()).text


def test_a_resubmission_shows_what_changed_and_by_how_much(admin, operator, project, period, signed_in):
    leaver = scenes.household(operator, project, "002", name="見本 次郎")
    sell(operator, period, "S2", participant="002")
    sell(operator, period, "SAME")
    attach_evidence(actor=operator, document=period.document, item="records", file=scenes.scan("旧.pdf"))
    first = resubmit(operator, period)
    move(admin, first, "return")
    sell(operator, period, count="600")
    sell(operator, period, "S3")
    record_withdrawal(actor=operator, participant=leaver, raw={"date": "2011-11-01"})
    remove_evidence(actor=operator, evidence=period.document.evidence.get())
    period = scenes.fresh(period)
    change_settings(
        actor=operator, period=period, raw=period.own_settings | {"grid_factor": "0.123 kgCO2/kWh"}
    )
    second = resubmit(operator, period)

    comparison = Comparison(first, second)
    # From 900 counted bundles to 1,200, at 1.665023138 t for each 300.
    assert [row[1:] for row in comparison.figures[-2:]] == [["4.995", "6.660", "+1.665"], ["4", "6", "+2"]]
    assert comparison.changed_records == [
        ("entry", "S1"),
        ("entry", "S2"),
        ("entry", "S3"),
        ("participant", "002"),
    ]
    assert "算定に入らない" in comparison.record_row("entry", "S2")[2]
    assert comparison.record_row("entry", "S3")[1] == "（なし）"
    assert "2011-11-01" in comparison.record_row("participant", "002")[2]
    assert [(name, change) for _number, name, _hash, change in comparison.files] == [("旧.pdf", "取り外し")]
    assert any("0.123" in after for _label, _before, after in comparison.fields)
    page = signed_in(admin).get(f"/submissions/{second.pk}/changes/").text
    assert "0.123" in page.partition('id="settings-against-plan"')[2]
    assert "見本 次郎" not in page


def test_a_plan_compares_with_any_earlier_version(admin, operator, plan, signed_in):
    project, latest = plan.document.project, plan
    for name in ("二番目の場所", "三番目の場所"):
        move(admin, latest, "return")
        edit_step(operator, project, "site", name=name)
        latest = submit_plan(actor=operator, project=project)
    assert Comparison(plan, latest).fields == [
        ["プロジェクトの概要 / 実施場所 / 実施場所の名称", project.plan["site"]["name"], "三番目の場所"]
    ]
    client, url = signed_in(operator), f"/submissions/{latest.pk}/changes/"
    assert "二番目の場所" in client.get(url).text
    assert "二番目の場所" not in client.get(url, {"with": 1}).text
    assert [client.get(url, {"with": bad}).status_code for bad in ("3", "x", "")] == [404] * 3


@pytest.mark.parametrize(
    "methodology", ["jver-e002", "dcs-004b", "jam0003", "yamaguchi-forest", "yamaguchi-biomass"]
)
def test_other_methodologies_have_a_first_screen_and_a_comparison(
    admin, operator, plain_pdfs, signed_in, methodology
):
    period = scenes.demo_period(admin, operator, methodology)
    move(admin, resubmit(operator, period), "return")
    second, client = resubmit(operator, period), signed_in(admin)
    page = client.get(second.get_absolute_url())
    is_drawn = page.context["briefing"]["population"] > 10  # fewer are all shown
    assert ("同じ記録が選ばれます" in page.text) == is_drawn
    assert "計画での見込み" in page.text.partition('id="benchmarks"')[2]
    assert "書類の項目は変わっていません" in client.get(f"/submissions/{second.pk}/changes/").text
