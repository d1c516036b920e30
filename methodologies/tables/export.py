"""Templates and exports of one schema, in the form that the reader takes back unchanged."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, BinaryIO

from methodologies.engine import fields
from methodologies.engine.dates import read_date
from methodologies.engine.numbers import read_number
from methodologies.engine.problems import Invalid
from methodologies.engine.quantities import read_quantity
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import _, as_example
from methodologies.tables.cells import ColumnReader, unshielded
from methodologies.tables.files.book import Merged
from methodologies.tables.headers import column_letters
from methodologies.tables.layout import header_text
from methodologies.tables.reader import ERROR_HEADERS, Table
from methodologies.tables.rows import Row
from methodologies.tables.schema import CONSENTS, Column, Schema
from methodologies.tables.totals import is_remark, is_total_label
from methodologies.tables.writing import EXCEL_ROWS, Format, Sheet, Verbatim, workbook, write_rows

_REMEMBERED = 10_000


def write_records(
    file: BinaryIO, schema: Schema, records: Iterable[Raw], reading: Reading, *, format: Format
) -> None:
    """Records as a project file has them. A participant takes one row for each consent.

    Without records, an xlsx is the template: units, drop-down lists, text-formatted ids and a guide.
    """
    columns = [each for column in schema.columns for each in _with_unit(column)]
    header = [_heading(column) for column in columns]
    spellers = [(column.key.split("."), _speller(column, schema, reading)) for column in schema.columns]
    rows = (
        [cell for path, spell in spellers for cell in spell(_value_at(line, path))]
        for record in records
        for line in _lines(record, schema)
    )
    if format == "csv":
        write_rows(file, header, rows, format=format)
        return
    with workbook(file) as book:
        sheet = Sheet(book, schema.label)
        sheet.write_header(header, [_column_format(sheet, column) for column in columns])
        for row in rows:
            sheet.write_row(row)
        _add_guide(book, schema)
        _add_lists(book, sheet, [_options(column, schema, reading) for column in columns])


def write_error_rows(
    file: BinaryIO, table: Table, rows: Iterable[Row] | None = None, *, format: Format
) -> None:
    """The rows in error as they were typed, each with its number and its errors, to correct and import.

    Pass `rows` if errors were added to them; otherwise the table is read again.
    """
    added = [str(name) for name in ERROR_HEADERS]
    headers = [header for header in table.layout.headers if header.name not in added]

    def lines() -> Iterator[list[object]]:
        for row in table.rows() if rows is None else rows:
            for number, cells in row.lines if row.errors else ():
                errors = [
                    f"{each.column or ''}: {each.message}".lstrip(": ")
                    for each in row.errors
                    if each.row == number
                ]
                yield [*(_as_typed(cells[header.index]) for header in headers), number, "\n".join(errors)]

    write_rows(
        file, [*(header.name for header in headers), *added], lines(), format=format, title=table.schema.label
    )


def _as_typed(cell: object) -> object:
    cell = cell.value if isinstance(cell, Merged) else cell
    return unshielded(cell) if isinstance(cell, str) else cell


def _has_unit_column(column: Column) -> bool:
    return column.measure is not None and len(column.measure.units) > 1


def _with_unit(column: Column) -> list[Column]:
    return [column, column.unit_column] if _has_unit_column(column) else [column]


def _heading(column: Column) -> str:
    if column.measure and not _has_unit_column(column):
        return f"{column.label}({column.measure.units[0]})"
    counter = column.field.counter if isinstance(column.field, fields.Number) else ""
    return f"{column.label}({counter})" if counter else column.label


def _lines(record: Raw, schema: Schema) -> list[Raw]:
    if not schema.holds_participants:
        return [record]
    return [{**record, CONSENTS: consent} for consent in record.get(CONSENTS) or [{}]]


def _value_at(record: Any, path: list[str]) -> Any:
    for key in path:
        record = (record or {}).get(key)
    return tuple(record) if isinstance(record, list) else record


def _speller(column: Column, schema: Schema, reading: Reading) -> Callable[[Any], Sequence[object]]:
    """From a stored value to its cell, and the cell of its unit if it has one."""
    reader, declared = ColumnReader(column, schema, reading), column.field
    padding = [None] * _has_unit_column(column)
    words = declared.words if isinstance(declared, fields.MeasureOrWord) else {}
    words = declared.options(reading) if isinstance(declared, fields.Choice) else words

    def reads_back(text: str, raw: str) -> bool:
        return reader.read_all([text]) == [raw]

    @lru_cache(_REMEMBERED, typed=True)
    def spell(raw: Any) -> Sequence[object]:
        if raw is None or raw == "" or isinstance(raw, bool):
            return [raw, *padding]
        if isinstance(declared, fields.Text):
            text = str(raw)
            mistakable = column.key in schema.identity and (
                is_total_label(text, named=False) or is_remark(text) or header_text(text) == column.label
            )
            is_reference = isinstance(declared, fields.ParticipantId) and text not in reading.participant_ids
            return [text if is_reference or (reads_back(text, text) and not mistakable) else Verbatim(text)]
        if raw in words:
            return [str(words[raw]) if reads_back(str(words[raw]), raw) else raw, *padding]
        with suppress(Invalid):  # a value that is no longer valid goes out as it is
            if isinstance(declared, fields.Day):
                return [read_date(raw)]
            if isinstance(declared, fields.Number):
                return [read_number(raw)]
            if column.measure:
                quantity = read_quantity(raw, column.measure.units)
                if padding:
                    return [quantity.number, quantity.unit]
                return [quantity.number if quantity.unit == column.measure.units[0] else str(quantity)]
        return ["、".join(raw) if isinstance(raw, tuple) else raw, *padding]

    return spell


def _column_format(sheet: Sheet, column: Column) -> Any:
    if isinstance(column.field, fields.Day):
        return sheet.day
    return sheet.text if isinstance(column.field, fields.Text | fields.Choice) else None


def _options(column: Column, schema: Schema, reading: Reading) -> list[str]:
    if column.unit_of and (measure := schema.by_key[column.unit_of].measure):
        return list(measure.units)
    if isinstance(column.field, fields.Flag):
        return [str(_("はい")), str(_("いいえ"))]
    if isinstance(column.field, fields.Choice):
        return [str(label) for label in column.field.options(reading).values()]
    return []


def _add_lists(book: Any, sheet: Sheet, options: list[list[str]]) -> None:
    """On a sheet of their own, as a list written into the rule holds only 255 characters."""
    lists = Sheet(book, _("選択肢"))
    lists.cells.hide()
    for place in range(max(map(len, options))):
        lists.write_row([names[place] if place < len(names) else None for names in options])
    for index, names in enumerate(options):
        if names:
            letters = column_letters(index)
            source = f"='{lists.cells.name}'!${letters}$1:${letters}${len(names)}"
            # Only a warning: the reader also takes everyday names.
            rule = {"validate": "list", "source": source, "error_type": "warning"}
            sheet.cells.data_validation(1, index, EXCEL_ROWS - 1, index, rule)


def _add_guide(book: Any, schema: Schema) -> None:
    guide = Sheet(book, _("記入方法"))
    guide.write_header([_("列の名前"), _("入力"), _("説明")])
    guide.cells.set_column(0, 0, 44)
    guide.cells.set_column(2, 2, 110)
    for column in schema.columns:
        need = _("必須") if column.required and not column.group else _("任意")
        if column.field.required and column.is_declared and (column.group or column.field.when):
            need = _("該当すれば必須")
        guide.write_row([f"「{_heading(column)}」", need, " ".join(_advice(column, schema))])


def _advice(column: Column, schema: Schema) -> Iterator[str]:
    if column.field.hint:
        yield str(column.field.hint)
    if column.field.example and not isinstance(column.field, fields.Day):
        yield as_example(column.field.example_with_unit)
    if isinstance(column.field, fields.Day):
        yield str(_("2019/5/1 や 令和元年5月1日 のように、年から入力します。"))
    if column.key == "date" and schema.spans_days:
        yield str(_("1か月分なら 2019年5月 とも書けます。"))
    if column.key == f"{CONSENTS}.date":
        yield str(_("同意が複数ある方は、同じ参加者IDで行を分けます。"))
    if _has_unit_column(column):
        yield str(_("単位は右の列で選びます。"))
    if column.field.infer:
        yield str(_("空欄なら、ほかの列から判断します。"))
