"""Consent from a phone: the open link, the operator's confirmation and the private link."""

import re
from datetime import UTC, datetime, timedelta

import pytest
from django.apps import apps
from django.core import serializers
from django.test import Client
from django.urls import reverse
from django.utils import timezone

from methodologies.engine.problems import Refused
from monitoring.periods.services import open_period
from monitoring.reports.document import report_draft
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.participants import consent, links, public_views, requests
from projects.participants.models import ConsentRequest
from tests import scenes
from tests.projects.consent_scenes import (
    REQUEST,
    bundles_in,
    counted_bundles,
    faults,
    give,
    query_count,
    sell,
    spans,
    withdraw,
)
from tests.races import at_once
from tests.scenes import fresh

TYPED = {
    "name": "架空 花子",
    "address": "見本市内緒町4-5",
    "replaced-fuel": "灯油",
    "replaced-heater": "stove",
    "takes_part": "on",
    "stove_only": "on",
    "no_other_scheme": "on",
    "_wording": "1",
}


def today():
    return timezone.localdate().isoformat()


@pytest.fixture
def link(operator, project):
    return links.open_consent_link(actor=operator, project=project)


def send(link):
    token = requests.send_request(link=link, raw=REQUEST, wording_version="1")
    return links.private_link(token).request, token


def withdraw_with(token):
    return Client().post(reverse("own-consent-withdraw", args=[token]), follow=True)


def whole_database():
    return "".join(serializers.serialize("json", model.objects.all()) for model in apps.get_models())


def test_a_consent_counts_only_once_confirmed(operator, project, link):
    period = open_period(actor=operator, project=project, raw=scenes.FISCAL_2011)
    person = scenes.household(operator, project, consent=None, replaced=None)
    sell(operator, period, "001", "2011-12-01", 300)
    sent, _token = send(link)
    assert counted_bundles(period) == 0
    assert requests.candidates(sent) == [person]
    requests.confirm_request(
        actor=operator, request=sent, participant=person, raw={"earlier_sales_traceable": True}
    )
    assert counted_bundles(period) == 300
    assert fresh(person).name == scenes.NAME
    with pytest.raises(NotNow):
        requests.confirm_request(actor=operator, request=sent, raw={})


def test_a_consent_keeps_the_day_and_wording_of_its_sending(operator, project, link):
    sent, _token = send(link)
    ConsentRequest.objects.update(sent_at="2011-11-30T15:30:00Z")
    consent.add_wording(actor=operator, project=project, raw={"text": "改訂"})
    person = requests.confirm_request(actor=operator, request=sent, raw={}, code="W1")
    event = person.consent_events.get()
    assert (person.code, person.name, person.address) == ("W1", REQUEST["name"], REQUEST["address"])
    assert (str(event.date), event.method, event.wording.version, event.stove_only) == (
        "2011-12-01",
        "web",
        1,
        True,
    )
    assert (event.request.name, event.request.address) == ("", "")
    assert event.request.pledges == ["takes_part", "stove_only", "no_other_scheme"]


@pytest.mark.parametrize(
    "left_out",
    ["name", "address", "replaced-fuel", "replaced-heater", "takes_part", "stove_only", "no_other_scheme"],
)
def test_every_question_must_be_answered(client, link, left_out):
    page = client.post(link.get_absolute_url(), TYPED | {left_out: ""})
    assert list(page.context["form"].errors) == [left_out]
    assert not ConsentRequest.objects.exists()


@pytest.mark.parametrize(
    "typed", [{"name": "\0"}, {"name": "　"}, {"address": "あ" * 201}, {"replaced-fuel": "薪"}]
)
def test_bad_input_is_refused_beside_its_field(client, link, typed):
    assert list(client.post(link.get_absolute_url(), TYPED | typed).context["form"].errors) == list(typed)


def test_nobody_consents_to_a_wording_that_was_not_shown(client, operator, project, link):
    consent.add_wording(actor=operator, project=project, raw={"text": "改訂した文面"})
    page = client.post(link.get_absolute_url(), TYPED)
    assert all(text in page.text for text in ("文面が変わりました", "改訂した文面", TYPED["address"]))
    client.post(link.get_absolute_url(), TYPED | {"_wording": "2"})
    assert ConsentRequest.objects.get().wording.version == 2


def test_the_operator_supplies_the_efficiency_that_a_customer_cannot(client, operator, link, signed_in):
    heat_pump = {"replaced-fuel": "電力", "replaced-heater": "other"}
    client.post(link.get_absolute_url(), TYPED | heat_pump)
    desk, url = signed_in(operator), ConsentRequest.objects.get().get_absolute_url()
    typed = {"whose": "new", "id": "W1", **heat_pump}
    assert list(desk.post(url, typed).context["form"].errors) == ["replaced-efficiency"]
    desk.post(url, typed | {"replaced-efficiency": "350", "replaced-efficiency-unit": "%"})
    assert link.project.participants.get().answers["replaced"]["efficiency"] == "350 %"
    assert "すでに確認済み" in desk.get(url).text


def test_the_operator_can_match_by_id_and_is_told_of_a_wrong_one(operator, period, link, signed_in):
    desk, url = signed_in(operator), send(link)[0].get_absolute_url()
    for typed, field in (
        ({}, "whose"),
        ({"whose": "new", "id": "001"}, "id"),
        ({"whose": "other", "code": "9"}, "code"),
    ):
        assert list(desk.post(url, typed).context["form"].errors) == [field]
    desk.post(url, {"whose": "other", "code": "００１"})
    assert spans(period.project.participants.get()) == [("2011-04-01", None), (today(), None)]


def test_a_revoked_link_stays_dead_and_private_links_live_on(client, operator, project, link):
    _sent, token = send(link)
    assert links.open_consent_link(actor=operator, project=project) == link
    links.revoke_consent_link(actor=operator, project=project)
    assert links.open_consent_link(actor=operator, project=project).token != link.token
    assert client.get(link.get_absolute_url()).status_code == 404
    with pytest.raises(NotNow):
        send(link)
    assert "撤回されています" in withdraw_with(token).text


def test_sending_is_rate_limited_but_withdrawing_is_not(client, link, monkeypatch):
    monkeypatch.setattr(public_views, "MOST_PER_VISITOR_HOUR", 2)
    monkeypatch.setattr(public_views, "MOST_PER_LINK_DAY", 3)
    visitors = ["192.0.2.1"] * 3 + ["192.0.2.2"] * 2
    pages = [client.post(link.get_absolute_url(), TYPED, REMOTE_ADDR=visitor) for visitor in visitors]
    assert [page.status_code for page in pages] == [302, 302, 429, 302, 429]
    assert TYPED["address"] in pages[-1].text
    assert ConsentRequest.objects.count() == 3
    assert "撤回されています" in client.post(f"{pages[0].url}withdraw/", follow=True).text


def test_the_page_does_not_tell_who_is_a_participant(client, period, link):
    def answer(name):
        page = client.post(
            link.get_absolute_url(), TYPED | {"name": name, "address": scenes.ADDRESS}, follow=True
        )
        token = page.resolver_match.kwargs["token"]
        return re.sub(r"\d+", "", page.text.replace(name, "").replace(token, ""))

    assert answer(scenes.NAME) == answer("架空 花子")


def test_a_private_token_is_neither_stored_nor_sent_on(operator, period, link, signed_in):
    desk, person = signed_in(operator), period.project.participants.get()
    issued = desk.post(reverse("private-link", args=[person.pk])).text
    tokens = [re.search(r"/consent/my/([\w-]+)/", issued)[1], send(link)[1]]
    assert not any(token in whole_database() for token in tokens)
    for name in ("own-consent", "own-consent-withdraw"):
        for token in (*tokens, "mistyped"):
            page = Client().get(reverse(name, args=[token]))
            assert page.status_code == (404 if token == "mistyped" else 200)
            assert page["Referrer-Policy"] == "strict-origin"
            assert "no-store" in page["Cache-Control"]
            assert scenes.ADDRESS not in page.text


def test_declining_removes_the_personal_details(client, operator, link):
    own_page = client.post(link.get_absolute_url(), TYPED).url
    assert TYPED["address"] in whole_database()
    requests.decline_request(actor=operator, request=ConsentRequest.objects.get())
    assert not any(TYPED[key] in whole_database() for key in ("name", "address"))
    assert ConsentRequest.objects.get().answers == {}
    assert "受理されませんでした" in client.get(own_page).text


def test_a_withdrawal_before_confirmation_ends_a_paper_consent_too(operator, period, link):
    person, (sent, token) = period.project.participants.get(), send(link)
    assert "撤回されています" in withdraw_with(token).text
    with pytest.raises(Refused) as caught:
        requests.decline_request(actor=operator, request=sent)
    assert faults(caught) == [("missing", "not_a_participant")]
    with pytest.raises(Refused) as caught:
        requests.confirm_request(actor=operator, request=sent, raw={"earlier_sales_traceable": True})
    assert faults(caught) == [("ineligible", "earlier_sales_traceable")]
    requests.confirm_request(actor=operator, request=sent, participant=person, raw={})
    assert spans(person) == [("2011-04-01", today()), (today(), today())]


def test_a_withdrawal_reaches_a_request_that_was_confirmed_meanwhile(operator, link):
    sent, token = send(link)
    opened_earlier = links.private_link(token)
    person = requests.confirm_request(actor=operator, request=sent, raw={})
    links.withdraw(link=opened_earlier)
    assert spans(person) == [(today(), today())]


@pytest.mark.parametrize("withdrawn_last", [True, False])
def test_within_a_day_what_the_participant_did_last_holds(operator, period, link, withdrawn_last):
    person = period.project.participants.get()
    if not withdrawn_last:
        withdraw(operator, person, today())
    sent, _token = send(link)
    if withdrawn_last:
        withdraw(operator, person, today())
    requests.confirm_request(actor=operator, request=sent, participant=person, raw={})
    assert fresh(person).has_consent is not withdrawn_last


def test_who_signed_on_paper_withdraws_once_and_for_good(operator, period):
    person = period.project.participants.get()
    token = links.issue_private_link(actor=operator, participant=person)
    Client().get(reverse("own-consent-withdraw", args=[token]))
    assert fresh(person).has_consent
    withdraw_with(token)
    withdraw_with(token)
    assert spans(person) == [("2011-04-01", today())]
    with pytest.raises(NotNow):
        consent.void_event(actor=operator, event=person.consent_events.get(kind="withdrawn"))


@pytest.mark.parametrize("days_ago", [0, 7])
def test_a_withdrawal_waits_for_a_form_that_is_entered_later(operator, project, days_ago):
    person = scenes.household(operator, project, consent=None)
    withdraw_with(links.issue_private_link(actor=operator, participant=person))
    signed = (timezone.localdate() - timedelta(days=days_ago)).isoformat()
    give(operator, person, signed)
    assert spans(person) == [(signed, today())]


def test_private_links_work_until_revoked(operator, period):
    person = period.project.participants.get()
    tokens = [links.issue_private_link(actor=operator, participant=person) for _ in range(2)]
    opened = [links.private_link(token) for token in tokens]
    assert [each.participant for each in opened] == [person, person]
    links.revoke_private_links(actor=operator, participant=person)
    assert [withdraw_with(token).status_code for token in tokens] == [404, 404]
    with pytest.raises(NotNow):
        links.withdraw(link=opened[0])


def test_the_queue_puts_withdrawals_first_at_a_fixed_cost(operator, link, signed_in):
    desk, url = signed_in(operator), reverse("consent-requests", args=[link.project_id])
    send(link)
    few = query_count(desk, url)
    sent, token = [send(link) for _ in range(3)][1]
    withdraw_with(token)
    assert query_count(desk, url) == few
    assert desk.get(url).context["page"][0] == sent


def test_a_form_signed_that_day_does_not_undo_the_participants_own_withdrawal(operator, period):
    person = period.project.participants.get()
    withdraw_with(links.issue_private_link(actor=operator, participant=person))
    give(operator, person, today())
    assert not fresh(person).has_consent


def test_a_withdrawal_during_the_confirmation_is_kept(transactional_db, operator, link):
    sent, token = send(link)
    opened = links.private_link(token)

    def confirm():
        return requests.confirm_request(actor=operator, request=fresh(sent), raw={})

    outcomes = at_once(confirm, confirm, lambda: links.withdraw(link=opened))
    assert sorted(type(each).__name__ for each in outcomes) == ["NoneType", "NotNow", "Participant"]
    assert spans(link.project.participants.get()) == [(today(), today())]


def withdrawn_request(link, monkeypatch, moment):
    with monkeypatch.context() as clock:
        clock.setattr(timezone, "now", lambda: moment)
        sent, token = send(link)
        ConsentRequest.objects.filter(pk=sent.pk).update(sent_at=moment)
        links.withdraw(link=links.private_link(token))
    return sent


@pytest.mark.parametrize(("is_the_participant", "bundles"), [(True, 0), (False, 300)])
def test_an_unmatched_withdrawal_holds_the_report_back(
    operator, period, link, monkeypatch, is_the_participant, bundles
):
    sent = withdrawn_request(link, monkeypatch, datetime(2011, 11, 1, tzinfo=UTC))
    (gap,) = report_draft(period.document).gaps
    assert gap.url == reverse("consent-requests", args=[period.project_id])
    with pytest.raises(NotNow):
        submit_report(actor=operator, period=period)
    if is_the_participant:
        requests.confirm_request(
            actor=operator, request=sent, participant=period.project.participants.get(), raw={}
        )
    else:
        requests.decline_request(actor=operator, request=sent, not_a_participant=True)
    report = submit_report(actor=operator, period=period)
    assert bundles_in(report.content["result"]["baseline"]) == bundles


def test_only_a_withdrawal_by_the_periods_last_day_in_japan_holds_it_back(period, link, monkeypatch):
    midnight = datetime(2012, 3, 31, 15, tzinfo=UTC)
    send(link)
    withdrawn_request(link, monkeypatch, midnight)
    assert report_draft(period.document).gaps == []
    withdrawn_request(link, monkeypatch, midnight - timedelta(seconds=1))
    assert len(report_draft(period.document).gaps) == 1
