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
