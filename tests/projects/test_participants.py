"""Participants and their consent history, as an operator keeps them."""

import hashlib
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import DatabaseError, transaction
from django.urls import reverse
from django.utils import timezone

from methodologies.engine.problems import Refused
from projects.errors import NotNow
from projects.models import ConsentEvent, ConsentWording, Evidence
from projects.participants import consent, services
from tests import scenes
from tests.projects.consent_scenes import (
    audit_text,
    counted_bundles,
    faults,
    give,
    query_count,
    spans,
    withdraw,
)
from tests.scenes import fresh


@pytest.fixture
def person(period):
    return period.project.participants.get()


def test_the_history_only_grows(operator, person):
    first = list(person.consent_events.values())
    withdrawal = withdraw(operator, person, "2011-10-01")
    give(operator, person, "2012-01-01", replaced={"fuel": "LPG"})
    consent.void_event(actor=operator, event=withdrawal)
    rows = list(person.consent_events.order_by("pk").values())
    assert rows[:1] == first
    assert [row["kind"] for row in rows] == ["given", "withdrawn", "given", "voided"]
    assert (rows[0]["answers"], fresh(person).answers) == (
        {"replaced": {"fuel": "灯油"}},
        {"replaced": {"fuel": "LPG"}},
    )


@pytest.mark.parametrize(
    ("model", "change"), [(ConsentEvent, {"stove_only": False}), (ConsentWording, {"text": "別"})]
)
def test_the_database_refuses_to_rewrite_history(operator, person, model, change):
    consent.add_wording(actor=operator, project=person.project, raw={"text": "第2版"})
    newest = model.objects.filter(pk=model.objects.latest("pk").pk)
    for attempt in (lambda: newest.update(**change), newest.delete):
        with pytest.raises(DatabaseError, match="append-only"), transaction.atomic():
            attempt()


@pytest.mark.parametrize(("day", "bundles"), [("2011-12-01", 0), ("2011-12-02", 300)])
def test_a_withdrawal_excludes_sales_from_its_day(operator, period, person, day, bundles):
    withdraw(operator, person, day)
    assert counted_bundles(period) == bundles
    assert not fresh(person).has_consent


def test_a_withdrawal_ends_every_earlier_consent_even_one_entered_later(operator, person):
    withdraw(operator, person, "2011-10-01")
    give(operator, person, "2011-06-01")
    give(operator, person, "2012-01-01")
    assert spans(person) == [("2011-04-01", "2011-10-01"), ("2011-06-01", "2011-10-01"), ("2012-01-01", None)]


def test_correcting_a_consent_does_not_undo_a_withdrawal_of_the_same_day(operator, person):
    mistaken = person.consent_events.get()
    withdraw(operator, person, "2011-04-01")
    consent.void_event(actor=operator, event=mistaken)
    give(operator, person, "2011-04-01", method="questionnaire")
    assert spans(person) == [("2011-04-01", "2011-04-01")]


def test_a_participant_may_consent_again_on_the_day_of_a_withdrawal(operator, person):
    withdraw(operator, person, "2011-10-01")
    give(operator, person, "2011-10-01")
    assert fresh(person).has_consent


def test_impossible_days_are_refused(operator, person):
    tomorrow = (timezone.localdate() + timedelta(days=1)).isoformat()
    withdraw(operator, person, "2011-10-01")
    for act, day in (
        (withdraw, "2011-03-31"),
        (withdraw, "2011-11-01"),
        (withdraw, tomorrow),
        (give, tomorrow),
    ):
        with pytest.raises(Refused) as caught:
            act(operator, person, day)
        assert faults(caught) == [("range", "date")]
    assert person.consent_events.count() == 2


def test_voiding_takes_a_line_out_of_the_calculation_once(operator, period, person):
    withdrawal = withdraw(operator, person, "2011-10-01")
    voiding = consent.void_event(actor=operator, event=withdrawal)
    assert counted_bundles(period) == 300
    for event in (withdrawal, voiding):
        with pytest.raises(NotNow):
            consent.void_event(actor=operator, event=event)
    consent.void_event(actor=operator, event=person.consent_events.get(kind="given"))
    assert counted_bundles(period) == 0


def test_each_consent_keeps_its_wording(operator, person):
    project = person.project
    consent.add_wording(actor=operator, project=project, raw={"text": "改訂した文面"})
    assert give(operator, person, "2012-01-01").wording.text == "改訂した文面"
    assert give(operator, person, "2012-01-02", wording="1").wording.version == 1
    assert person.consent_events.earliest("pk").wording.version == 1
    with pytest.raises(Refused) as caught:
        give(operator, person, "2012-01-03", wording="3")
    assert faults(caught) == [("unknown", "wording")]


def test_a_wording_sent_back_unchanged_makes_no_version(operator, project, signed_in):
    client, url = signed_in(operator), reverse("wording-new", args=[project.pk])
    as_a_browser_sends_it = project.wordings.get().text.replace("\n", "\r\n")
    page = client.post(url, {"text": as_a_browser_sends_it, "_seen": client.get(url).context["form"].seen})
    assert "今の文面と同じです" in page.text
    assert project.wordings.count() == 1


def test_a_scan_is_hashed_and_reaches_only_the_own_organisation(operator, outsider, person, signed_in):
    given = person.consent_events.get()
    added = consent.add_scan(actor=operator, event=given, scan=scenes.scan())
    content = scenes.scan().read()
    assert (added.about, added.scan.document) == (given, None)
    assert added.scan.sha256 == hashlib.sha256(content).hexdigest()
    assert b"".join(signed_in(operator).get(added.scan.get_absolute_url()).streaming_content) == content
    assert signed_in(outsider).get(added.scan.get_absolute_url()).status_code == 404
    assert spans(person) == [("2011-04-01", None)]


@pytest.mark.parametrize("name", ["同意書.exe", "同意書.pdf"])
def test_a_bad_scan_saves_nothing(operator, project, name):
    raw = {"id": "9", "name": "見本", "consent": scenes.CONSENT}
    with pytest.raises(Refused) as caught:
        services.add_participant(
            actor=operator, project=project, raw=raw, scan=SimpleUploadedFile(name, b"text")
        )
    assert [field for _code, field in faults(caught)] == ["scan"]
    assert not project.participants.exists()
    assert not Evidence.objects.filter(item="consent", document=None).exists()


def test_empty_values_count_as_absent(operator, project):
    raw = {"id": 7, "name": "見本", "address": None, "replaced": None, "consent": None}
    added = services.add_participant(actor=operator, project=project, raw=raw)
    assert (added.code, added.address, added.answers, added.consents) == ("7", "", {}, [])


def test_an_id_is_used_once(operator, person):
    with pytest.raises(Refused) as caught:
        scenes.household(operator, person.project)
    assert faults(caught) == [("duplicate", "id")]
    assert services.next_code(person.project) == "002"


def test_an_edit_never_overwrites_another_unseen(operator, person, signed_in):
    client, url = signed_in(operator), reverse("participant-edit", args=[person.pk])
    typed = {"name": "見本 後子", "replaced-fuel": "灯油", "_seen": client.get(url).context["form"].seen}
    services.change_participant(actor=operator, participant=person, raw={"name": "見本 先子"})
    page = client.post(url, typed)
    assert "見本 先子" in page.text
    assert "見本 後子" in page.text
    assert fresh(person).name == "見本 先子"
    client.post(url, typed | {"_seen": page.context["form"].seen})
    assert fresh(person).name == "見本 後子"
    assert not any(detail in audit_text() for detail in ("先子", "後子", scenes.NAME, scenes.ADDRESS))


def test_an_edit_from_a_stale_copy_keeps_a_withdrawal(operator, person):
    withdraw(operator, fresh(person), "2011-10-01")
    services.change_participant(actor=operator, participant=person, raw={"name": "見本"})
    assert spans(person) == [("2011-04-01", "2011-10-01")]


def test_only_a_participant_without_history_can_be_deleted(operator, person):
    unused = scenes.household(operator, person.project, "002", consent=None)
    services.delete_participant(actor=operator, participant=unused)
    for refused in (unused, person):
        with pytest.raises(NotNow):
            services.delete_participant(actor=operator, participant=refused)
    assert list(person.project.participants.all()) == [person]


def test_only_the_projects_operator_writes(admin, outsider, person):
    for actor in (admin, outsider):
        for act in (give, withdraw):
            with pytest.raises(PermissionDenied):
                act(actor, person, "2012-01-01")


@pytest.mark.parametrize(
    ("words", "codes"),
    [
        ("髙橋", ["001"]),
        ("高橋見本", ["001"]),
        ("００２", ["002"]),
        ("ﾐﾎﾝ 架空", ["002"]),
        ("%", []),
        ("\0", ["001", "002"]),
    ],
)
def test_search_ignores_spelling(operator, person, signed_in, words, codes):
    scenes.household(operator, person.project, "002", name="みほん 花子")
    page = signed_in(operator).get(reverse("participants", args=[person.project_id]), {"q": words})
    assert [each.code for each in page.context["page"]] == codes


def test_pages_take_no_more_queries_with_more_data(operator, person, signed_in):
    client, project = signed_in(operator), person.project
    urls = [
        person.get_absolute_url(),
        *(reverse(name, args=[project.pk]) for name in ("participants", "duplicates")),
    ]
    scenes.household(operator, project, "002")
    few = [query_count(client, url) for url in urls]
    for number in range(3, 7):
        scenes.household(operator, project, f"00{number}")
        consent.void_event(actor=operator, event=give(operator, person, "2012-01-01"))
    assert [query_count(client, url) for url in urls] == few


def test_the_list_can_be_sorted(operator, project, signed_in):
    for code, name, day in (("a", "う", "2011-05-01"), ("b", "あ", None), ("c", "い", "2011-04-01")):
        scenes.household(operator, project, code, name=name, consent=day and scenes.CONSENT | {"date": day})
    client = signed_in(operator)
    for order, codes in {
        "": "abc",
        "-id": "cba",
        "name": "bca",
        "consent": "bca",
        "-consent": "acb",
        "note": "abc",
    }.items():
        page = client.get(reverse("participants", args=[project.pk]), {"order": order}).context["page"]
        assert "".join(each.code for each in page) == codes


def test_the_list_names_the_question_once_and_gives_each_answer(operator, period, signed_in):
    page = signed_in(operator).get(f"/projects/{period.project_id}/participants/").text
    head, _tag, rows = page.partition("<tbody>")
    assert "薪で代替される暖房" in head
    assert "灯油・ストーブ" in rows
