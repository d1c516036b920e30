"""Which migrations a database has, and changing that one process at a time."""

from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.core.management import call_command
from django.db import connection, transaction
from django.db.migrations import Migration
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.state import ProjectState
from django.db.models import Model
from django.utils.translation import gettext as _

_LOCK = int.from_bytes(b"jverweb")


class UnknownMigrations(Exception):
    def __str__(self) -> str:
        return _(
            "この jverweb が知らないマイグレーション（%s）を経たデータです。新しい版の jverweb を使ってください。"
        ) % "、".join(self.args)


class Schema:
    """The tables as a set of migrations leaves them, which may be those of an earlier release."""

    def __init__(self, names: Collection[str] | None = None) -> None:
        """`names` are like `projects.0001_initial`. By default they are those that the database has."""
        self._executor = MigrationExecutor(connection, self._after_step)
        loader = self._executor.loader
        if names is None:
            names = [
                f"{app}.{name}" for app, name in loader.applied_migrations if app in loader.migrated_apps
            ]
        plan = self._executor.migration_plan(loader.graph.leaf_nodes(), clean_start=True)
        self._migrations = [step for step, _backwards in plan if _parts(step) <= set(names)]
        self.names = sorted(part for step in self._migrations for part in _parts(step))
        self.is_current = len(self._migrations) == len(plan)
        if unknown := set(names) - {*self.names, *map(str, self._migrations)}:
            raise UnknownMigrations(*sorted(unknown))

    def models(self) -> dict[str, type[Model]]:
        """By the name of their table."""
        state = ProjectState()
        for migration in self._migrations:
            migration.mutate_state(state, preserve=False)
        return {
            model._meta.db_table: model
            for model in state.apps.get_models(include_auto_created=True)
            if model._meta.managed and not model._meta.proxy
        }

    def create(self) -> None:
        """Only the tables: neither the triggers nor the rows that follow an ordinary `migrate`."""
        self._executor.migrate([], plan=[(migration, False) for migration in self._migrations])

    def drop(self) -> None:
        cascade = " CASCADE" if connection.vendor == "postgresql" else ""
        with connection.cursor() as cursor:
            for table in [*self.models(), "django_migrations"]:
                cursor.execute(f"DROP TABLE IF EXISTS {connection.ops.quote_name(table)}{cascade}")

    def upgrade(self) -> None:
        """Apply the migrations that follow these, also inside a transaction."""
        self._executor.migrate(self._executor.loader.graph.leaf_nodes())

    @staticmethod
    def _after_step(action: str, *_details: object) -> None:
        # PostgreSQL alters no table while checks of its rows are waiting for the commit.
        if action == "apply_success" and connection.vendor == "postgresql" and connection.in_atomic_block:
            connection.check_constraints()


def _parts(migration: Migration) -> set[str]:
    return {f"{app}.{name}" for app, name in migration.replaces} or {str(migration)}


@contextmanager
def locked() -> Iterator[None]:
    """Waits for any other process that is migrating or restoring. The lock dies with its process."""
    if connection.vendor == "sqlite":
        # The write lock. SQLite's migrations need foreign keys off, which only works before BEGIN.
        with connection.constraint_checks_disabled(), transaction.atomic():
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [_LOCK])
    try:
        yield
    finally:
        connection.close()


def upgrade() -> None:
    """Bring the database to this release. Call it under `locked`."""
    if not (schema := Schema()).is_current:
        schema.upgrade()
    call_command("migrate", interactive=False, verbosity=0)  # for what follows it: triggers, bundled values
