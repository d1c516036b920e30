from decimal import Decimal

import pytest
from django.db import connection
from django.urls import reverse

from methodologies import registry
from monitoring.entries.records import editable_part
from monitoring.entries.services import save_entry
from monitoring.imports import services
from monitoring.periods.evaluation import live_evaluation
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.participants.merging import merge_participants
from tests import scenes
from tests.monitoring.imports.scenes import (
    SALES,
    applied,
    confirmed,
    counts,
    downloaded,
    errors,
    previewed,
    sales,
)

S2 = "S2,2011/12/2,001,束,300,ナラ\n"
S1_DOUBLED = "S1,2011/12/1,001,束,600,ナラ\n"
ONE = Decimal(scenes.ONE_HOUSEHOLD_TONNES)


def stored(period):
    return {entry.reference: editable_part(entry) for entry in period.project.entries.all()}


def test_the_preview_saves_nothing_and_foretells_the_result(operator, period, signed_in):
    before, events = stored(period), period.project.audit_events.count()
    upload = previewed(operator, sales(period), SALES + S2 + S1_DOUBLED, name=f"{scenes.NAME}.csv")
    assert (counts(upload), stored(period)) == ({"new": 1, "changed": 1}, before)
    assert upload.preview["changed"][0]["differences"] == [["数量", "300", "600"]]
    (effect,) = upload.preview["effects"]
    assert abs(Decimal(effect["now"]["result"]) - ONE) < 1e-8
    assert abs(Decimal(effect["then"]["result"]) - 3 * ONE) < 1e-8

    upload = confirmed(operator, upload)
    assert live_evaluation(period).result.tonnes == Decimal(effect["then"]["result"])
    assert stored(period)["S1"]["note"] == before["S1"]["note"]  # the file has no such column
    assert upload.evidence.document is None
    client = signed_in(operator)
    assert downloaded(client, upload.evidence.get_absolute_url()) == (SALES + S2 + S1_DOUBLED).encode()
    assert (
        f"{scenes.NAME}.csv</a> 2行目"
        in client.get(reverse("entries", args=[period.pk, "firewood_sale"])).text
    )
    (event,) = period.project.audit_events.order_by("sequence")[events:]
    assert event.action == "import.applied"
    assert scenes.NAME not in f"{event.subject}{event.changes}"


def test_one_bad_row_stops_them_all(operator, period, signed_in):
    upload = previewed(
        operator, sales(period), SALES + S2 + "S3,2011/12/2,999,束,1,ナラ\nS4,2011/12/2,001,束,1\0,ナラ\n"
    )
    assert upload.preview["errors"]
    upload = previewed(operator, sales(period), SALES + S2 + "S3,2011/12/2,999,束,1,ナラ\n")
    assert errors(upload) == [(3, "参加者ID", "999")]
    with pytest.raises(NotNow):
        services.confirm_import(actor=operator, upload=upload, seen="")
    rows = downloaded(signed_in(operator), reverse("import-errors", args=[upload.pk]) + "?format=csv")
    assert [line[:2] for line in rows.decode("utf-8-sig").splitlines()] == ["伝票", "S3"]


def test_the_same_slips_again_add_nothing_however_they_are_spelt(operator, period):
    applied(operator, sales(period), SALES + S2)
    again = previewed(operator, sales(period), SALES + "Ｓ２,H23.12.2,1,束,300.0,楢\n")
    assert (counts(again), again.is_ready) == ({"unchanged": 1}, False)


@pytest.mark.parametrize(("header", "blank"), [(SALES, ","), (SALES.removeprefix("伝票番号,"), "")])
def test_rows_without_slip_numbers_are_recognised(operator, period, header, blank):
    row, typed = f"{blank}2011/12/2,001,束,5,ナラ\n", f"{blank}2011/12/1,001,束,300,ナラ\n"
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=scenes.SALE)
    total = f"合計,,,{blank}310,\n"
    first = applied(operator, sales(period), header + row + row + typed + total)
    assert (counts(first), first.preview["read"]["skipped_total_rows"]) == ({"new": 2, "unchanged": 1}, [5])
    assert counts(previewed(operator, sales(period), header + typed + row + row)) == {"unchanged": 3}
    assert counts(previewed(operator, sales(period), header + row * 3)) == {"unchanged": 2, "new": 1}


def test_a_ledger_that_gains_or_loses_its_slip_numbers_is_warned_of(operator, period):
    def warned(row):
        upload = previewed(operator, sales(period), SALES + row)
        return any("二重" in note for note, _count in upload.preview["notes"])

    assert warned(",2011/12/1,001,束,300,ナラ\n")
    assert not warned(S2)
    applied(operator, sales(period), SALES + S2.removeprefix("S2"))
    assert warned(S2)


def test_rows_outside_the_period_are_errors_until_left_out_knowingly(operator, period):
    content = SALES + S2 + "S3,2012/4/1,001,束,1,ナラ\n"
    assert errors(previewed(operator, sales(period), content)) == [(3, "販売日", "2012/4/1")]
    assert counts(applied(operator, sales(period), content, skip_outside=True)) == {"new": 1, "skipped": 1}
    assert set(stored(period)) == {"S1", "S2"}


def test_a_submitted_period_is_out_of_reach(operator, project, period):
    waiting = previewed(operator, sales(period), SALES + "S9,2011/12/2,001,束,1,ナラ\n")
    done = applied(operator, sales(period), SALES + S2)
    services.confirm_import(actor=operator, upload=waiting, seen=waiting.preview["fingerprint"])
    submit_report(actor=operator, period=period)
    later = open_period(actor=operator, project=project, raw={"from": "2012-04-01", "to": "2013-03-31"})
    moved = previewed(operator, sales(later), SALES + "S1,2012/12/1,001,束,300,ナラ\n", skip_outside=True)
    assert errors(moved) == [(2, "伝票番号", "S1")]
    assert scenes.fresh(waiting).state == "failed"
    with pytest.raises(NotNow, match="提出されている"):
        services.undo_import(actor=operator, upload=done)
    assert set(stored(period)) == {"S1", "S2"}


@pytest.mark.parametrize("meanwhile", [{"id": "S2"}, {"id": "S7"}])
def test_what_was_not_shown_is_not_applied(operator, period, meanwhile):
    upload = previewed(operator, sales(period), SALES + S2)
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=scenes.SALE | meanwhile)
    before, shown = stored(period), upload.preview["fingerprint"]
    upload = confirmed(operator, upload)
    assert (upload.state, stored(period)) == ("previewed", before)
    with pytest.raises(NotNow):
        services.confirm_import(actor=operator, upload=upload, seen=shown)
    assert confirmed(operator, upload).state == "applied"


def test_undoing_restores_rows_in_reverse_order(operator, period):
    before = stored(period)
    first = applied(operator, sales(period), SALES + S2 + S1_DOUBLED)
    between = stored(period)
    second = applied(operator, sales(period), SALES + "S2,2011/12/9,,束,1,\n")
    with pytest.raises(NotNow, match="先にそちら"):
        services.undo_import(actor=operator, upload=first)
    services.undo_import(actor=operator, upload=second)
    assert stored(period) == between
    services.undo_import(actor=operator, upload=first)
    assert stored(period) == before
    assert period.project.entries.get().source is None
    with pytest.raises(NotNow):
        services.undo_import(actor=operator, upload=first)


def test_undoing_never_loses_a_later_edit(operator, period):
    upload = applied(operator, sales(period), SALES + S2)
    entry = period.project.entries.get(reference="S2")
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=scenes.SALE, entry=entry)
    with pytest.raises(NotNow, match="S2 が変更"):
        services.undo_import(actor=operator, upload=upload)


def test_an_old_id_means_the_participant_it_was_merged_into(operator, project, period):
    old, content = scenes.household(operator, project, "002"), SALES + ",2011/12/2,002,束,5,ナラ\n"
    applied(operator, sales(period), content)
    merge_participants(actor=operator, kept=project.participants.get(code="001"), duplicate=old)
    upload = applied(operator, sales(period), content + "S3,2011/12/2,002,束,5,ナラ\n")
    assert counts(upload) == {"unchanged": 1, "new": 1}
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=scenes.SALE | {"participant": "002"})
    assert {each["participant"] for each in stored(period).values()} == {"001"}


@pytest.mark.parametrize("methodology_id", registry.methodologies())
def test_every_kind_exports_and_imports_again(admin, operator, plain_pdfs, signed_in, methodology_id):
    period, client = scenes.demo_period(admin, operator, methodology_id), signed_in(operator)
    tonnes, files = live_evaluation(period).result.tonnes, {}
    has_monthly_entries = methodology_id != "yamaguchi-forest"
    assert ("次にすること" in client.get(period.get_absolute_url()).text) == has_monthly_entries
    for kind in period.project.methodology.kinds:
        place, count = [period.pk, kind], period.project.entries.filter(kind=kind).count()
        last = period.project.entries.filter(kind=kind).order_by("pk").last()
        typing = client.get(reverse("entry-typing", args=place), {"saved": last.pk if last else ""})
        form = typing.context["form"]
        assert not any(form.typed.get(key) for key in ("id", "amount", "count", "participant"))
        for address in ("entry-template", ""), ("entry-export", ""), ("entry-export", "?format=csv"):
            content = downloaded(client, reverse(address[0], args=place) + address[1])
            upload = previewed(operator, services.for_entries(period, kind), content)
            assert upload.preview["errors"] == []
            assert counts(upload) == ({"unchanged": count} if count and address[0] == "entry-export" else {})
        files |= {kind: content} if count else {}
    period.project.entries.all().delete()
    for kind, content in files.items():
        assert client.get(
            applied(operator, services.for_entries(period, kind), content).get_absolute_url()
        ).text
    assert live_evaluation(period).result.tonnes == tonnes


@pytest.mark.parametrize("step", [1, -1])
def test_a_row_both_with_its_made_up_number_and_without_is_an_error(operator, period, step):
    row = ",2011/12/2,001,束,5,ナラ\n"
    number = previewed(operator, sales(period), SALES + row).preview["new"][0]["id"]
    upload = previewed(operator, sales(period), SALES + "".join([number + row, row][::step]))
    [error] = upload.preview["errors"]
    assert (error["row"], error["column"]) == (3, "伝票番号")
    assert number in error["message"]


@pytest.mark.parametrize("fails", [False, True])
def test_a_long_import_leaves_the_indexes_as_they_were(operator, period, monkeypatch, fails):
    def indexes():
        with connection.cursor() as cursor:
            return connection.introspection.get_constraints(cursor, "monitoring_entry")

    before, upload = indexes(), previewed(operator, sales(period), SALES + S2 + S2.replace("S2", "S3"))
    monkeypatch.setattr("monitoring.entries.inserting._MANY", 2)
    if fails:
        monkeypatch.setattr(f"monitoring.entries.inserting._into_{connection.vendor}", lambda *_: 1 / 0)
    assert confirmed(operator, upload).state == ("failed" if fails else "applied")
    assert (indexes(), period.project.entries.count()) == (before, 1 if fails else 3)
