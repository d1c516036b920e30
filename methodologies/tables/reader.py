"""The one reader of tables, for the command line, the browser and the API."""

import copy
import io
import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import asdict
from itertools import chain, dropwhile, islice
from typing import Any, BinaryIO

from methodologies.engine.defaults import Row as DefaultRow
from methodologies.engine.inputs import Entry
from methodologies.engine.problems import Code, Problem, Refused, quoted
from methodologies.engine.reading import Reading
from methodologies.engine.records import Record
from methodologies.engine.text import _
from methodologies.tables import limits
from methodologies.tables.batches import WHOLE_ROW, Batch
from methodologies.tables.converting import Converter
from methodologies.tables.files import open_book
from methodologies.tables.files.book import Line, too_many_rows
from methodologies.tables.layout import find_layout
from methodologies.tables.problems import Findings, TableProblem, TableWarning, shown
from methodologies.tables.rows import Row, households, nested, single_row, without_unreadable
from methodologies.tables.schema import Schema

# The columns that a file of rows in error gains. Reading it again passes over them.
ERROR_HEADERS = (_("元の行"), _("エラーの内容"))
_SMALL_ROSTER = 20_000  # rows that are cheaper to hold than to read twice


def _all_new(batch: Batch, first_rows: dict[object, int]) -> bool:
    """Whether each row has an id that no other has had. If so, they are noted."""
    rows = dict(zip(batch.values.get("id", ()), (row for row, _cells in batch.lines), strict=False))
    if len(rows) < len(batch.lines) or None in rows or not first_rows.keys().isdisjoint(rows):
        return False
    first_rows.update(rows)
    return True


class Table:
    """A file read as rows of one schema. Opening finds the `layout`; `rows` streams, as often as it is asked.

    `source` must be seekable and stay open. `mapping` takes a header's name to a column's key, or to None
    to ignore it. `units` takes a column's key to the unit of its bare numbers. `known_ids` are the ids
    already stored for this schema: a row whose id lost its leading zeros gets them back.

    Raises `Refused` for a file that cannot be read at all. Damage further down shows only in `rows`.
    """

    def __init__(
        self,
        source: BinaryIO | bytes,
        schema: Schema,
        reading: Reading,
        *,
        sheet: str | None = None,
        header_row: int | None = None,
        encoding: str | None = None,
        mapping: Mapping[str, str | None] | None = None,
        units: Mapping[str, str] | None = None,
        known_ids: Collection[str] = (),
    ) -> None:
        self.schema, self._known_ids = schema, known_ids
        self._reading = copy.copy(reading)
        self._reading.problems = []
        self._book = open_book(io.BytesIO(source) if isinstance(source, bytes) else source, encoding)
        self.layout = find_layout(
            self._book, schema, sheet=sheet, header_row=header_row, mapping=mapping or {}, units=units or {}
        )
        self._mapped = self.layout.mapped
        # For a progress bar: no row of the table is beyond this many.
        self.height = self._book.height(self.layout.sheet or "")
        if self.height > limits.MOST_ROWS and any(islice(self._lines(), limits.MOST_ROWS, None)):
            raise too_many_rows()
        self.findings = Findings()

    def rows(self) -> Iterator[Row]:
        """Each record, checked as the engine checks it. Raises `Refused` while the layout has problems."""
        for part in self.parts():
            yield from self.rows_of(part) if isinstance(part, Batch) else [part]

    def parts(self) -> Iterator[Row | Batch]:
        """As `rows`, but a batch of entries without any fault comes whole, which is many times faster."""
        first_rows: dict[object, int] = {}
        if self.schema.holds_participants:
            yield from self._checked(self._households(), first_rows)
            return
        for batch in self.batches():
            if self._is_valid(batch) and _all_new(batch, first_rows):
                yield batch
            else:
                yield from self._checked(self.rows_of(batch), first_rows)

    @staticmethod
    def rows_of(batch: Batch) -> Iterator[Row]:
        return map(single_row, batch.lines, batch.records)

    def _is_valid(self, batch: Batch) -> bool:
        record = self.schema.record
        return issubclass(record, Entry) and batch.is_plain and record.all_valid(batch.columns, self._reading)

    def _checked(self, rows: Iterable[Row], first_rows: dict[object, int]) -> Iterator[Row]:
        for row in rows:
            record = self._check(row)
            identity = record.key if isinstance(record, DefaultRow) else row.record.get("id")
            if identity is not None and (first := first_rows.setdefault(identity, row.number)) != row.number:
                key = self.schema.identity[0]
                message = _("%(id)sは%(row)d行目でも使われています。") % {
                    "id": quoted(row.record[key]),
                    "row": first,
                }
                row.errors.insert(0, self._problem(row.lines[0], "duplicate", key, message))
            yield row

    def records(self) -> Iterator[dict[str, Any]]:
        """The records of `rows`, unchecked and much faster, for a caller that hands them to the engine.

        They are unusable if `findings.met_faults` is set at the end; `rows` then tells why.
        """
        if self.schema.holds_participants:
            return (row.record for row in self._households())
        flats = chain.from_iterable(batch.records for batch in self.batches())
        return map(nested, flats) if any("." in key for key in self._mapped) else flats

    def locate(self, row: Row, problem: Problem) -> TableProblem:
        """Gives its cell to a fault that a calculation found, its `field` being a path within the record."""
        line = row.origins.get(problem.field) or row.origins.get(problem.field.partition(".")[0])
        return self._problem(line or row.lines[0], problem.code, problem.field, problem.message)

    @property
    def warnings(self) -> list[TableWarning]:
        """Complete once the rows have been read."""
        warnings = list(self.layout.warnings)
        if ignored := [name for name in self.layout.ignored if name not in map(str, ERROR_HEADERS)]:
            message = _("次の列は読んでいません: %(names)s") % {"names": "、".join(ignored)}
            warnings.append(TableWarning("ignored_columns", message, self.layout.header_row))
        return warnings + self.findings.warnings

    def as_json(self) -> dict[str, Any]:
        """How the file was read. Complete once the rows have been."""
        return {
            **self.layout.as_json(),
            "rows": self.findings.rows,
            "skipped_total_rows": self.findings.total_rows,
            "skipped_other_rows": self.findings.other_rows,
            "warnings": [asdict(warning) for warning in self.warnings],
        }

    def _lines(self) -> Iterator[Line]:
        lines, header_row = self._book.lines(self.layout.sheet or ""), self.layout.header_row
        return dropwhile(lambda line: line[0] <= header_row, lines)

    def batches(self) -> Iterator[Batch]:
        """Unchecked, as `records` are."""
        if self.layout.problems:
            raise Refused(self.layout.problems)
        converter = Converter(self.schema, self.layout, self._reading, self._known_ids)
        self.findings = converter.findings
        return converter.batches(self._lines())

    def _households(self) -> Iterator[Row]:
        # A first pass finds the ids with several rows, so that only those need be held in memory.
        held = list(self.batches()) if self.height <= _SMALL_ROSTER else None
        counts = Counter(flat.get("id") for batch in held or self.batches() for flat in batch.records)
        repeated = {key: count for key, count in counts.items() if count > 1 and isinstance(key, str)}
        pairs = chain.from_iterable(
            zip(batch.lines, batch.records, strict=True) for batch in held or self.batches()
        )
        return households(pairs, repeated, self.findings)

    def _check(self, row: Row) -> Record | None:
        found = self._reading.problems
        shifted = [fault for fault in row.faults if fault[1] == WHOLE_ROW]
        record = None if shifted else self.schema.record.read(row.record, "", self._reading)
        if row.faults or found:
            faults = shifted or row.faults  # the cells of a shifted row are all in the wrong columns
            row.errors = [
                self._problem(line, fault.code, path, fault.message) for line, path, fault in faults
            ]
            unreadable = {path for _line, path, _fault in faults}
            row.errors += [self.locate(row, problem) for problem in found if problem.field not in unreadable]
            row.errors.sort(key=lambda error: error.row or 0)
            row.record = without_unreadable(row.record)
            found.clear()
        return record

    def _problem(self, line: Line, code: Code, path: str, message: str) -> TableProblem:
        number, cells = line
        key = re.sub(r"\[[0-9]+\]", "", path)
        if header := self._mapped.get(key):
            return TableProblem(code, path, message, number, header.name, shown(cells[header.index]))
        if column := self.schema.by_key.get(key):
            return TableProblem(code, path, message, number, column.label, "")
        return TableProblem(code, path, message, number, None, shown(",".join(map(shown, cells))))
