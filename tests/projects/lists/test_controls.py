"""The mechanism, tried on the organisations, the participants and the entries."""

import re

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.urls import reverse

from monitoring.entries.services import save_entry
from monitoring.models import Entry
from projects.models import Organisation
from projects.participants import consent
from tests import scenes
from tests.projects.lists.reading import exported, listed

URL = "/organisations/"


@pytest.fixture
def desk(admin, signed_in):
    Organisation.objects.bulk_create(
        Organisation(name=f"みほん {number:03}", is_verifier=number < 10) for number in range(330)
    )
    return signed_in(admin)


def test_a_short_list_has_no_controls_until_it_is_searched(admin, operator, signed_in):
    client = signed_in(admin)
    assert 'role="search"' not in client.get(URL).text
    nothing = client.get(URL, {"q": "ない", "order": "-name"}).text
    assert 'role="search"' in nothing
    assert f'<a href="{URL}?order=-name">条件を解除</a>' in nothing
    assert "まだ組織がありません" not in nothing


def test_pages_keep_the_query_and_reach_both_ends(desk):
    page = desk.get(URL, {"q": "ﾐﾎﾝ", "kind": "operator", "page": 4}).text
    links = re.findall(r'kind=operator&amp;page=(\d+)"[^>]*>\1<', page)
    assert {"1", "3", "4", "5", "7"} <= set(links)
    assert "320件中 151～200件" in page


def test_equal_rows_neither_repeat_nor_go_missing(desk):
    seen = [each.pk for page in range(1, 8) for each in listed(desk, URL, order="-members", page=page)]
    assert seen == list(Organisation.objects.order_by("-pk").values_list("pk", flat=True))


def test_a_header_tells_its_order_and_turns_it_round_from_the_first_page(desk):
    page = desk.get(URL, {"order": "projects", "page": 2}).text
    assert f'aria-sort="ascending"><a href="{URL}?order=-projects">' in page
    assert '<input type="hidden" name="order" value="projects">' in page


def test_two_lists_on_one_page_leave_each_other_alone(desk, admin):
    context = desk.get(URL, {"q": "007", "member-q": admin.username.upper()}).context
    assert ([each.name for each in context["page"]], list(context["members"].page)) == (
        ["みほん 007"],
        [admin],
    )


def test_an_export_holds_every_page_of_what_was_found(desk):
    rows = exported(desk, URL, q="ミホン", kind="operator", order="-name", page=2)
    assert [row[0] for row in rows] == [f"みほん {number:03}" for number in range(329, 9, -1)]


def test_participants_by_consent(operator, project, signed_in):
    people = {code: scenes.household(operator, project, code) for code in ("given", "withdrawn", "again")}
    scenes.household(operator, project, "none", consent=None)
    for code in ("withdrawn", "again"):
        consent.record_withdrawal(actor=operator, participant=people[code], raw={"date": "2012-01-01"})
    consent.record_consent(
        actor=operator, participant=people["again"], raw=scenes.CONSENT | {"date": "2012-02-01"}
    )
    client = signed_in(operator)
    for state, codes in {"given": ["again", "given"], "withdrawn": ["withdrawn"], "none": ["none"]}.items():
        found = listed(client, reverse("participants", args=[project.pk]), consent=state)
        rows = exported(client, reverse("participant-export", args=[project.pk]), consent=state)
        assert [each.code for each in found] == list(dict.fromkeys(row[0] for row in rows)) == codes


def test_entries_by_slip_buyer_note_and_month(operator, period, signed_in):
    scenes.household(operator, period.project, "002", name="髙橋 みほん")
    first = period.project.entries.get()
    shared = {key: value for key, value in first.as_raw().items() if key != "kind"}
    raw = shared | {"id": "でん-Ａ7", "date": "2012-02-29", "participant": "002", "note": "ｹｲﾄﾗで配達"}
    second = save_entry(actor=operator, period=period, kind=first.kind, raw=raw)
    client, place = signed_in(operator), [period.pk, first.kind]
    for query in ({"q": "デンーa７"}, {"q": "高橋ミホン"}, {"q": "けいとら"}, {"month": "2012-02"}):
        assert listed(client, reverse("entries", args=place), **query) == [second]
        assert len(exported(client, reverse("entry-export", args=place), **query)) == 1
    assert listed(client, reverse("entries", args=place), source="imported") == []


@pytest.mark.skipif(connection.vendor != "sqlite", reason="PostgreSQL rightly scans a table this small")
def test_the_big_lists_come_in_the_order_of_an_index(operator, period, signed_in):
    client = signed_in(operator)
    with CaptureQueriesContext(connection) as queries:
        client.get(reverse("participants", args=[period.project_id]))
        client.get(reverse("entries", args=[period.pk, Entry.objects.get().kind]))
    big = r'FROM "(monitoring_entry|projects_participant)".*(ORDER|GROUP) BY'
    sorting = [each["sql"] for each in queries if re.search(big, each["sql"])]
    assert len(sorting) == 3  # the two pages' rows, and the keys that repeat
    for sql in sorting:
        assert "TEMP B-TREE" not in str(connection.cursor().execute(f"EXPLAIN QUERY PLAN {sql}").fetchall())
