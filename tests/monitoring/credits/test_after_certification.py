"""What merges, withdrawals and failed revisions do to a report whose credits are issued."""

from fractions import Fraction

import pytest
from django.urls import reverse

from methodologies.engine.problems import Refused
from monitoring.credits.checking import ledger_faults
from monitoring.credits.ledger import Standing
from monitoring.credits.payouts import share_out
from monitoring.reports.services import submit_report
from projects.participants.merging import merge_participants
from projects.review.comparison import fields_of
from projects.review.consent_effect import consent_effect
from tests import scenes
from tests.monitoring.credits import scenes as credits
from tests.projects.consent_scenes import BUNDLE, faults, give, sell, withdraw
from tests.projects.review.acts import move, status

LOWER = "認証された結果より少なくなります"


@pytest.fixture
def first(period):
    return period.project.participants.get(code="001")


@pytest.fixture
def second(operator, period):
    """The household of `first` once more, with 100 bundles and no consent."""
    person = scenes.household(operator, period.project, "002", name="高橋見本", consent=None)
    sell(operator, period, "002", "2012-01-15", 100)
    return person


def certified(admin, operator, period):
    return credits.approve(admin, submit_report(actor=operator, period=scenes.fresh(period)))


def test_a_merge_that_changes_no_tonne_asks_for_no_revision(admin, operator, period, first, second):
    give(operator, second, "2011-04-01")
    report = certified(admin, operator, period)
    merge_participants(actor=operator, kept=first, duplicate=second)
    assert consent_effect(report) is None


@pytest.mark.parametrize("keeps_first", [True, False])
def test_a_merge_that_brings_a_consent_leads_to_a_supplementary_report(
    admin, operator, period, first, second, keeps_first
):
    report = certified(admin, operator, period)
    kept, duplicate = (first, second) if keeps_first else (second, first)
    merge_participants(actor=operator, kept=kept, duplicate=duplicate)
    effect = consent_effect(report)
    assert abs(Fraction(effect.change) - 100 * BUNDLE) < Fraction(1, 10**8)
    assert effect.creditable == int(400 * BUNDLE)
    credits.revise(operator, period)
    assert consent_effect(certified(admin, operator, period)) is None
    assert [each.tonnes for each in period.issuances.all()] == [1, 1]


def test_a_merged_household_is_paid_once_and_nobody_elses_share_moves(admin, operator, period, first, second):
    give(operator, second, "2011-04-01")
    scenes.household(operator, period.project, "003", name="見本 三郎")
    sell(operator, period, "003", "2012-01-15", 300)
    report = certified(admin, operator, period)
    one, two, three = share_out(report, 10_001).shares
    merge_participants(actor=operator, kept=second, duplicate=first)
    both, other = share_out(report, 10_001).shares
    assert (both.code, both.name, both.entries) == ("002", "高橋見本", 2)
    assert (both.yen, both.tonnes, other) == (one.yen + two.yen, one.tonnes + two.tonnes, three)


def test_an_open_revision_does_not_hide_that_a_merge_lowers_the_approved_report(
    admin, operator, period, first, second
):
    give(operator, second, "2011-05-01")
    withdraw(operator, second, "2011-11-01")
    certified(admin, operator, period)
    credits.revise(operator, period)
    with pytest.raises(Refused) as caught:
        merge_participants(actor=operator, kept=first, duplicate=second)
    assert faults(caught) == [("missing", "will_correct")]


def test_a_failed_revision_leaves_the_credits_and_the_warning(admin, operator, period, first, signed_in):
    report, client = certified(admin, operator, period), signed_in(admin)
    withdraw(operator, first, "2011-05-01")
    credits.revise(operator, period)
    assert LOWER in client.get(period.get_absolute_url()).text
    revision = submit_report(actor=operator, period=period)
    for actor, name in ((admin, "reject"), (operator, "abandon")):
        move(actor, revision, name)
        assert LOWER in client.get(period.get_absolute_url()).text
        assert (Standing.of(period), ledger_faults()) == (Standing(1, 1, 0), [])
    assert status(report) == "issued"


def test_a_withdrawal_during_the_review_is_shown_before_approval(admin, operator, period, first, signed_in):
    report, client = submit_report(actor=operator, period=period), signed_in(admin)
    pages = (report.get_absolute_url(), reverse("submission-move", args=[report.pk, "certify"]))
    warning = "この版より 1.665 tCO2 少なくなります"
    assert [warning in client.get(page).text for page in pages] == [False, False]
    withdraw(operator, first, "2011-05-01")
    assert [warning in client.get(page).text for page in pages] == [True, True]


def test_earlier_payments_are_mentioned_only_after_an_earlier_certification(
    admin, operator, period, signed_in
):
    client, url = signed_in(operator), reverse("payout", args=[period.pk])
    move(admin, submit_report(actor=operator, period=period), "return")
    certified(admin, operator, period)
    assert "差し引いて" not in client.get(url).text
    credits.revise(operator, period)
    certified(admin, operator, period)
    assert "差し引いて" in client.get(url).text


def test_a_report_counts_a_merged_household_once(operator, period, first, second):
    merge_participants(actor=operator, kept=first, duplicate=second)
    stated = fields_of(submit_report(actor=operator, period=period))
    assert [value for label, value in stated.items() if label.endswith("参加者の数")] == ["1", "1"]


def test_the_page_that_certifies_names_the_tonnes(admin, operator, period, signed_in):
    report = submit_report(actor=operator, period=period)
    page = signed_in(admin).get(reverse("submission-move", args=[report.pk, "certify"]))
    assert "クレジット対象量: <strong>1 tCO2" in page.text
