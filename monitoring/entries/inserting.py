"""Adding many checked entries at once. The ORM would take ten times as long as the database."""

from collections.abc import Iterable, Sequence
from contextlib import nullcontext
from itertools import chain
from typing import Any

from django.db import connection

from monitoring.models import Entry
from monitoring.sqlite import indexed_afterwards, room_for_a_ledger

# The reference, the first and last days, the participant's key, the values as JSON, the note and the row.
NewEntry = tuple[str, str, str, int | None, str, str, int]

_TABLE = f"""{Entry._meta.db_table} (reference, first_day, last_day, participant_id, "values", note, source_row,
    project_id, kind, source_id, edited_since_import)"""
_MANY = 10_000


def insert_entries(
    project_id: int, kind: str, source_id: int, batches: Iterable[Sequence[NewEntry]], count: int
) -> None:
    shared = (project_id, kind, source_id, False)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor == "postgresql":
            _into_postgresql(cursor, batches, shared)
            return
        is_most_of_the_table = count >= _MANY and count > Entry.objects.count()
        with (
            room_for_a_ledger(),
            indexed_afterwards(Entry._meta.db_table) if is_most_of_the_table else nullcontext(),
        ):
            _into_sqlite(cursor, batches, shared)


def _into_postgresql(cursor: Any, batches: Iterable[Sequence[NewEntry]], shared: tuple[Any, ...]) -> None:
    with cursor.copy(f"COPY {_TABLE} FROM STDIN") as copy:
        for entry in chain.from_iterable(batches):
            copy.write_row(entry + shared)


def _into_sqlite(cursor: Any, batches: Iterable[Sequence[NewEntry]], shared: tuple[Any, ...]) -> None:
    for batch in batches:
        rows = ", ".join(["(?, ?, ?, ?, ?, ?, ?)"] * len(batch))
        statement = f"INSERT INTO {_TABLE} SELECT *, ?, ?, ?, ? FROM (VALUES {rows})"
        cursor.connection.execute(statement, [*shared, *chain.from_iterable(batch)])
