"""Adding many checked entries at once. The ORM would take ten times as long as the database."""

from collections.abc import Iterable

from django.db import connection

from monitoring.models import Entry

# The reference, the first and last days, the participant's key, the values as JSON, the note and the row.
NewEntry = tuple[str, str, str, int | None, str, str, int]

_TABLE = f"""{Entry._meta.db_table} (reference, first_day, last_day, participant_id, "values", note, source_row,
    project_id, kind, source_id, edited_since_import)"""


def insert_entries(project_id: int, kind: str, source_id: int, entries: Iterable[NewEntry]) -> None:
    shared = (project_id, kind, source_id, False)
    rows = (entry + shared for entry in entries)
    with connection.cursor() as cursor, connection.wrap_database_errors:
        if connection.vendor != "postgresql":
            cursor.executemany(f"INSERT INTO {_TABLE} VALUES ({', '.join(['%s'] * 11)})", list(rows))
            return
        with cursor.copy(f"COPY {_TABLE} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
