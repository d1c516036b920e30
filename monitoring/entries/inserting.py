"""Adding many checked entries at once. The ORM would take ten times as long as the database."""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

from django.db import connection

from monitoring.models import Entry
from monitoring.sqlite import pragma

# The reference, the first and last days, the participant's key, the values as JSON, the note and the row.
NewEntry = tuple[str, str, str, int | None, str, str, int]

_TABLE = f"""{Entry._meta.db_table} (reference, first_day, last_day, participant_id, "values", note, source_row,
    project_id, kind, source_id, edited_since_import)"""
_CACHE_KIB = 128 * 1024


def insert_entries(project_id: int, kind: str, source_id: int, batches: Iterable[Sequence[NewEntry]]) -> None:
    insert = _into_postgresql if connection.vendor == "postgresql" else _into_sqlite
    with connection.cursor() as cursor, connection.wrap_database_errors:
        insert(cursor, batches, (project_id, kind, source_id, False))


def _into_postgresql(cursor: Any, batches: Iterable[Sequence[NewEntry]], shared: tuple[Any, ...]) -> None:
    with cursor.copy(f"COPY {_TABLE} FROM STDIN") as copy:
        for entry in chain.from_iterable(batches):
            copy.write_row(entry + shared)


def _into_sqlite(cursor: Any, batches: Iterable[Sequence[NewEntry]], shared: tuple[Any, ...]) -> None:
    # The indexes fill in no order, and each page that falls out of the cache is written again.
    with pragma("cache_size", -_CACHE_KIB):
        for batch in batches:
            rows = ", ".join(["(?, ?, ?, ?, ?, ?, ?)"] * len(batch))
            statement = f"INSERT INTO {_TABLE} SELECT *, ?, ?, ?, ? FROM (VALUES {rows})"
            cursor.connection.execute(statement, [*shared, *chain.from_iterable(batch)])
