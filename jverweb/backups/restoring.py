"""Restoring: make the tables as they were, fill them, then migrate as any installation would."""

import hashlib
import shutil
import tempfile
import zlib
from contextlib import ExitStack, suppress
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from django.core.exceptions import SuspiciousFileOperation
from django.core.files import File
from django.core.files.storage import default_storage
from django.db import IntegrityError, connection, transaction
from django.utils.translation import gettext as _

from jverweb.backups import tables
from jverweb.backups.layout import CannotRestore, Manifest, file_member, table_member
from jverweb.integrity.files import stored_sha256
from jverweb.storage import schema
from projects.models import User

_DAMAGE = (
    BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError,
    IntegrityError, SuspiciousFileOperation,
)  # fmt: skip


def restore_backup(path: Path) -> Manifest:
    """All or nothing. Raises `CannotRestore`."""
    try:
        with ZipFile(path) as archive:
            manifest = Manifest.read(archive)
            _restore(archive, manifest)
    except schema.UnknownMigrations as error:
        raise CannotRestore(str(error)) from None
    except OSError as error:
        raise CannotRestore(_("ファイルを読み書きできません（%s）。") % (error.strerror or error)) from None
    except _DAMAGE as error:
        message = _("壊れているか、バックアップのファイルではありません（%s）。")
        raise CannotRestore(message % str(error).partition("\n")[0]) from None
    return manifest


def _restore(archive: ZipFile, manifest: Manifest) -> None:
    with ExitStack() as undo:
        with schema.locked(), transaction.atomic():
            _require_empty()
            schema.Schema().drop()
            _fill_tables(archive, manifest)
            # Before the later migrations, which may read the files.
            for name in manifest.files:
                _restore_file(archive, name, undo)
            schema.upgrade()
        undo.pop_all()


def _require_empty() -> None:
    """Nothing can be entered before there is a user."""
    table = User._meta.db_table
    if table not in connection.introspection.table_names():
        return
    if not User.objects.exists() and connection.vendor == "postgresql":
        with connection.cursor() as cursor:  # a running server must not add its first user meanwhile
            cursor.execute(f"LOCK TABLE {table}")
    if User.objects.exists():
        raise CannotRestore(
            _("復元先にはすでにデータがあります。新しいデータフォルダーかデータベースを使ってください。")
        )


def _fill_tables(archive: ZipFile, manifest: Manifest) -> None:
    as_it_was = schema.Schema(manifest.migrations)
    models = as_it_was.models()
    if not models or models.keys() != manifest.tables.keys():
        raise CannotRestore(_("表の一覧が、記録されたマイグレーションと合いません。"))
    as_it_was.create()
    for name, table in manifest.tables.items():
        with archive.open(table_member(name)) as lines:
            tables.load(models[name], table, lines)
    connection.check_constraints()


def _restore_file(archive: ZipFile, name: str, undo: ExitStack) -> None:
    with tempfile.TemporaryFile() as copy, archive.open(file_member(name)) as member:
        shutil.copyfileobj(member, copy)
        copy.seek(0)
        if not default_storage.exists(name):
            undo.callback(_remove, name)
            default_storage.save(name, File(copy))
        # The bucket may be the one that the backup came from, so nothing in it is replaced.
        elif stored_sha256(name) != hashlib.file_digest(copy, "sha256").hexdigest():
            raise CannotRestore(_("保存先に、内容の違うファイル %s がすでにあります。") % name)


def _remove(name: str) -> None:
    with suppress(OSError):  # no row names it, and the error that matters is the first
        default_storage.delete(name)
