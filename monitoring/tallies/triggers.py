"""The database counts every change itself, so that no way of writing can leave a tally looking current."""

from collections.abc import Iterator
from typing import Any

from django.db import connections

from methodologies.append_only import working_triggers
from monitoring.models import BlockRevision, BlockTally, Entry
from monitoring.tallies.models import BLOCKS, NOBODYS_BLOCK
from projects.models import Participant

_REVISIONS = BlockRevision._meta.db_table
_COUNT = (
    f"INSERT INTO {_REVISIONS} (project_id, block, revision) {{rows}} "
    f"ON CONFLICT (project_id, block) DO UPDATE SET revision = {_REVISIONS}.revision + 1;"
)
# The table, the event, the column with the participant, and the rows that the event has.
WATCHED = [
    (Entry._meta.db_table, "INSERT", "participant_id", ("NEW",)),
    (Entry._meta.db_table, "UPDATE", "participant_id", ("OLD", "NEW")),
    (Entry._meta.db_table, "DELETE", "participant_id", ("OLD",)),
    (Participant._meta.db_table, "UPDATE", "id", ("NEW",)),
]


def _name(table: str, event: str) -> str:
    return f"{table}_revises_on_{event.lower()}"


def _place(rows: str, column: str) -> str:
    return f"{rows}.project_id, COALESCE({rows}.{column} % {BLOCKS}, {NOBODYS_BLOCK}), 1"


def _for_sqlite(table: str, event: str, column: str, sides: tuple[str, ...]) -> Iterator[str]:
    body = " ".join(_COUNT.format(rows=f"VALUES ({_place(side, column)})") for side in sides)
    yield f"CREATE TRIGGER IF NOT EXISTS {_name(table, event)} AFTER {event} ON {table} BEGIN {body} END"


def _for_postgresql(table: str, event: str, column: str, sides: tuple[str, ...]) -> Iterator[str]:
    """Once for each statement, which an import of a million rows needs."""
    name = _name(table, event)
    body = " ".join(
        _COUNT.format(rows=f"SELECT DISTINCT {_place('changed', column)} FROM {side}_rows changed")
        for side in sides
    )
    yield f"CREATE OR REPLACE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN {body} RETURN NULL; END $$"
    tables = " ".join(f"{side} TABLE AS {side}_rows" for side in sides)
    yield f"CREATE OR REPLACE TRIGGER {name} AFTER {event} ON {table} REFERENCING {tables} FOR EACH STATEMENT EXECUTE FUNCTION {name}()"


def missing_triggers(using: str) -> list[tuple[str, str, str, tuple[str, ...]]]:
    """The rows of `WATCHED` whose trigger is absent or switched off."""
    working = working_triggers(using)
    return [each for each in WATCHED if (_name(*each[:2]), each[0]) not in working]


def install_triggers(using: str = "default", **_signal: Any) -> None:
    """Runs after every `migrate`. What changed while a trigger was missing went uncounted."""
    connection = connections[using]
    if BlockTally._meta.db_table not in connection.introspection.table_names():
        return
    statements = _for_sqlite if connection.vendor == "sqlite" else _for_postgresql
    if missing := missing_triggers(using):
        with connection.cursor() as cursor:
            for watched in missing:
                for statement in statements(*watched):
                    cursor.execute(statement)
        BlockTally.objects.using(using).all().delete()
