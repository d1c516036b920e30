"""From the rows under a header to flat records, a batch at a time and column by column for speed."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from itertools import pairwise
from operator import itemgetter
from typing import Any

from methodologies.engine.batching import batched
from methodologies.engine.fields import Choice
from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.reading import Reading
from methodologies.engine.text import _
from methodologies.tables.batches import WHOLE_ROW, Batch, Flat
from methodologies.tables.cells import DITTO_MARKS, ColumnReader, Counted, Days, Unreadable
from methodologies.tables.files.book import Line
from methodologies.tables.folding import as_text, matching_key, trimmed
from methodologies.tables.headers import Header
from methodologies.tables.identifiers import KnownIds
from methodologies.tables.layout import Layout
from methodologies.tables.problems import Findings
from methodologies.tables.schema import Schema
from methodologies.tables.totals import RowSorter, is_total_label

_BATCH = 500


def _is_total(cells: list[Any]) -> bool:
    return any(is_total_label(cell, named=True) for cell in cells)


class Converter:
    """One pass over a table. Its findings are complete when `batches` has run out."""

    def __init__(self, schema: Schema, layout: Layout, reading: Reading, known_ids: Collection[str]) -> None:
        self.findings = Findings()
        self._sorter = RowSorter(schema, layout, self.findings)
        self._schema, self._layout, self._reading = schema, layout, reading
        self._known_ids = KnownIds(known_ids) if known_ids else None
        self._mapped = layout.mapped
        self._readers = {
            key: ColumnReader(schema.by_key[key], schema, reading, header.unit)
            for key, header in self._mapped.items()
            if not schema.by_key[key].unit_of
        }
        self._unnamed = [each for each in layout.headers if not each.key and each.name not in layout.ignored]
        self._above: list[Any] = [""] * len(layout.headers)

    def batches(self, lines: Iterable[Line]) -> Iterator[Batch]:
        yield from map(self._convert, batched(lines, _BATCH))
        self._sorter.finish()
        if not self.findings.rows:
            self.findings.warn("no_rows", _("見出しの下に、取り込む行がありません。"))

    def _convert(self, lines: list[Line]) -> Batch:
        overlong = self._square(lines)
        columns = self._columns(lines)
        values = {key: reader.read_all(self._cells_of(key, columns)) for key, reader in self._readers.items()}
        if self._known_ids and "id" in values:
            values["id"] = [
                self._known_id(line, typed) for line, typed in zip(lines, values["id"], strict=True)
            ]
        batch = Batch(lines, values, dict(self._schema.fixed))
        skipped = self._sorter.non_records(batch, columns)
        if overlong or skipped or not batch.is_plain:
            for index, fault in overlong.items():
                batch.records[index][WHOLE_ROW] = fault
            kept = [index for index in range(len(lines)) if index not in skipped]
            records = [batch.records[index] for index in kept]
            for record in records:
                self._settle(record)
            batch = Batch.of_records([lines[index] for index in kept], records)
        self.findings.rows += len(batch.lines)
        return batch

    def _square(self, lines: list[Line]) -> dict[int, Unreadable]:
        """Pads short rows. In a CSV, a long row means that a comma split a value and shifted the rest."""
        width, overlong = len(self._layout.headers), {}
        if set(map(len, map(itemgetter(1), lines))) == {width}:
            return {}
        for index, (row, cells) in enumerate(lines):
            if len(cells) < width:
                cells.extend([""] * (width - len(cells)))
            elif len(cells) > width:
                spills = any(trimmed(as_text(cell)) for cell in cells[width:])
                if self._layout.format == "csv" and (spills or self._has_split_number(cells)):
                    message = _(
                        '見出しより列が多い行です。1,200 のようにカンマを含む値は " で囲んでください。'
                    )
                    overlong[index] = Unreadable(Invalid("range", message))
                elif spills and not any(each.code == "unnamed_column" for each in self.findings.warnings):
                    self._warn_of_unnamed(row, None)
        return overlong

    def _has_split_number(self, cells: list[Any]) -> bool:
        amounts = (header for key, header in self._mapped.items() if self._schema.by_key[key].is_amount)
        pairs = (",".join(cells[header.index : header.index + 2]) for header in amounts)
        return any(re.fullmatch(r"[0-9]+,[0-9]{3}(?![0-9]).*", pair) for pair in pairs)

    def _warn_of_unnamed(self, row: int, header: Header | None) -> None:
        self.findings.warn(
            "unnamed_column", _("見出しのない列の値は読んでいません。"), row, header.name if header else None
        )

    def _columns(self, lines: list[Line]) -> list[Sequence[Any]]:
        """The batch by column, with each 〃 replaced by the cell above it."""
        columns: list[Sequence[Any]] = list(zip(*[cells for _row, cells in lines], strict=False))
        for key, header in self._mapped.items():
            index = header.index
            if not self._schema.by_key[key].is_free_text and not DITTO_MARKS.isdisjoint(columns[index]):
                for above, cells in pairwise([self._above, *(cells for _row, cells in lines)]):
                    if cells[index] in DITTO_MARKS and above[index] != "" and not _is_total(above):
                        cells[index] = above[index]
                columns[index] = [cells[index] for _row, cells in lines]
        self._above = lines[-1][1]
        if self._layout.encoding:
            self._warn_of_swallowed_rows(lines, columns)
        for header in [each for each in self._unnamed if any(columns[each.index])]:
            self._unnamed.remove(header)
            self._warn_of_unnamed(next(row for row, cells in lines if cells[header.index]), header)
        return columns

    def _warn_of_swallowed_rows(self, lines: list[Line], columns: list[Sequence[Any]]) -> None:
        """Two stray quotes make one cell of all the rows between them."""
        delimiter = "," if self._layout.format == "csv" else "\t"
        for header, cells in zip(self._layout.headers, columns, strict=False):
            if header.key in self._readers and not self._schema.by_key[header.key].is_free_text:
                continue  # there such a cell is an error
            for (row, _cells), cell in zip(lines, cells, strict=True) if "\n" in "".join(cells) else ():
                if cell.partition("\n")[2].count(delimiter) >= max(header.index, 2):
                    message = _(
                        'セルの中に、ほかの行らしいものが入っています。引用符（"）が余っていないか確かめてください。'
                    )
                    self.findings.warn("rows_in_cell", message, row, header.name)

    def _cells_of(self, key: str, columns: list[Sequence[Any]]) -> Sequence[Any]:
        cells = columns[self._mapped[key].index]
        units = self._mapped.get(self._schema.by_key[key].unit_column.key)
        return list(zip(cells, columns[units.index], strict=True)) if units else cells

    def _known_id(self, line: Line, typed: object) -> object:
        """An id that has lost its zeros is the stored one, not a new one."""
        header = self._mapped["id"]
        if not (self._known_ids and isinstance(typed, str) and typed.isdigit() and typed[0] != "0"):
            return typed
        try:
            stored = self._known_ids.find(typed if isinstance(line[1][header.index], str) else Decimal(typed))
        except Invalid as fault:
            return Unreadable(fault)
        if stored and stored != typed:
            message = _("%(typed)sは、登録済みの%(stored)sとして読みました。")
            self.findings.warn(
                "zeros_restored",
                message % {"typed": quoted(typed), "stored": quoted(stored)},
                line[0],
                header.name,
            )
        return stored or typed

    def _settle(self, record: Flat) -> None:
        """Turns the values that depend on the rest of their row into plain ones."""
        for key, value in list(record.items()):
            if isinstance(value, Days):
                record[key] = value.first
                record.setdefault("until", value.last)
            elif isinstance(value, Counted):
                record[key] = self._counted(value, record)
            self.findings.met_faults |= isinstance(record[key], Unreadable)

    def _counted(self, counted: Counted, record: Flat) -> str | Unreadable:
        """8束 in a row whose package is ラック: one of the two is wrong."""
        word = matching_key(counted.word)
        for key, chosen in record.items():
            field = self._schema.by_key[key].field if key in self._readers else None
            if not isinstance(field, Choice) or not isinstance(chosen, str) or word in matching_key(chosen):
                continue
            if word in map(matching_key, field.options(self._reading)):
                message = _("数の単位%(word)sが、「%(label)s」の%(chosen)sと合いません。")
                words = {"word": quoted(counted.word), "label": field.label, "chosen": quoted(chosen)}
                return Unreadable(Invalid("unit", message % words))
        return counted.number
