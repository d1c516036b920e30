import json
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction
from io import BytesIO

import openpyxl
import pytest
from django.urls import reverse

from methodologies import registry
from monitoring.credits.payouts import contributions, share_out
from monitoring.entries.services import save_entry
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.participants.consent import record_withdrawal
from projects.review.evaluation import Evaluation
from tests import programs, scenes
from tests.monitoring.credits import scenes as credits

# Per bundle of oak, the baseline goes with the replaced fuel's CO2 factor over its heater's efficiency.
KEROSENE, LPG = Fraction("0.0679") / Fraction("0.86"), Fraction("0.0599") / Fraction("0.82")
WEIGHTS = {"001": 300 * KEROSENE, "002": 700 * LPG, "003": 300 * KEROSENE}
FORMULA = "=SUM(1,2)"


@pytest.fixture
def report(admin, operator, project, period):
    scenes.household(operator, project, "002", name=FORMULA, replaced={"fuel": "LPG"})
    scenes.household(operator, project, "003", name="見本 三郎")
    scenes.household(operator, project, "004", consent=None)
    for code, count in (("002", "700"), ("003", "100"), ("003", "200"), ("004", "900")):
        raw = scenes.SALE | {"participant": code, "count": count}
        save_entry(actor=operator, period=period, kind="firewood_sale", raw=raw)
    return credits.approve(admin, submit_report(actor=operator, period=period))


def test_shares_follow_each_households_baseline_and_add_up(operator, project, report):
    record_withdrawal(
        actor=operator, participant=project.participants.get(code="001"), raw={"date": "2011-05-01"}
    )
    payout = share_out(report, 10_001)
    whole = sum(WEIGHTS.values())
    tonnes = int(Fraction(scenes.ONE_HOUSEHOLD_TONNES) * whole / WEIGHTS["001"])
    assert [(each.code, each.entries) for each in payout.shares] == [("001", 1), ("002", 1), ("003", 2)]
    assert payout.shares[0].baseline == payout.shares[2].baseline == Decimal(scenes.ONE_HOUSEHOLD_TONNES)
    assert (sum(each.yen for each in payout.shares), sum(each.tonnes for each in payout.shares)) == (
        10_001,
        tonnes,
    )
    for share in payout.shares:
        assert abs(share.yen - 10_001 * WEIGHTS[share.code] / whole) < 1
        assert abs(Fraction(share.tonnes) - tonnes * WEIGHTS[share.code] / whole) < Fraction(1, 1000)


def test_the_workbook_keeps_text_as_text(operator, period, report, signed_in):
    response = signed_in(operator).get(
        reverse("payout-workbook", args=[period.pk]), {"yen": "10,001", "version": 1}
    )
    _header, *rows = openpyxl.load_workbook(BytesIO(response.content))["分配"].iter_rows()
    assert [(cell.value, cell.data_type) for cell in rows[1][:2]] == [("002", "s"), (FORMULA, "s")]
    assert sum(row[6].value for row in rows) == 10_001


def test_each_statement_is_one_page_about_one_household(operator, period, report, signed_in, monkeypatch):
    monkeypatch.undo()
    url = reverse("payout-statements", args=[period.pk, 1, 3])
    pages = programs.pdf_text(signed_in(operator).get(url, {"yen": 10_001, "version": 1}).getvalue()).split(
        "\f"
    )[:-1]
    assert ["見本三郎" in page for page in pages] == [False, False, True]
    for page, share in zip(pages, share_out(report, 10_001).shares, strict=True):
        assert f"分配額{share.yen:,}円" in page


def test_bad_requests_come_back_to_the_page(operator, period, report, signed_in):
    client = signed_in(operator)
    for query, message in [
        ({"yen": "1.5", "version": 1}, "整数で"),
        ({"yen": "-1", "version": 1}, "0以上"),
        ({"version": 1}, "「分配する金額」を入力"),
        ({"yen": "100", "version": 2}, "版が変わりました"),
    ]:
        assert message in client.get(reverse("payout-workbook", args=[period.pk]), query, follow=True).text
    beyond = reverse("payout-statements", args=[period.pk, 1, 4])
    assert "人数が変わりました" in client.get(beyond, {"yen": 1, "version": 1}, follow=True).text
    for lines in ((0, 1), (2, 1), (1, 501)):
        address = reverse("payout-statements", args=[period.pk, *lines])
        assert client.get(address, {"yen": 1, "version": 1}).status_code == 404


def test_a_report_without_a_counted_household_cannot_be_shared(admin, operator, project, period):
    record_withdrawal(actor=operator, participant=project.participants.get(), raw={"date": "2011-05-01"})
    report = credits.approve(admin, submit_report(actor=operator, period=period))
    with pytest.raises(NotNow, match="参加者がいない"):
        share_out(report, 100)


def test_a_result_that_cannot_be_reproduced_is_not_shared(report):
    frozen = Evaluation.frozen_in(report)
    frozen.project_file["entries"][0]["count"] = "301"
    with pytest.raises(NotNow, match="再現できない"):
        contributions(frozen)


def test_the_work_grows_with_the_entries_not_with_their_square(report, monkeypatch):
    file = json.loads(json.dumps(report.ledger["project_file"]))
    codes = [f"H{number:03}" for number in range(400)]
    file["participants"] = [file["participants"][0] | {"id": code} for code in codes]
    fuel = {"kind": "fuel_use", "date": "2011-12-01", "stage": "processing", "fuel": "軽油", "amount": "1 l"}
    sales = [file["entries"][0] | {"id": code, "participant": code} for code in codes]
    file["entries"] = sales + [fuel | {"id": f"F{code}"} for code in codes]
    frozen, firewood, seen = Evaluation.of(file), registry.methodologies()["jver-e007"], []

    def counting(run):
        seen.append(len(run.all_entries))
        return firewood.calculate(run)

    monkeypatch.setitem(registry.methodologies(), "jver-e007", replace(firewood, calculate=counting))
    assert [each.baseline for each in contributions(frozen).values()] == [
        Decimal(scenes.ONE_HOUSEHOLD_TONNES)
    ] * 400
    assert sum(seen) <= 2 * len(sales)
