"""Rows that are no records, and whether the totals among them add up."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, Literal

from methodologies.engine.fields import Choice
from methodologies.engine.numbers import EXACT, readable, round_half_up
from methodologies.engine.problems import Invalid
from methodologies.engine.text import _
from methodologies.tables.amounts import split_amount
from methodologies.tables.batches import Batch
from methodologies.tables.cells import Days
from methodologies.tables.files.book import Line
from methodologies.tables.folding import as_text, matching_key, trimmed
from methodologies.tables.layout import Layout, header_text
from methodologies.tables.problems import Findings
from methodologies.tables.schema import Schema

_TOTAL_WORD = "小計|中計|合計|総計|総合計|累計|集計"
_AFTER = r"(?:値|数量|金額)?[】>\])]?:?(?:\(.*\)|[0-9,]+[件名人])?"
_TOTAL = re.compile(rf"[【<\[(*]*(?:{_TOTAL_WORD}|計|(?:sub|grand)?total|sum){_AFTER}")
# 5月計, スギ 集計, 2019年度合計
_NAMED_TOTAL = re.compile(rf".{{0,40}}(?:{_TOTAL_WORD}|計|total){_AFTER}|(?:{_TOTAL_WORD}).{{1,20}}")
_REMARK = re.compile(r"[-(]*(?:以上|以下余白)[-)。]*|(?:※|#[^#]|\(?注[0-9]*[):]).*")
# In every label and remark above, so that a batch without it needs no closer look.
_MAY_BE_NO_RECORD = re.compile(r"[計※#注]|以\s*[上下]|total|sum", re.IGNORECASE)
_LONGEST_LABEL = 200
_MOST_ON_TOP = 10
_MOST_PENDING = 50_000
_PLACES = 9


def is_total_label(cell: object, *, named: bool) -> bool:
    """With `named`, also a label that says what it is the total of."""
    pattern = _NAMED_TOTAL if named else _TOTAL
    if not isinstance(cell, str):
        return False
    key = matching_key(cell[:_LONGEST_LABEL])
    return bool(pattern.fullmatch(key) or _TOTAL.fullmatch(key))


def is_remark(cell: object) -> bool:
    """For the only cell of a row."""
    if not isinstance(cell, str) or re.fullmatch(r"#\S+", cell):
        return False
    return bool(_REMARK.fullmatch(matching_key(cell[:_LONGEST_LABEL])))


def _may_hold_no_record(text: str) -> bool:
    if text.isascii():  # as slip numbers and dates are; the pattern is slow on a long text
        return any(word in text.lower() for word in ("#", "total", "sum"))
    return bool(_MAY_BE_NO_RECORD.search(text))


def _amount_in(cell: object) -> Decimal | None:
    with suppress(Invalid):
        return split_amount(cell)[0]
    return None


class _RunningTotal:
    """Adds one column up as a spreadsheet would, whatever its units."""

    def __init__(self) -> None:
        self._pending: Counter[object] = Counter()
        self._sum = Decimal(0)
        self._last_total = Decimal(0)
        self._sums_at_totals = {Decimal(0)}

    def add(self, cells: Iterable[object]) -> None:
        self._pending.update(cells)
        if len(self._pending) > _MOST_PENDING:
            self.sum()

    def sum(self) -> Decimal:
        for cell, count in self._pending.items():
            self._sum = EXACT.fma(_amount_in(cell) or 0, count, self._sum)
        self._pending.clear()
        return self._sum

    def disagreement(self, stated: Decimal | None) -> Decimal | None:
        """The sum since the last total, unless `stated` is the sum since the top or since any earlier total."""
        reached = self.sum()
        agrees = (
            stated is None or round_half_up(EXACT.subtract(reached, stated), _PLACES) in self._sums_at_totals
        )
        since = EXACT.subtract(reached, self._last_total) or reached
        self._last_total = reached
        self._sums_at_totals.add(round_half_up(reached, _PLACES))
        return None if agrees else since


class RowSorter:
    """Finds the rows of each batch that are no records. In doubt a row stays, to fail as a record."""

    def __init__(self, schema: Schema, layout: Layout, findings: Findings) -> None:
        self._findings, self._mapped = findings, layout.mapped
        columns = {header: schema.by_key[key] for key, header in self._mapped.items()}
        self._naming = {key: self._mapped[key] for key in schema.identity if key in self._mapped}
        # A row without a slip number may be a total although it has a date, whether or not there is such a column.
        self._full_name = len(schema.identity)
        self._choices = {column.key for column in columns.values() if isinstance(column.field, Choice)}
        self._free_text = {header.index for header, column in columns.items() if column.is_free_text}
        self._sums = {header: _RunningTotal() for header, column in columns.items() if column.is_amount}
        self._totals_on_top: list[Line] = []

    def non_records(self, batch: Batch, columns: list[Sequence[Any]]) -> set[int]:
        """Their indexes in the batch. `columns` has its cells as they were written."""
        lines = batch.lines
        regular = len(self._naming) == self._full_name and all(
            batch.types[key] == {str}
            and header.name not in columns[header.index]
            and not _may_hold_no_record("".join(batch.values[key]))
            for key, header in self._naming.items()
        )
        suspects = () if regular else range(len(lines))
        kinds = {
            index: kind for index in suspects if (kind := self._kind(lines[index][1], batch.records[index]))
        }
        start, above = 0, self._findings.rows
        for end in (*kinds, len(lines)):
            for header, running in self._sums.items():
                running.add(columns[header.index][start:end])
            start, above = end + 1, above + end - start
            if kinds.get(end) == "other":
                self._findings.other_rows.append(lines[end][0])
            elif kinds.get(end) == "total":
                self._findings.total_rows.append(lines[end][0])
                if above:
                    self._check_total(lines[end])
                elif len(self._totals_on_top) < _MOST_ON_TOP:
                    self._totals_on_top.append(lines[end])
        return set(kinds)

    def finish(self) -> None:
        for line in self._totals_on_top:
            self._check_total(line)

    def _kind(self, cells: list[Any], record: dict[str, Any]) -> Literal["total", "other", "empty"] | None:
        if all(header_text(cells[header.index]) == header.name for header in self._naming.values()):
            return "other"
        named_by = [
            cells[each.index] for key, each in self._naming.items() if isinstance(record.get(key), str | Days)
        ]
        if len(named_by) == self._full_name and not _MAY_BE_NO_RECORD.search("".join(map(as_text, named_by))):
            return None
        written = {index: cell for index, cell in enumerate(cells) if trimmed(as_text(cell))}
        if len(written) == 1 and is_remark(*written.values()):
            return "other"
        if self._is_total(written, named_by, has_choices=not self._choices.isdisjoint(record)):
            return "total"
        if not any(header.index in written for header in self._mapped.values()):
            return "other" if written else "empty"
        return None

    def _is_total(self, written: dict[int, Any], named_by: list[Any], *, has_choices: bool) -> bool:
        """The more a row looks like a record, the plainer its label must be. `named_by` is its id and date."""
        incomplete = len(named_by) < self._full_name
        nameless = all(is_total_label(cell, named=True) for cell in named_by)
        places = {header.index for header in self._naming.values()}
        if any(is_total_label(written.get(index), named=False) for index in places):
            return True
        if not incomplete:
            return False  # 設計 may be an id
        return (nameless or not has_choices) and any(
            is_total_label(cell, named=index in places or (nameless and index not in self._free_text))
            for index, cell in written.items()
        )

    def _check_total(self, line: Line) -> None:
        row, cells = line
        for header, running in self._sums.items():
            stated = _amount_in(cells[header.index])
            if (added := running.disagreement(stated)) is not None and stated is not None:
                message = _(
                    "合計の %(stated)s が、各行を足した %(added)s と合いません。行の抜けや重複がないか確かめてください。"
                )
                words = {"stated": readable(stated), "added": readable(added)}
                self._findings.warn("total_differs", message % words, row, header.name)
