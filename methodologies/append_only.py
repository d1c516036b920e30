"""Tables whose rows the database itself refuses to change or delete."""

from django.apps import apps
from django.db import connections, models


class AppendOnly(models.Model):
    class Meta:
        abstract = True


_POSTGRESQL_FUNCTION = """
    CREATE OR REPLACE FUNCTION jverweb_refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
    BEGIN
        RAISE EXCEPTION USING ERRCODE = 'integrity_constraint_violation',
                              MESSAGE = TG_TABLE_NAME || ' is append-only';
    END $$
"""
_WORKING_TRIGGERS = {
    "sqlite": "SELECT name, tbl_name FROM sqlite_master WHERE type = 'trigger'",
    "postgresql": "SELECT tgname, tgrelid::regclass::text FROM pg_trigger WHERE tgenabled IN ('O', 'A')",
}
_EVENTS = {"sqlite": ("UPDATE", "DELETE"), "postgresql": ("UPDATE", "DELETE", "TRUNCATE")}


def expected_triggers(using: str) -> list[tuple[str, str, str]]:
    """Each as its name, its event and its table."""
    connection = connections[using]
    existing = connection.introspection.table_names()
    tables = [model._meta.db_table for model in apps.get_models() if issubclass(model, AppendOnly)]
    return [
        (f"{table}_no_{event.lower()}", event, table)
        for table in tables
        if table in existing
        for event in _EVENTS[connection.vendor]
    ]


def working_triggers(using: str) -> set[tuple[str, str]]:
    """Each as its name and its table."""
    connection = connections[using]
    with connection.cursor() as cursor:
        cursor.execute(_WORKING_TRIGGERS[connection.vendor])
        return set(cursor.fetchall())


def missing_triggers(using: str) -> list[tuple[str, str, str]]:
    """Those that are absent or switched off."""
    working = working_triggers(using)
    return [
        (name, event, table)
        for name, event, table in expected_triggers(using)
        if (name, table) not in working
    ]


def install_triggers(using: str = "default") -> None:
    """Runs after every `migrate`, because SQLite drops a table's triggers when a migration rebuilds it."""
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_POSTGRESQL_FUNCTION)
        # Only the missing ones: creating a trigger waits for every writer of its table.
        for name, event, table in missing_triggers(using):
            if connection.vendor == "sqlite":
                action = f"BEGIN SELECT RAISE(ABORT, '{table} is append-only'); END"
                cursor.execute(f"CREATE TRIGGER IF NOT EXISTS {name} BEFORE {event} ON {table} {action}")
            else:
                action = f"FOR EACH {'STATEMENT' if event == 'TRUNCATE' else 'ROW'} EXECUTE FUNCTION jverweb_refuse_change()"
                cursor.execute(f"CREATE OR REPLACE TRIGGER {name} BEFORE {event} ON {table} {action}")


def remove_triggers(using: str = "default") -> None:
    """For emptying a whole database."""
    connection = connections[using]
    with connection.cursor() as cursor:
        for name, _event, table in expected_triggers(using):
            cursor.execute(
                f"DROP TRIGGER IF EXISTS {name}{'' if connection.vendor == 'sqlite' else f' ON {table}'}"
            )
