import json
from decimal import Decimal

import pytest
from django.db import OperationalError, connection
from django.test.utils import CaptureQueriesContext

from methodologies import registry
from monitoring.api.entry_writing import MOST_ENTRIES
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.participants.merging import merge_participants
from tests import scenes
from tests.monitoring.api.callers import faults, sale
from tests.monitoring.api.schemas import violations


def references(project):
    return sorted(project.entries.values_list("reference", flat=True))


def test_entries_go_to_the_periods_of_their_days_and_are_audited(api, base, operator, project, period):
    later = open_period(actor=operator, project=project, raw={"from": "2012-04-01", "to": "2012-04-30"})
    response = api.post(f"{base}/entries", {"entries": [sale("A/1"), sale("B", date="2012-04-02")]})
    assert (response.status_code, response.json()) == (201, {"created": ["A/1", "B"], "unchanged": []})
    assert api.read(f"{base}/entries?period={later.pk}")["items"] == [sale("B", date="2012-04-02")]
    assert api.read(f"{base}/entries/A%2F1") == sale("A/1")
    assert project.audit_events.filter(action="entry.saved", actor=operator).count() == 3
    result = api.read(f"periods/{later.pk}/result")
    assert (f"{Decimal(result['result']):.9f}", result["creditable"]) == (scenes.ONE_HOUSEHOLD_TONNES, "1")
    file = api.read(f"periods/{period.pk}/project-file")
    assert api.read(f"periods/{period.pk}/result?details=true") == registry.calculate(file).as_json()


def test_one_fault_stops_all_and_every_fault_is_placed(api, base, project):
    events = project.audit_events.count()
    rows = [
        sale("good"),
        sale("A", count="-1", species="ナラー"),
        sale("B", participant="nobody"),
        sale("C", date="2013-01-01"),
        sale("good"),
        sale("S1", count="301"),
        sale(None),
        sale("D", kind="gift"),
        sale("E", name=scenes.NAME),
        7,
    ]
    assert sorted(faults(api.post(f"{base}/entries", {"entries": rows})), key=lambda each: each[1]) == [
        ("range", "entries[1].count"),
        ("unknown", "entries[1].species"),
        ("unknown", "entries[2].participant"),
        ("range", "entries[3].date"),
        ("duplicate", "entries[4].id"),
        ("duplicate", "entries[5].id"),
        ("missing", "entries[6].id"),
        ("unknown", "entries[7].kind"),
        ("unknown", "entries[8].name"),
        ("range", "entries[9]"),
    ]
    assert (references(project), project.audit_events.count()) == (["S1"], events)


def test_bodies_that_cannot_be_read_are_refused(api, base):
    for body, fault in [
        ("", ("range", "")),
        ("[]", ("range", "")),
        ('{"entries": [], "entries": []}', ("duplicate", "entries")),
        ({}, ("missing", "entries")),
        ({"entries": {"a": 1}}, ("range", "entries")),
        ({"entries": [{}] * (MOST_ENTRIES + 1)}, ("range", "entries")),
        ({"entries": [sale("A")], "\ud800": 1}, ("unknown", "?")),
        ({"entries": [sale("A\0")]}, ("range", "entries[0].id")),
        ({"entries": [sale("A\nB")]}, ("range", "entries[0].id")),
        ({"entries": [sale("A", count=float("nan"))]}, ("range", "entries[0].count")),
    ]:
        assert faults(api.post(f"{base}/entries", body, key="k")) == [fault]
    assert faults(api.post(f"{base}/entries", " " * 3_000_000), 413) == [("too_large", "")]
    assert len(faults(api.post(f"{base}/entries", {"entries": [{}] * MOST_ENTRIES}))) == 101


def test_addresses_that_lead_nowhere_answer_in_the_same_shape(api, base):
    for address in ("/api/", "nothing", "projects/x", f"projects/{10**30}", f"{base}/entries/%00"):
        assert faults(api.get(address), 404) == [("not_found", "")]
    assert faults(api.get(f"{base}/entries?limit=0&kind=%00")) == [("range", "limit"), ("range", "kind")]
    refused = api.send("PATCH", "me")
    assert (faults(refused, 405), refused["Allow"]) == ([("method_not_allowed", "")], "GET")


def test_a_value_that_the_method_does_not_use_is_still_checked(api, base):
    trip = {"id": "T", "kind": "transport", "date": "2011-12-01", "method": "fuel", "distance": {"a": "\0"}}
    assert "entries[0].distance" in dict(
        map(reversed, faults(api.post(f"{base}/entries", {"entries": [trip]})))
    )


def test_a_database_fault_midway_writes_nothing_and_leaves_the_key_free(api, base, project):
    def fail_at_the_second_entry(execute, sql, parameters, many, context):
        if sql.startswith('INSERT INTO "monitoring_entry"') and "B" in parameters:
            raise OperationalError
        return execute(sql, parameters, many, context)

    body = {"entries": [sale("A"), sale("B")]}
    with connection.execute_wrapper(fail_at_the_second_entry):
        assert faults(api.post(f"{base}/entries", body, key="k"), 503) == [("unavailable", "")]
    assert references(project) == ["S1"]
    assert api.post(f"{base}/entries", body, key="k").json()["created"] == ["A", "B"]


def test_numbers_stay_exact(api, base):
    digits = "12345678.12345678901234567891"
    body = json.dumps({"entries": [sale("A", count="COUNT")]}).replace('"COUNT"', digits)
    assert api.post(f"{base}/entries", body).status_code == 201
    assert api.read(f"{base}/entries/A")["count"] == digits


def test_the_same_ids_add_nothing_even_after_a_merge_or_a_submission(api, base, operator, project, period):
    duplicate = scenes.household(operator, project, "002")
    api.post(f"{base}/entries", {"entries": [sale("A", count="2.5", participant="002")]})
    merge_participants(actor=operator, kept=project.participants.get(code="001"), duplicate=duplicate)
    again = sale("A", count="2.50", participant="002")
    assert api.post(f"{base}/entries", {"entries": [again, sale("B")]}).json() == {
        "created": ["B"],
        "unchanged": ["A"],
    }
    submit_report(actor=operator, period=period)
    assert api.post(f"{base}/entries", {"entries": [again]}).json()["unchanged"] == ["A"]
    assert faults(api.post(f"{base}/entries", {"entries": [sale("C")]})) == [("range", "entries[0].date")]
    assert faults(api.edit(f"{base}/entries/A", count="1"), 409) == [("not_now", "")]
    assert faults(api.delete(f"{base}/entries/A"), 409) == [("not_now", "")]
    assert references(project) == ["A", "B", "S1"]


def test_a_change_needs_the_version_that_it_was_made_on(api, base, project):
    address = f"{base}/entries/S1"
    first = api.get(address)
    changed = api.edit(address, count=5)
    assert (changed.json(), changed["ETag"]) == (first.json() | {"count": "5"}, api.get(address)["ETag"])
    for method in ("PUT", "DELETE"):
        assert faults(api.send(method, address, first.json()), 428) == [("version_required", "If-Match")]
        for stale in (first["ETag"], "*"):
            assert faults(api.send(method, address, first.json(), version=stale), 412) == [
                ("changed", "If-Match")
            ]
    assert faults(api.edit(address, kind="transport")) == [("ineligible", "kind")]
    assert api.read(address)["count"] == "5"
    assert (api.delete(address).status_code, references(project)) == (204, [])


def test_lists_are_paged_with_a_steady_number_of_queries(api, base, operator, project):
    def queries():
        with CaptureQueriesContext(connection) as captured:
            for part in ("entries", "participants", "consents", "periods"):
                api.read(f"{base}/{part}")
            api.read("documents")
        return len(captured)

    few = queries()
    for number in range(4):
        scenes.household(operator, project, f"P{number}")
        api.post(f"{base}/entries", {"entries": [sale(f"E{number}", participant=f"P{number}")]})
        api.post(f"{base}/periods", {"from": f"2012-0{number + 4}-01", "to": f"2012-0{number + 4}-30"})
    assert queries() == few
    first = api.read(f"{base}/entries?limit=3")
    second = api.read(f"{base}/entries?limit=2&after={first['next']}")
    assert [each["id"] for each in first["items"] + second["items"]] == ["S1", "E0", "E1", "E2", "E3"]
    assert second["next"] is None
    assert [each["id"] for each in api.read(f"{base}/entries?participant=P2")["items"]] == ["E2"]
    assert api.read(f"{base}/entries?kind=transport")["items"] == []


@pytest.mark.parametrize("methodology", registry.methodologies())
def test_every_demo_fits_the_schema_and_gives_the_same_result_again(
    api, admin, operator, plain_pdfs, methodology
):
    period = scenes.demo_period(admin, operator, methodology)
    address = f"projects/{period.project_id}/entries"
    before, rows = api.read(f"periods/{period.pk}/result"), api.read(f"{address}?limit=500")["items"]
    assert violations("NewEntries", {"entries": rows}) == []
    period.project.entries.filter(reference__in=[row["id"] for row in rows]).delete()
    assert len(api.post(address, {"entries": rows}).json()["created"]) == len(rows)
    assert api.read(f"periods/{period.pk}/result") == before
    assert violations("PeriodChange", api.edit(f"periods/{period.pk}").json()) == []
