"""What can only be removed once an erasure is committed."""

import logging

from django.core.files.storage import default_storage
from django.db import connection

from monitoring.erasure.models import FileToDelete
from monitoring.sqlite import pragma

_PATIENCE_MILLISECONDS = 2000
logger = logging.getLogger(__name__)


def delete_files() -> None:
    """A file that the storage does not give up stays listed, for the next try."""
    for row in FileToDelete.objects.all():
        try:
            default_storage.delete(row.name)
        except OSError as error:
            logger.error("An erased file could not be deleted: %s", type(error).__name__)
        else:
            row.delete()


def empty_write_ahead_log() -> None:
    """SQLite's log holds earlier copies of the rows. Writers wait meanwhile, so a long reader is not awaited."""
    if connection.vendor != "sqlite" or connection.in_atomic_block:
        return
    with pragma("busy_timeout", _PATIENCE_MILLISECONDS), connection.cursor() as cursor:
        if cursor.execute("PRAGMA wal_checkpoint(TRUNCATE)").fetchone()[0]:
            logger.warning("The database was busy, so its write-ahead log may still hold erased rows.")
