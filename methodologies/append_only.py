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
_EVENTS = {"sqlite": ("UPDATE", "DELETE"), "postgresql": ("UPDATE", "DELETE", "TRUNCATE")}


def _triggers(using: str) -> list[tuple[str, str, str]]:
    connection = connections[using]
    existing = connection.introspection.table_names()
    tables = [model._meta.db_table for model in apps.get_models() if issubclass(model, AppendOnly)]
    return [
        (f"{table}_no_{event.lower()}", event, table)
        for table in tables
        if table in existing
        for event in _EVENTS[connection.vendor]
    ]


def install_triggers(using: str = "default") -> None:
    """Runs after every `migrate`, because SQLite drops a table's triggers when a migration rebuilds it."""
    connection = connections[using]
    with connection.cursor() as cursor:
        if connection.vendor == "postgresql":
            cursor.execute(_POSTGRESQL_FUNCTION)
        for name, event, table in _triggers(using):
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
        for name, _event, table in _triggers(using):
            cursor.execute(
                f"DROP TRIGGER IF EXISTS {name}{'' if connection.vendor == 'sqlite' else f' ON {table}'}"
            )
