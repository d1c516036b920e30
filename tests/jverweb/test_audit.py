"""Each kind of damage is named, and nothing else is."""

import gzip
import hashlib

from django.core.files.storage import default_storage
from django.db import connection

from jverweb.commands.audit import report
from jverweb.integrity.checks import audit
from methodologies.append_only import install_triggers, remove_triggers
from methodologies.models import DefaultValueRow
from monitoring.credits.models import Retirement
from monitoring.imports.models import Import
from monitoring.models import Certificate
from projects.models import AuditEvent, Evidence, Submission
from tests.jverweb.processes import jverweb, on_postgresql


def faults():
    return [fault for outcome in audit() for fault in outcome.faults]


def rewrite(row, **values):
    """As the database's owner could."""
    connection.check_constraints()
    remove_triggers()
    type(row).objects.filter(pk=row.pk).update(**values)
    install_triggers()


def test_a_sound_installation_is_clean_and_every_part_was_looked_at(history, capsys):
    assert report() == 0
    assert "問題は見つかりませんでした" in capsys.readouterr().out
    assert all(outcome.checked for outcome in audit())


def test_each_changed_row_is_named(history):
    plan, certificate = Submission.objects.order_by("pk").first(), Certificate.objects.get()
    value, event = (
        DefaultValueRow.objects.first(),
        AuditEvent.objects.filter(sequence=2).exclude(project=None)[0],
    )
    chain = f"プロジェクト #{event.project_id}: 2番の記録"
    for row, field, changed, named in [
        (plan, "content_json", plan.content_json + " ", f"提出された版 #{plan.pk}: 内容が"),
        (plan, "pdf", b"%PDF-other", f"提出された版 #{plan.pk}: PDF"),
        (plan, "sha256", "0" * 64, "封印と合いません"),
        (plan, "ledger_gzip", gzip.compress(b"{}"), f"提出された版 #{plan.pk}: 明細が、"),
        (plan, "ledger_gzip", b"not gzip", "展開できません"),
        (certificate, "pdf", b"%PDF-other", f"認証書 #{certificate.pk}: PDF"),
        (certificate, "number", "0", f"認証書 #{certificate.pk}: 番号"),
        (value, "values", {}, f"デフォルト値 #{value.value_set_id}: "),
        (event, "subject", "別の内容", chain),
        (AuditEvent.objects.get(project=None, sequence=1), "subject", "別の内容", "全体: 1番の記録"),
        (Retirement.objects.get(), "beneficiary", "別の人", "受益者か目的"),
    ]:
        original = getattr(row, field)
        rewrite(row, **{field: changed})
        (fault,) = faults()
        assert named in fault
        rewrite(row, **{field: original})
    assert faults() == []


def test_unreadable_content_hides_no_other_fault(history, capsys):
    for submission in Submission.objects.all():
        rewrite(submission, content_json="{")
    assert report() == 1
    assert capsys.readouterr().out.count("内容が、提出されたときのハッシュ値と合いません") == 4


def test_a_changed_or_lost_file_is_a_fault_and_an_erased_one_is_not(history, own_files):
    scan, upload = Evidence.objects.get(item="consent"), Import.objects.get()
    (own_files / scan.file.name).write_bytes(b"%PDF-other")
    assert faults() == [
        f"資料 #{scan.pk}: ファイル {scan.file.name} の内容が、保存したときのハッシュ値と合いません。"
    ]
    default_storage.delete(scan.file.name)
    assert faults() == [f"資料 #{scan.pk}: ファイル {scan.file.name} がなくなっています。"]
    Evidence.objects.filter(pk=scan.pk).update(file="")
    assert faults() == []
    default_storage.delete(upload.file.name)
    assert [fault.split(":")[0] for fault in faults()] == [
        f"資料 #{upload.evidence_id}",
        f"取り込んだファイル #{upload.pk}",
    ]


def test_evidence_swapped_together_with_its_hash_is_caught_by_the_snapshot(own_files, project):
    first, *_rest = Evidence.objects.exclude(file="")
    (own_files / first.file.name).write_bytes(b"%PDF-other")
    Evidence.objects.filter(pk=first.pk).update(sha256=hashlib.sha256(b"%PDF-other").hexdigest())
    (fault,) = faults()
    assert f"添付された資料 #{first.pk} が" in fault


def test_a_dropped_trigger_is_named(db):
    table = "projects_submission"
    with connection.cursor() as cursor:
        cursor.execute(f"DROP TRIGGER {table}_no_delete" + (f" ON {table}" * (connection.vendor != "sqlite")))
    (fault,) = faults()
    assert f"{table} の DELETE" in fault


def test_a_dropped_trigger_of_the_tallies_is_named(db):
    table = "monitoring_entry"
    with connection.cursor() as cursor:
        on_table = f" ON {table}" * (connection.vendor != "sqlite")
        cursor.execute(f"DROP TRIGGER {table}_revises_on_update{on_table}")
    (fault,) = faults()
    assert f"{table} の UPDATE を数える" in fault


@on_postgresql
def test_a_disabled_trigger_is_named(db):
    with connection.cursor() as cursor:
        cursor.execute("ALTER TABLE projects_submission DISABLE TRIGGER projects_submission_no_update")
    (fault,) = faults()
    assert "projects_submission の UPDATE" in fault


def test_a_mistyped_folder_is_not_a_clean_installation(tmp_path):
    status, printed = jverweb("audit", "--data-dir", tmp_path / "typo")
    assert (status, printed.count("\n")) == (1, 1)
    assert "データベースがありません" in printed
    assert not (tmp_path / "typo").exists()
