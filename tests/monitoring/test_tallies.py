"""An open period's pages calculate from stored tallies, which must never show a stale tonne."""

import threading

import pytest
from django.core.management import call_command
from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from monitoring.entries.services import delete_entry, save_entry
from monitoring.imports import services as imports
from monitoring.models import BlockTally, Entry
from monitoring.periods.evaluation import live_evaluation, quick_evaluation
from monitoring.periods.missing_consent import missing_consent
from monitoring.periods.services import change_days, change_settings
from monitoring.periods.unusual import unusual_values
from monitoring.reports.document import report_draft, report_outline
from monitoring.reports.gaps import calculation_gaps
from monitoring.tallies import storing
from monitoring.tallies.models import BLOCKS
from projects.models import Project
from projects.participants.consent import record_withdrawal
from tests import scenes
from tests.monitoring.imports.scenes import ROSTER, SALES, applied, sales
from tests.scenes import SALE, fresh


def fill(operator, period, people, count, first=0):
    """Every fifth household has not consented, and every seventh sale is to nobody."""
    roster = "".join(
        f"P{number},見本 {number},灯油,{'2011-06-15,署名,はい' if number % 5 else ',,'},\n"
        for number in range(people)
    )
    applied(operator, imports.for_participants(period.project), ROSTER + roster)
    ledger = "".join(
        f"N{number},2011-{number % 8 + 5:02}-{number % 27 + 1:02},{f'P{number % people}' if number % 7 else ''},束,{number % 9 + 1},ナラ\n"
        for number in range(first, first + count)
    )
    return applied(operator, sales(period), SALES + ledger)


def agreed(period):
    """The tonnes, once the tally has said all that the entries themselves say."""
    quick, whole = quick_evaluation(fresh(period)), live_evaluation(fresh(period))
    assert quick.members
    assert quick.result.summary == whole.result.summary
    assert quick.real_excluded == whole.excluded
    for term_id, parts in whole.result.details["entries_by_term"].items():
        assert quick.real_parts(term_id) == parts
    return quick.result.tonnes


def test_every_kind_of_change_shows_at_once(operator, period):
    def sell(raw, **more):
        return save_entry(actor=operator, period=period, kind="firewood_sale", raw=raw, **more)

    def entry(reference):
        return Entry.objects.get(reference=reference)

    people, packages = period.project.participants, period.own_settings["packages"]
    longer = period.own_settings | {"packages": packages | {"束": packages["束"] | {"length": "50 cm"}}}
    changes = [
        lambda: fill(operator, period, 40, 300),
        lambda: sell(SALE | {"id": "A"}),
        lambda: sell(SALE | {"count": "7"}, entry=entry("A")),
        lambda: sell(SALE | {"participant": "P5"}, entry=entry("A")),  # into another block
        lambda: delete_entry(actor=operator, period=period, entry=entry("S1")),
        lambda: record_withdrawal(
            actor=operator, participant=people.get(code="P3"), raw={"date": "2011-07-10"}
        ),
        lambda: people.filter(code="P4").update(answers={"replaced": {"fuel": "LPG"}}),
        lambda: Entry.objects.filter(participant=None).update(participant=people.get(code="P1")),
        lambda: change_settings(actor=operator, period=period, raw=longer),
        lambda: applied(operator, sales(period), SALES + "N4,2011-12-01,P2,束,999,ナラ\n"),
        lambda: imports.undo_import(actor=operator, upload=period.project.imports.first()),
    ]
    tonnes = agreed(period)
    for change in changes:
        change()
        before, tonnes = tonnes, agreed(period)
        assert tonnes != before
        assert agreed(period) == tonnes  # now from what was stored
    change_days(actor=operator, period=period, raw={"from": "2011-04-20", "to": "2012-01-31"})
    assert agreed(period) == tonnes


def test_advice_and_the_preview_are_those_of_the_entries_themselves(operator, period):
    fill(operator, period, 40, 300)
    record_withdrawal(
        actor=operator, participant=period.project.participants.get(code="P3"), raw={"date": "2011-07-10"}
    )
    period = fresh(period)
    quick, whole = quick_evaluation(period), live_evaluation(period)
    fast, slow = missing_consent(quick), missing_consent(whole)
    assert fast == slow
    assert slow.asks and slow.anonymous and slow.withdrawn
    found = unusual_values(quick.methodology, quick.project_file["entries"], (), quick.members)
    assert [each.entry_id for each in found] == ["S1"]
    assert found == unusual_values(whole.methodology, whole.project_file["entries"], ())
    assert report_outline(period.document).chapters == report_draft(period.document).chapters


def test_a_household_with_two_reasons_is_asked_the_same(operator, period):
    applied(
        operator, imports.for_participants(period.project), ROSTER + "Q,見本 Q,灯油,2011-06-15,署名,いいえ,\n"
    )
    applied(operator, sales(period), SALES + "N2,2011-05-01,Q,束,1,ナラ\nN1,2011-07-01,Q,束,1,ナラ\n")
    fast, slow = (missing_consent(each(fresh(period))) for each in (quick_evaluation, live_evaluation))
    assert fast == slow
    assert "約束" in slow.asks[0].reason


def test_a_fault_names_every_entry_that_has_it(operator, period):
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=SALE | {"id": "S2"})
    change_settings(actor=operator, period=period, raw=period.own_settings | {"species": ["カラマツ"]})
    gaps = calculation_gaps(fresh(period), quick_evaluation(fresh(period)))
    assert [gap.place for gap in gaps] == ["記録 S1", "記録 S2"]


def test_one_edit_makes_one_block_anew(operator, period):
    fill(operator, period, 40, 300)
    agreed(period)
    before = set(BlockTally.objects.values_list("block", "made_from"))
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=SALE)
    agreed(period)
    assert (len(before), len(set(BlockTally.objects.values_list("block", "made_from")) - before)) == (17, 1)


def test_pages_take_the_same_number_of_queries_however_long_the_ledger(operator, period, signed_in):
    client, project = signed_in(operator), f"/projects/{period.project_id}"
    pages = [
        period.get_absolute_url(),
        f"{period.get_absolute_url()}entries/firewood_sale/",
        *(f"{project}/{page}/" for page in ("participants", "periods", "history")),
    ]
    jobs = [lambda url=url: client.get(url).status_code == 200 for url in pages]
    jobs.append(lambda: report_outline(fresh(period).document).content())

    def queries():
        """Of each, just after an edit and then again."""
        counts = []
        for job in jobs:
            save_entry(actor=operator, period=period, kind="firewood_sale", raw=SALE)
            for _visit in range(2):
                with CaptureQueriesContext(connection) as captured:
                    assert job()
                counts.append(len(captured))
        return counts

    fill(operator, period, 10, 100)
    queries()
    few = queries()
    fill(operator, period, 600, 6000, first=100)
    assert queries() == few


def test_reading_neither_waits_for_a_writer_nor_keeps_what_it_changes(transactional_db, operator, period):
    before, written, read = agreed(period), threading.Event(), threading.Event()
    BlockTally.objects.all().delete()

    def write():
        with transaction.atomic():
            Project.objects.lock(period.project_id)
            save_entry(actor=operator, period=fresh(period), kind="firewood_sale", raw=SALE)
            written.set()
            read.wait()
        connection.close()

    writer = threading.Thread(target=write)
    writer.start()
    try:
        assert written.wait(60)
        assert agreed(period) == before
    finally:
        read.set()
        writer.join()
    assert agreed(period) == pytest.approx(2 * before)


def test_a_sale_that_moves_while_the_blocks_are_read_counts_once(operator, period, monkeypatch):
    other = scenes.household(operator, period.project, "002", name="見本 二郎")
    before, read_entries = agreed(period), storing._from_entries
    BlockTally.objects.filter(block=other.pk % BLOCKS).delete()

    def move_then_read(*arguments):
        Entry.objects.update(participant=other)
        return read_entries(*arguments)

    monkeypatch.setattr(storing, "_from_entries", move_then_read)
    assert quick_evaluation(fresh(period)).result.tonnes == before


def test_migrating_forgets_tallies_if_a_trigger_was_missing(transactional_db, period):
    before = agreed(period)
    with connection.cursor() as cursor:
        table = "" if connection.vendor == "sqlite" else " ON monitoring_entry"
        cursor.execute(f"DROP TRIGGER monitoring_entry_revises_on_update{table}")
    Entry.objects.update(values={"package": "束", "count": "600", "species": "ナラ"})
    call_command("migrate", verbosity=0)
    assert agreed(period) == pytest.approx(2 * before)
