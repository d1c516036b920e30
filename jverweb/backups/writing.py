"""Making a backup of one moment, without holding up anybody who writes."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.metadata import version
from pathlib import Path
from typing import IO
from zipfile import ZIP_DEFLATED, ZipFile

from django.core.files.storage import default_storage
from django.db import connection, transaction
from django.utils import timezone

from jverweb.backups import tables
from jverweb.backups.layout import Manifest, file_member, table_member
from jverweb.storage.schema import Schema

_LEFT_EMPTY = {"django_session"}  # a backup signs nobody in
_ATTEMPTS = 3


def write_backup(path: Path) -> Manifest:
    """`path` appears only once it is whole, and only its owner can read it."""
    handle, draft = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.", suffix=".part")
    try:
        with os.fdopen(handle, "wb") as file:
            manifest = _write_settled(file)
            file.flush()
            os.fsync(file.fileno())
        Path(draft).replace(path)
    finally:
        Path(draft).unlink(missing_ok=True)
    return manifest


def _write_settled(file: IO[bytes]) -> Manifest:
    """A stored file never changes, but may be deleted after the moment. Then a later moment is taken."""
    missing_before: set[str] = set()
    for _attempt in range(_ATTEMPTS):
        file.seek(0)
        file.truncate()
        with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive:
            manifest = _write(archive)
        if set(manifest.missing_files) <= missing_before:
            break
        missing_before = set(manifest.missing_files)
    return manifest


def _write(archive: ZipFile) -> Manifest:
    written, names = {}, set[str]()
    with _one_moment():
        schema, now = Schema(), timezone.localtime().isoformat(timespec="seconds")
        for table, model in schema.models().items():
            with archive.open(table_member(table), "w", force_zip64=True) as member:
                written[table] = tables.dump(model, member, empty=table in _LEFT_EMPTY)
            names.update(tables.file_names(model))
    copied = [name for name in sorted(names) if _copy(name, archive)]
    manifest = Manifest(version("jverweb"), now, schema.names, written, copied, sorted(names - set(copied)))
    manifest.write(archive)
    return manifest


def _copy(name: str, archive: ZipFile) -> bool:
    try:
        stored = default_storage.open(name)
    except FileNotFoundError:
        return False
    with stored, archive.open(file_member(name), "w", force_zip64=True) as member:
        shutil.copyfileobj(stored, member)
    return True


@contextmanager
def _one_moment() -> Iterator[None]:
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY")
            yield
        return
    # Not atomic(), which takes the write lock here. In WAL mode a reader keeps its view and blocks nobody.
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            connection.rollback()
