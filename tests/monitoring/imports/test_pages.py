import threading
from datetime import timedelta

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from jverweb.serving.worker import queue_worker
from monitoring.imports import services
from monitoring.imports.entries import EntryTarget
from monitoring.imports.models import Import
from projects.tasks.progress import progress_of
from tests import scenes
from tests.monitoring.imports.scenes import SALES, confirmed, counts, downloaded, previewed, sales, work

S2 = "S2,2011/12/2,001,束,300,ナラ\n"


def send(client, period, **data):
    response = client.post(reverse("entry-import", args=[period.pk, "firewood_sale"]), data)
    work()
    return Import.objects.first() if response.status_code == 302 else response


def test_a_mapping_by_hand_is_remembered(operator, period, signed_in):
    client, pasted = signed_in(operator), "伝票番号\t販売日\t荷姿\tいくつ\r\nS2\t2011/12/2\t束\t3\r\n"
    upload = send(client, period, pasted=pasted)
    assert "「数量」の列が見つかりません" in client.get(upload.get_absolute_url()).text
    address = reverse("import-reading", args=[upload.pk])
    shown = {each.name: each.value() or "" for each in client.get(address).context["form"]}
    client.post(address, shown | {"column-3": "count"})
    work()
    assert "いくつ → 数量" in client.get(upload.get_absolute_url()).text
    assert counts(send(client, period, pasted=pasted)) == {"new": 1}


def test_one_of_several_sheets_can_be_chosen(operator, period, signed_in, tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
        for name, rows in (("11月", 1), ("12月", 2)):
            sheet = book.add_worksheet(name)
            sheet.write_row(0, 0, SALES.strip().split(","))
            for row in range(1, rows + 1):
                sheet.write_row(row, 0, [f"T{row}", *S2.strip().split(",")[1:]])
    client = signed_in(operator)
    upload = send(client, period, file=SimpleUploadedFile("売上.xlsx", (tmp_path / "book.xlsx").read_bytes()))
    assert "シートを指定" in client.get(upload.get_absolute_url()).text
    address = reverse("import-reading", args=[upload.pk])
    client.post(
        address,
        {each.name: each.value() or "" for each in client.get(address).context["form"]} | {"sheet": "12月"},
    )
    work()
    assert counts(scenes.fresh(upload)) == {"new": 2}


@pytest.mark.parametrize(
    "content", [b"%PDF-1.4", b"PK\x03\x04broken", b"\xff\xfe\x00", b"\n", b"a\0b,c\n1,2"]
)
def test_a_file_that_is_no_table_is_explained_and_can_be_discarded(
    operator, period, signed_in, content, django_capture_on_commit_callbacks
):
    client = signed_in(operator)
    upload = send(client, period, file=SimpleUploadedFile("表.xlsx", content))
    assert "1行も取り込みません" in client.get(upload.get_absolute_url()).text
    assert client.get(reverse("import-reading", args=[upload.pk])).status_code == 200
    assert client.get(reverse("import-errors", args=[upload.pk])).status_code in (200, 409)
    with django_capture_on_commit_callbacks(execute=True):
        client.post(reverse("import-discard", args=[upload.pk]))
    assert not upload.file.storage.exists(upload.file.name)


def test_nothing_to_read_is_asked_for(operator, period, signed_in):
    assert "どちらか一方" in send(signed_in(operator), period, pasted=" ").text


def test_a_fault_while_writing_leaves_nothing_and_logs_no_row(operator, period, monkeypatch, caplog):
    def fail(*_arguments, **_more):
        raise OSError(scenes.ADDRESS)

    upload = previewed(operator, sales(period), SALES + S2)
    monkeypatch.setattr("projects.audit.log.record", fail)
    assert (confirmed(operator, upload).state, period.project.entries.count()) == ("failed", 1)
    assert "OSError" in caplog.text
    assert scenes.ADDRESS not in caplog.text


def test_a_dead_workers_import_shows_as_failed_and_can_be_retried(operator, period, signed_in):
    client, upload = signed_in(operator), previewed(operator, sales(period), SALES + S2)
    services.confirm_import(actor=operator, upload=upload, seen=upload.preview["fingerprint"])
    assert "順番を待っています" in client.get(upload.get_absolute_url()).text
    stale = DBTaskResult.objects.ready().get()
    stale.claim("killed")
    DBTaskResult.objects.filter(pk=stale.pk).update(started_at=timezone.now() - timedelta(minutes=1))
    assert "途中で止まりました" in client.get(upload.get_absolute_url()).text
    client.post(reverse("import-retry", args=[upload.pk]))
    queue_worker().run_task(stale)
    assert period.project.entries.count() == 1
    work()
    assert confirmed(operator, scenes.fresh(upload)).state == "applied"


def test_progress_shows_while_the_write_is_open(transactional_db, operator, period, signed_in, monkeypatch):
    written, looked, write = threading.Event(), threading.Event(), EntryTarget.write

    def write_and_wait(target, actor, progress):
        write(target, actor, progress)
        while progress_of(target.upload.task_id) != progress.now and not looked.wait(0.05):
            pass
        written.set()
        looked.wait(60)

    monkeypatch.setattr(EntryTarget, "write", write_and_wait)
    client, upload = signed_in(operator), previewed(operator, sales(period), SALES + S2)
    services.confirm_import(actor=operator, upload=upload, seen=upload.preview["fingerprint"])
    worker = threading.Thread(target=lambda: (work(), connection.close()))
    worker.start()
    try:
        assert written.wait(60)
        assert "保存しています" in client.get(upload.get_absolute_url()).text
        assert period.project.entries.count() == 1
    finally:
        looked.set()
        worker.join()
    assert period.project.entries.count() == 2


def test_projects_and_periods_export_only_what_is_visible(operator, outsider, period, signed_in):
    projects = reverse("projects") + "?format=csv"
    assert period.project.name in downloaded(signed_in(operator), projects).decode()
    assert period.project.name not in downloaded(signed_in(outsider), projects).decode()
    periods = downloaded(signed_in(operator), reverse("periods", args=[period.project_id]) + "?format=csv")
    assert periods.decode().splitlines()[1] == "2011/04/01,2012/03/31,下書き,"


def test_errors_come_before_how_the_file_was_read(operator, period, signed_in):
    upload = previewed(operator, sales(period), SALES + S2.replace("300", "たくさん"))
    page = signed_in(operator).get(upload.get_absolute_url()).text
    assert page.index("next refused") < page.index('id="errors"') < page.index("ファイルの読み方")
