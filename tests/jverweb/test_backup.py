"""Backups of the test's database, restored by real processes into installations of their own."""

import json
import os
import shutil
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from zipfile import ZipFile

import psycopg
import pytest
from django.core.files.storage import default_storage
from django.core.management import call_command
from django.db import connection, connections
from django.db.migrations.loader import MigrationLoader

from jverweb.backups import tables
from jverweb.backups.layout import CannotRestore
from jverweb.backups.restoring import restore_backup
from jverweb.backups.writing import write_backup
from jverweb.commands.audit import report
from methodologies.append_only import remove_triggers
from projects.evidence.uploads import store
from projects.models import AuditEvent, Evidence, Organisation, Submission, User
from tests import scenes
from tests.jverweb.processes import ROOT, jverweb, new_database

pytestmark = pytest.mark.usefixtures("migrated", "own_files")

LATER_MIGRATION = """
from django.db import migrations, models

def mark(apps, editor):
    apps.get_model("projects", "Organisation").objects.update(motto=models.F("title"))

class Migration(migrations.Migration):
    dependencies = {leaves}
    operations = [
        migrations.RenameField("organisation", "name", "title"),
        migrations.AddField("organisation", "motto", models.TextField(default=""), preserve_default=False),
        migrations.RunPython(mark),
    ]
"""


def members(path):
    with ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def altered(path, changes):
    """A copy with other members, or without those that are None."""
    with ZipFile(copy := path.with_name("altered.zip"), "w") as archive:
        for name, content in (members(path) | changes).items():
            if content is not None:
                archive.writestr(name, content)
    return copy


def meaning(path):
    """All that a backup holds. PostgreSQL respells the text of JSON columns, so that is parsed."""

    def value(cell):
        return json.loads(cell) if isinstance(cell, str) and cell.startswith(("{", "[")) else cell

    held = members(path)
    manifest = json.loads(held.pop("manifest.json")) | {"created_at": None}
    return manifest, {
        name: sorted(
            ([*map(value, json.loads(line))] for line in content.splitlines()), key=lambda row: row[0]
        )
        if name.startswith("tables/")
        else content
        for name, content in held.items()
    }


def emptied(own_files):
    remove_triggers()
    call_command("flush", interactive=False)
    shutil.rmtree(own_files, ignore_errors=True)


def test_everything_comes_back_on_sqlite_and_from_there_on_postgresql(history, tmp_path):
    deleted = Organisation.objects.create(name="見本 消えた商店")
    next_id, event = deleted.pk + 1, AuditEvent.objects.latest("pk")
    deleted.delete()
    first, second, third = (tmp_path / f"{number}.zip" for number in range(3))
    write_backup(first)
    assert first.stat().st_mode & 0o077 == 0
    insert = "INSERT INTO projects_organisation (name, is_verifier) VALUES ('見本', false) RETURNING id"
    moment = f"SELECT at FROM projects_auditevent WHERE id = {event.pk}"
    submission = Submission.objects.latest("pk")
    pdf = f"SELECT pdf FROM projects_submission WHERE id = {submission.pk}"

    status, printed = jverweb("restore", first, "--data-dir", tmp_path / "a")
    assert status == 0, printed
    assert "提出された版: 4件を検査、問題 0件" in printed
    assert jverweb("backup", second, "--data-dir", tmp_path / "a")[0] == 0
    assert meaning(second) == meaning(first)
    with closing(sqlite3.connect(tmp_path / "a/jverweb.sqlite3")) as restored:
        assert restored.execute(moment).fetchone() == (str(event.at.replace(tzinfo=None)),)
        assert restored.execute(pdf).fetchone() == (submission.pdf,)
        assert restored.execute(insert).fetchall() == [(next_id,)]
    if connection.vendor != "postgresql":
        return

    with new_database() as url:
        target = {"DATABASE_URL": url, "JVERWEB_DATA_DIR": tmp_path / "b"}
        status, printed = jverweb("restore", second, **target)
        assert status == 0, printed
        assert jverweb("backup", third, **target)[0] == 0
        assert meaning(third) == meaning(first)
        with psycopg.connect(url) as restored:
            assert restored.execute(moment).fetchone() == (event.at,)
            assert restored.execute(pdf).fetchone() == (submission.pdf,)
            assert restored.execute(insert).fetchone() == (next_id,)


def test_a_later_release_migrates_what_it_restores(operator, tmp_path, own_files, settings, monkeypatch):
    write_backup(backup := tmp_path / "backup.zip")
    name = operator.organisation.name
    later = shutil.copytree(ROOT / "projects/migrations", tmp_path / "later_migrations")
    leaves = MigrationLoader(None).graph.leaf_nodes()
    (later / "9999_later.py").write_text(LATER_MIGRATION.format(leaves=leaves))
    emptied(own_files)
    monkeypatch.syspath_prepend(tmp_path)
    settings.MIGRATION_MODULES = {"projects": "later_migrations"}
    restore_backup(backup)
    with connection.cursor() as cursor:
        cursor.execute("SELECT title, motto FROM projects_organisation")
        restored = cursor.fetchall()
        cursor.execute("ALTER TABLE projects_organisation RENAME COLUMN title TO name")
        cursor.execute("ALTER TABLE projects_organisation DROP COLUMN motto")
        cursor.execute("DELETE FROM django_migrations WHERE name = '9999_later'")
    assert restored == [(name, name)]
    assert report() == 0


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(operator, draft, tmp_path, monkeypatch):
    scan = store(actor=operator, project=draft, item="consent", file=scenes.scan())
    dump, added = tables.dump, []

    def write():
        added.append(Organisation.objects.create(name=f"見本 {len(added)}"))
        Evidence.objects.filter(pk=scan.pk).update(file="")
        default_storage.delete(scan.file.name)
        connections.close_all()

    def dump_amid_writes(model, file, **options):
        if model._meta.db_table == "projects_organisation":
            with ThreadPoolExecutor() as elsewhere:
                elsewhere.submit(write).result()
        return dump(model, file, **options)

    monkeypatch.setattr(tables, "dump", dump_amid_writes)
    manifest = write_backup(backup := tmp_path / "backup.zip")
    # The first attempt lost a file to the erasure; the second saw that write, and not the next.
    organisations = members(backup)["tables/projects_organisation.jsonl"].decode()
    assert [each.name in organisations for each in added] == [True, False]
    assert manifest.missing_files == []
    assert scan.file.name not in manifest.files


def test_a_lost_file_is_reported_and_the_rest_is_kept(operator, draft, tmp_path, signed_in):
    signed_in(operator)
    lost = store(actor=operator, project=draft, item="consent", file=scenes.scan()).file.name
    default_storage.delete(lost)
    manifest = write_backup(tmp_path / "backup.zip")
    assert manifest.missing_files == [lost]
    assert len(manifest.files) == Evidence.objects.exclude(file="").count() - 1 > 0
    assert manifest.tables["django_session"].rows == 0


def test_a_refused_restore_changes_nothing(project, tmp_path, own_files):
    manifest = write_backup(backup := tmp_path / "backup.zip")
    with pytest.raises(CannotRestore, match="すでにデータがあります"):
        restore_backup(backup)
    assert Submission.objects.count() == 1

    emptied(own_files)
    held, users = members(backup), "tables/projects_user.jsonl"
    stated = json.loads(held["manifest.json"])
    assert len(manifest.files) > 1
    for changes, cause in [
        ({"manifest.json": None}, "作ったファイルではありません"),
        ({"manifest.json": json.dumps(stated | {"version": 2})}, "形式の版が 2"),
        ({"manifest.json": json.dumps(stated | {"migrations": ["projects.9999_later"]})}, "9999_later"),
        ({users: held[users] + b"[]\n"}, "projects_user の 3行目"),
        ({f"files/{manifest.files[-1]}": None}, "壊れている"),
    ]:
        with pytest.raises(CannotRestore, match=cause):
            restore_backup(altered(backup, changes))
        assert not User.objects.exists()
        assert [path for path in own_files.rglob("*") if path.is_file()] == []
    assert report() == 0  # the empty installation still has its tables, triggers and default values

    backup.write_bytes(backup.read_bytes()[:-100])
    with pytest.raises(CannotRestore, match="壊れている"):
        restore_backup(backup)


def test_a_bucket_gets_back_what_it_lacks_and_nothing_in_it_is_replaced(bucket, draft, tmp_path, own_files):
    kept, *lost = write_backup(backup := tmp_path / "backup.zip").files
    emptied(own_files)
    for name in lost:
        default_storage.delete(name)
    with pytest.raises(CannotRestore, match=f"内容の違うファイル {kept}"):
        restore_backup(altered(backup, {f"files/{kept}": b"other"}))
    restore_backup(backup)
    assert lost
    assert all(map(default_storage.exists, lost))
    assert report() == 0


def test_a_failed_backup_leaves_no_file_and_none_is_overwritten(tmp_path, monkeypatch):
    def full_disk(_handle):
        raise OSError("No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(OSError, match="No space"):
        write_backup(tmp_path / "backup.zip")
    assert list(tmp_path.iterdir()) == []

    (tmp_path / "backup.zip").write_text("yesterday's")
    status, printed = jverweb("backup", tmp_path / "backup.zip", "--data-dir", tmp_path)
    assert status == 1
    assert "すでにあります" in printed
    assert (tmp_path / "backup.zip").read_text() == "yesterday's"
