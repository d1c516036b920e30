"""Any model's rows as lines of JSON, which mean the same on both databases."""

import base64
import json
from collections.abc import Iterable, Iterator
from typing import IO, Any

from django.core.exceptions import ValidationError
from django.db import DataError, IntegrityError, connection, models, transaction
from django.db.models.functions import Cast
from django.utils.translation import gettext as _

from jverweb.backups.layout import CannotRestore, Table
from methodologies.engine.batching import batched

_BAD_ROW = (DataError, IntegrityError, ValidationError, ValueError)


def _fields(model: type[models.Model]) -> dict[str, Any]:
    return {str(field.column): field for field in model._meta.local_fields if field.concrete}


def _rows_at_once(model: type[models.Model]) -> int:
    return 10 if any(isinstance(field, models.BinaryField) for field in model._meta.fields) else 1000


def _as_text(value: object) -> str:
    # str() keeps a time's microseconds, which the audit chain hashes and Django's encoder would cut.
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value)


def dump(model: type[models.Model], file: IO[bytes], *, empty: bool = False) -> Table:
    fields, count = _fields(model), 0
    # JSON goes as its text, which tells JSON's null from SQL's and rounds no number.
    selected = [
        Cast(field.attname, models.TextField()) if isinstance(field, models.JSONField) else field.attname
        for field in fields.values()
    ]
    rows: Any = models.QuerySet(model).order_by("pk").values_list(*selected)
    for row in () if empty else rows.iterator(_rows_at_once(model)):
        file.write(json.dumps(row, ensure_ascii=False, default=_as_text).encode() + b"\n")
        count += 1
    return Table(list(fields), count, _last_id(model))


def file_names(model: type[models.Model]) -> Iterator[str]:
    for field in _fields(model).values():
        if isinstance(field, models.FileField):
            yield from filter(None, models.QuerySet(model).values_list(field.attname, flat=True).iterator())


def load(model: type[models.Model], table: Table, lines: Iterable[bytes]) -> None:
    """By plain SQL, so that no default, signal or automatic date touches a value."""
    name, count = model._meta.db_table, 0
    if sorted(table.columns) != sorted(_fields(model)):
        raise CannotRestore(_("表 %s の列が、記録されたマイグレーションと合いません。") % name)
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {connection.ops.quote_name(name)}")  # a migration may have added rows
    for batch in batched(lines, _rows_at_once(model)):
        try:
            _insert(model, table.columns, batch)
        except _BAD_ROW:
            _insert_singly(model, table.columns, batch, first=count + 1)
        count += len(batch)
    if count != table.rows:
        raise CannotRestore(_("表 %s の行数が、バックアップの目録と合いません。") % name)
    if table.last_id:
        _set_last_id(model, table.last_id)


def _insert_singly(model: type[models.Model], columns: list[str], lines: list[bytes], first: int) -> None:
    """To name the row at fault."""
    for number, line in enumerate(lines, first):
        try:
            _insert(model, columns, [line])
        except _BAD_ROW as error:
            facts = {"table": model._meta.db_table, "row": number, "cause": str(error).partition("\n")[0]}
            raise CannotRestore(
                _("表 %(table)s の %(row)d行目を保存できません（%(cause)s）。") % facts
            ) from None


def _insert(model: type[models.Model], columns: list[str], lines: list[bytes]) -> None:
    quote, fields = connection.ops.quote_name, list(map(_fields(model).get, columns))
    rows = [[_for_database(*pair) for pair in zip(fields, json.loads(line), strict=True)] for line in lines]
    names, blanks = ", ".join(map(quote, columns)), ", ".join(["%s"] * len(columns))
    with transaction.atomic(), connection.cursor() as cursor:
        cursor.executemany(f"INSERT INTO {quote(model._meta.db_table)} ({names}) VALUES ({blanks})", rows)


def _for_database(field: Any, value: Any) -> Any:
    if value is None or isinstance(field, models.JSONField):
        return value
    return field.get_db_prep_save(field.to_python(value), connection)


def _last_id(model: type[models.Model]) -> int | None:
    if not (field := model._meta.auto_field):
        return None
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("SELECT MAX(seq) FROM sqlite_sequence WHERE name = %s", [table])
        else:
            cursor.execute(
                "SELECT pg_sequence_last_value(pg_get_serial_sequence(%s, %s)::regclass)",
                [connection.ops.quote_name(table), field.column],
            )
        handed_out = cursor.fetchone()[0]
    highest = models.QuerySet(model).aggregate(highest=models.Max("pk"))["highest"]
    return max(handed_out or 0, highest or 0) or None


def _set_last_id(model: type[models.Model], last_id: int) -> None:
    table = model._meta.db_table
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("DELETE FROM sqlite_sequence WHERE name = %s", [table])
            cursor.execute("INSERT INTO sqlite_sequence (name, seq) VALUES (%s, %s)", [table, last_id])
        else:
            cursor.execute(
                "SELECT setval(pg_get_serial_sequence(%s, %s), %s)",
                [connection.ops.quote_name(table), model._meta.pk.column, last_id],
            )
