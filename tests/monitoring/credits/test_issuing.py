import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.urls import reverse

from methodologies.engine.problems import Refused
from monitoring.credits import services
from monitoring.credits.checking import ledger_faults
from monitoring.credits.issuing import issue_credits, release_withheld
from monitoring.credits.ledger import Standing, over_issued
from monitoring.credits.models import Batch, Issuance, Movement
from monitoring.entries.services import save_entry
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.models import Status
from projects.participants.consent import record_consent, record_withdrawal
from tests import scenes
from tests.monitoring.credits import scenes as credits

REASON = {"reason": "第2版で誤りが直っている"}


def numbers(period):
    return [(batch.vintage, batch.first, batch.last) for batch in credits.batches(period)]


def test_certification_issues_whole_tonnes_once(admin, operator, year):
    report = credits.certify(admin, operator, year, "100.9")
    (batch,) = credits.batches(year)
    assert str(batch) == f"JW-{year.project_id:04}-2011-000001～000100"
    assert credits.held(batch, operator) == [[1, 100]]
    assert scenes.fresh(year.document).status == Status.ISSUED
    with pytest.raises(NotNow):
        credits.approve(admin, report)
    with pytest.raises(IntegrityError), transaction.atomic():
        issue_credits(admin, report)
    assert Movement.objects.count() == 1


def test_periods_that_share_a_vintage_number_it_on(admin, operator, plain_pdfs):
    project = credits.plant(admin, operator)
    first = credits.open_year(operator, project, {"from": "2011-04-01", "to": "2011-12-31"})
    second = credits.open_year(operator, project, {"from": "2012-01-01", "to": "2012-12-31"})
    credits.certify(admin, operator, first, 10)
    credits.certify(admin, operator, second, 100)
    assert numbers(second) == [(2011, 11, 35), (2012, 1, 75)]


def test_less_than_a_tonne_is_certified_but_not_issued(admin, operator, year, signed_in):
    credits.certify(admin, operator, year, "0.9")
    assert (scenes.fresh(year.document).status, numbers(year)) == (Status.CERTIFIED, [])
    assert "発行なし" in signed_in(operator).get(year.get_absolute_url()).text


def test_an_absurd_amount_is_neither_certified_nor_issued(admin, operator, year):
    report = credits.report(operator, year, 10**14)
    with pytest.raises(NotNow, match="大きすぎ"):
        credits.approve(admin, report)
    assert scenes.fresh(year.document).approved is None
    assert not Issuance.objects.exists()


@pytest.mark.parametrize(
    ("steps", "issued", "excess", "withheld"),
    [
        ([105], [100, 5], 0, 0),
        ([100], [100, 0], 0, 0),
        ([90], [100, 0], 10, 0),
        ([90, 105], [100, 0, 5], 0, 0),
        ([90, -4], [100, 0], 6, 0),
        ([90, -10, 95], [100, 0, 5], 0, 0),
        ([-10, 90, 95], [100, 0, 5], 0, 0),
        ([-10, 100], [100, 0], 0, 10),
        ([-10, 105, 107], [100, 5, 2], 0, 10),
        ([-10, 95], [100, 0], 0, 5),
    ],
)
def test_later_versions_issue_only_the_difference(
    admin, operator, year, batch, steps, issued, excess, withheld
):
    """A positive step certifies a further version; a negative one cancels."""
    for step in steps:
        if step > 0:
            credits.certify(admin, operator, year, step)
        else:
            credits.cancel(admin, year, batch, operator, -step)
    standing = Standing.of(year)
    assert [each.tonnes for each in year.issuances.all()] == issued
    assert (standing.excess, standing.withheld) == (excess, withheld)
    assert [period.excess for period in over_issued()] == ([excess] if excess else [])
    assert ledger_faults() == []


def test_withheld_tonnes_are_issued_only_on_purpose_and_under_new_numbers(
    admin, operator, year, batch, signed_in
):
    credits.cancel(admin, year, batch, operator, 10)
    credits.certify(admin, operator, year, 95)
    with pytest.raises(PermissionDenied):
        release_withheld(actor=operator, period=year, raw=REASON, seen=5)
    with pytest.raises(NotNow):
        release_withheld(actor=admin, period=year, raw=REASON, seen=10)
    client, url = signed_in(admin), reverse("credit-release", args=[year.pk, 5])
    assert url in client.get(year.get_absolute_url()).text
    assert "「理由」を入力" in client.post(url, {"reason": " "}).text
    assert [client.post(url, REASON).status_code for _click in range(2)] == [302, 200]
    assert numbers(year) == [(2011, 1, 100), (2011, 101, 105)]
    assert ledger_faults() == []


def test_a_buyer_is_spared_while_the_project_holds_tonnes_of_the_period(
    admin, operator, outsider, year, batch
):
    credits.transfer(operator, batch, outsider, 95)
    credits.certify(admin, operator, year, 90)
    with pytest.raises(NotNow):
        credits.cancel(admin, year, batch, outsider, 10)
    assert credits.cancel(admin, year, batch, operator, 5).ranges == [[96, 100]]
    assert credits.cancel(admin, year, batch, outsider, 5).ranges == [[91, 95]]
    assert Standing.of(year).excess == 0


def test_retired_tonnes_stand_and_another_period_makes_up_for_them(
    admin, operator, year, batch, signed_in, client
):
    credits.retire(operator, batch, 100)
    credits.certify(admin, operator, year, 90)
    assert services.cancellable(year) == []
    assert "取消しが必要な過大発行" in signed_in(admin).get(reverse("credits")).text
    assert "過大発行 10 tCO2 が未処理" in client.get(reverse("public-project", args=[year.project_id])).text

    following = credits.open_year(operator, year.project, credits.FISCAL_2012)
    credits.certify(admin, operator, following, 150)
    (later,) = credits.batches(following)
    with pytest.raises(Refused):
        credits.cancel(admin, year, later, operator, 101)
    credits.cancel(admin, year, later, operator, 10)
    credits.certify(admin, operator, following, 150)
    assert (Standing.of(year).excess, Standing.of(following).withheld) == (0, 0)
    assert [credits.held(each, operator) for each in Batch.objects.all()] == [[], [[1, 140]]]
    assert ledger_faults() == []


def test_tonnes_that_await_cancellation_cannot_be_spent(admin, operator, outsider, year, batch):
    credits.certify(admin, operator, year, 90)
    with pytest.raises(Refused):
        credits.transfer(operator, batch, outsider, 91)
    credits.transfer(operator, batch, outsider, 90)
    with pytest.raises(Refused) as refusal:
        credits.retire(operator, batch, 1)
    assert "過大発行 10 tCO2" in refusal.value.problems[0].message
    assert credits.retire(outsider, batch, 90).movement.ranges == [[1, 90]]


def test_two_administrators_do_not_both_cancel_one_excess(admin, operator, year, batch):
    credits.certify(admin, operator, year, 90)
    credits.cancel(admin, year, batch, operator, 10, seen=100)
    with pytest.raises(NotNow):
        credits.cancel(admin, year, batch, operator, 10, seen=100)
    with pytest.raises(PermissionDenied):
        credits.cancel(operator, year, batch, operator, 1)


def test_late_consent_leads_to_a_supplementary_report(admin, operator, project, period, signed_in):
    late = scenes.household(operator, project, "002", consent=None)
    sale = scenes.SALE | {"id": "S2", "participant": "002"}
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=sale)
    first = credits.approve(admin, submit_report(actor=operator, period=period))
    client = signed_in(operator)
    assert "追加報告を始める" not in client.get(period.get_absolute_url()).text

    consent = scenes.CONSENT | {"date": "2012-09-01", "earlier_sales_traceable": True}
    record_consent(actor=operator, participant=late, raw=consent | {"replaced": {"fuel": "灯油"}})
    page = client.get(period.get_absolute_url()).text
    assert "1.665 tCO2 変わり" in page  # two households give 3.33 t, of which 1 t is issued
    assert "差の 2 tCO2" in page
    assert f'{reverse("submission-move", args=[first.pk, "revise"])}">追加報告を始める' in page

    credits.revise(operator, period)
    credits.approve(admin, submit_report(actor=operator, period=period))
    assert numbers(period) == [(2011, 1, 1), (2011, 2, 3)]
    assert "追加報告を始める" not in client.get(period.get_absolute_url()).text


def test_a_withdrawal_that_reaches_back_is_pointed_out(admin, operator, project, period, signed_in):
    credits.approve(admin, submit_report(actor=operator, period=period))
    record_withdrawal(actor=operator, participant=project.participants.get(), raw={"date": "2011-05-01"})
    assert "認証された結果より少なくなります" in signed_in(admin).get(period.get_absolute_url()).text


def test_an_over_issue_heads_the_page_of_its_period(admin, operator, year, batch, signed_in):
    credits.certify(admin, operator, year, 90)
    cancelling = reverse("credit-cancellable", args=[year.pk])
    for user in (admin, operator):
        top = signed_in(user).get(year.get_absolute_url()).text.partition("<h2>実績の記録")[0]
        assert "10 tCO2 多く発行されています" in top
        assert (cancelling in top) == (user == admin)
