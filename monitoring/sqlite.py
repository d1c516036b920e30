"""SQLite's settings for the length of one task."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import connection


@contextmanager
def pragma(name: str, value: int) -> Iterator[None]:
    """Does nothing on another database."""
    if connection.vendor != "sqlite":
        yield
        return
    connection.ensure_connection()
    # Not Django's cursor, which refuses everything once a transaction has failed.
    sqlite = connection.connection
    (usual,) = sqlite.execute(f"PRAGMA {name}").fetchone()
    sqlite.execute(f"PRAGMA {name} = {value}")
    try:
        yield
    finally:
        sqlite.execute(f"PRAGMA {name} = {usual}")


@contextmanager
def room_for_a_ledger() -> Iterator[None]:
    """A cache that holds a million entries. It takes memory only as it fills."""
    with pragma("cache_size", -128 * 1024):
        yield


@contextmanager
def indexed_afterwards(table: str) -> Iterator[None]:
    """Sorting once is faster than filling indexes in no order. After a fault, the rollback brings them back."""
    assert connection.in_atomic_block
    with connection.cursor() as cursor:
        cursor.execute(
            "SELECT name, sql FROM sqlite_master WHERE tbl_name = %s AND sql LIKE 'CREATE INDEX %%'", [table]
        )
        indexes = cursor.fetchall()
        for name, _creation in indexes:
            cursor.execute(f"DROP INDEX {connection.ops.quote_name(name)}")
        yield
        for _name, creation in indexes:
            cursor.execute(creation)
