"""Flagging look-alikes, and what a merge does to consent, entries and tonnes."""

import pytest
from django.urls import reverse

from methodologies.engine.problems import Refused
from monitoring.periods.evaluation import shown_evaluation
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.models import ConsentEvent
from projects.participants import consent, duplicates, links, services
from projects.participants.merging import Merger, merge_participants
from projects.review.services import make_move
from tests import scenes
from tests.projects.consent_scenes import (
    audit_text,
    bundles_in,
    counted_bundles,
    faults,
    give,
    sell,
    spans,
    withdraw,
)
from tests.scenes import fresh


@pytest.fixture
def first(period):
    return period.project.participants.get(code="001")


@pytest.fixture
def second(operator, period):
    """The same household, entered again with no consent, and 100 more bundles."""
    person = scenes.household(
        operator, period.project, "002", name="高橋見本", address="秘密町九番地九", consent=None
    )
    sell(operator, period, "002", "2012-01-15", 100)
    return person


@pytest.fixture(params=["keep the first", "keep the second"])
def merge(request, operator, first, second):
    kept, duplicate = (first, second) if request.param == "keep the first" else (second, first)
    return lambda **more: merge_participants(actor=operator, kept=kept, duplicate=duplicate, **more)


def test_look_alikes_are_flagged_until_dismissed(operator, project, first, second):
    for code in ("003", "004"):
        scenes.household(operator, project, code, address=None)
    assert duplicates.flagged(project) == [(first.pk, second.pk)]
    duplicates.mark_distinct(actor=operator, one=second, other=first)
    assert duplicates.flagged(project) == list(duplicates.look_alikes(first)) == []
    third = scenes.household(operator, project, "005", consent=None)
    duplicates.mark_distinct(actor=operator, one=first, other=third)
    assert duplicates.flagged(project) == [(second.pk, third.pk)]
    services.delete_participant(actor=operator, participant=third)
    assert duplicates.flagged(project) == []


def test_a_merge_keeps_every_line_and_counts_each_sale_once(period, first, second, merge):
    history = list(ConsentEvent.objects.order_by("pk").values())
    (effect,) = Merger(first, second).effects
    assert (bundles_in(effect.before), bundles_in(effect.after), counted_bundles(period)) == (300, 400, 300)
    kept = merge()
    alias = kept.aliases.get()
    assert counted_bundles(period) == 400
    assert list(ConsentEvent.objects.order_by("pk").values())[: len(history)] == history
    assert (kept.entries.count(), alias.consents, duplicates.flagged(period.project)) == (2, [], [])
    for each in (kept, alias):
        assert each.consents == consent.consents_from(each.consent_events.all())
    assert "橋" not in audit_text()


@pytest.mark.parametrize("other_consent", ["2011-06-01", "2011-10-01"])
def test_a_withdrawal_ends_the_other_ids_consent_even_on_the_same_day(
    operator, period, first, second, merge, other_consent
):
    withdraw(operator, first, "2011-10-01")
    give(operator, second, other_consent)
    assert counted_bundles(period) == 100
    assert not merge().has_consent
    assert counted_bundles(period) == 0


def test_a_later_consent_revives_nothing_silently(operator, period, first, second, merge):
    withdraw(operator, first, "2011-10-01")
    give(operator, second, "2012-01-01", earlier_sales_traceable=True)
    with pytest.raises(Refused) as caught:
        merge()
    assert faults(caught) == [("missing", "consent_renewed")]
    assert spans(merge(consent_renewed=True)) == [("2011-04-01", "2011-10-01"), ("2012-01-01", None)]
    assert counted_bundles(period) == 100  # December's sale stays out


def test_a_voided_consent_stays_void(operator, period, first, merge):
    consent.void_event(actor=operator, event=first.consent_events.get())
    assert merge().consents == []


def test_a_submitted_report_is_frozen_and_its_correction_sees_the_merge(
    admin, operator, period, first, second, merge
):
    give(operator, second, "2011-05-01")
    withdraw(operator, second, "2011-11-01")
    report = submit_report(actor=operator, period=period)
    with pytest.raises(Refused) as caught:
        merge()
    assert faults(caught) == [("missing", "will_correct")]
    merge(will_correct=True)
    frozen = shown_evaluation(fresh(period))
    assert bundles_in(frozen.result.summary["baseline"]) == 300
    assert [entry["participant"] for entry in frozen.project_file["entries"]] == ["001", "002"]
    make_move(actor=operator, submission=report, move="withdraw", comment="参加者の統合")
    assert bundles_in(shown_evaluation(fresh(period)).result.summary["baseline"]) == 0


def test_old_ids_and_links_lead_to_the_survivor_of_two_merges(operator, project, first, second):
    token = links.issue_private_link(actor=operator, participant=first)
    third = scenes.household(operator, project, "003", consent=None, replaced=None, address=None)
    merge_participants(actor=operator, kept=second, duplicate=first)
    third = merge_participants(actor=operator, kept=third, duplicate=second)
    assert fresh(first).merged_into == services.with_code(project, "001", "id") == third
    assert (third.address, third.answers, third.has_consent) == (second.address, first.answers, True)
    links.withdraw(link=links.private_link(token))
    assert not fresh(third).has_consent


def test_an_alias_takes_no_more_changes(operator, outsider, first, second):
    foreign = scenes.household(operator, scenes.written_plan(operator))
    merge_participants(actor=operator, kept=first, duplicate=second)
    for other in (second, first, foreign):
        with pytest.raises(NotNow):
            merge_participants(actor=operator, kept=first, duplicate=other)
    with pytest.raises(NotNow, match="001 に統合"):
        give(operator, second, "2012-01-01")


def test_the_page_merges_only_what_it_showed(operator, first, second, signed_in):
    client = signed_in(operator)
    url = client.post(reverse("participant-merge-choose", args=[second.pk]), {"code": "001"}).url
    shown = client.get(url).context["merger"].fingerprint
    withdraw(operator, first, "2011-10-01")
    give(operator, second, "2012-01-01")
    page = client.post(url, {"_seen": shown})
    assert "開いた後に" in page.text
    assert "001 は 2011-10-01 に撤回しています" in page.text
    page = client.post(
        url, {"_seen": page.context["merger"].fingerprint, "consent_renewed": "on"}, follow=True
    )
    assert "001 から引き継ぎ" in page.text
    assert "002 に統合済み" in client.get(first.get_absolute_url()).text
    assert list(client.get(reverse("participants", args=[first.project_id])).context["page"]) == [second]
