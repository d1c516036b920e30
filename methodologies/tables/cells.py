"""Reading one column's cells, each distinct cell only once."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from methodologies.engine.fields import Identifier, Number, ParticipantId, Text
from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.reading import Reading
from methodologies.engine.text import _
from methodologies.tables.amounts import split_amount
from methodologies.tables.days import read_span
from methodologies.tables.files.book import UNCALCULATED, Merged
from methodologies.tables.folding import as_text, trimmed
from methodologies.tables.schema import Column, Schema
from methodologies.tables.spelling import CellReader, cell_reader, is_dash, literal

DITTO_MARKS = frozenset({"〃", "同上", "″", "々", "仝"})
# An apostrophe keeps a spreadsheet from running what follows as a formula.
FORMULA_START = re.compile(r"'*[=+\-@＝＋－＠\t\r]")
_FORMULA_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:VALUE|REF|DIV/0|NUM|NULL|SPILL|CALC)!|#{3,})|Err:5[0-9]{2}")
_PLAIN_IDS = re.compile(r"(?:[A-Za-z0-9][-A-Za-z0-9_./]*+\0)*+")
_PLAIN_TEXTS = re.compile(r"(?:\w[^\0-\x1f\x7f:\ud800-\udfff]{0,99}+(?<=\w)\0)*+")
_MOST_REMEMBERED = 200_000


@dataclass(frozen=True)
class Unreadable:
    """Stands in a record for a bad cell. Every field refuses it."""

    fault: Invalid


@dataclass(frozen=True)
class Days:
    """A month or a range in the date column of an entry that may span days."""

    first: str
    last: str


@dataclass(frozen=True)
class Counted:
    """A number with a word after it, which must agree with the rest of its row."""

    number: str
    word: str


class ColumnReader(dict[Any, Any]):
    """Maps a cell, or a cell and the cell of its unit, to its value or to one of the classes above."""

    def __init__(self, column: Column, schema: Schema, reading: Reading, unit: str | None = None) -> None:
        self._column, self._schema, self._reading, self._unit = column, schema, reading, unit
        self._readers: dict[str | None, CellReader] = {}
        is_reference = isinstance(column.field, ParticipantId)
        self._valid_ids = reading.participant_ids if is_reference else ()
        self._plain = _PLAIN_TEXTS if column.is_free_text else None
        if isinstance(column.field, Identifier) and not is_reference:
            self._plain = _PLAIN_IDS

    def read_all(self, cells: Sequence[Any]) -> list[Any]:
        # Slip numbers and names never repeat, but one search can tell that none of them needs tidying.
        if self._plain and set(map(type, cells)) == {str}:
            joined = "\0".join(cells) + "\0"
            if joined.count("\0") == len(cells) and self._plain.fullmatch(joined):
                return list(cells)
        if len(self) > _MOST_REMEMBERED:
            self.clear()
        return list(map(self.__getitem__, cells))

    def __missing__(self, key: Any) -> Any:
        if isinstance(key, str) and key in self._valid_ids:
            return self.setdefault(key, key)
        cell, unit = key if isinstance(key, tuple) else (key, "")
        try:
            value = self._read(cell, trimmed(unshielded(as_text(unit))))
            if value is not None and not self._column.is_declared:
                self._column.field.read(value, "", self._reading)
        except Invalid as fault:
            value = Unreadable(Invalid(fault.code, fault.message))  # without its traceback
        self[key] = value
        return value

    def _read(self, cell: Any, unit: str) -> Any:
        field = self._column.field
        if isinstance(cell, Merged):
            if self._column.is_amount and not self._schema.holds_participants:
                message = _(
                    "上の行と結合されたセルです。合計か各行の値か決められないため、行ごとに入力してください。"
                )
                raise Invalid("range", message)
            cell = cell.value
        if isinstance(cell, str):
            if (exact := self._verbatim(cell)) is not None:
                return exact or None
            cell = trimmed(cell[1:] if _is_escaped(cell) else cell)
            self._refuse_placeholder(cell)
            cell = cell if isinstance(field, Text) else literal(cell) or cell
            if not cell or (is_dash(cell) and not isinstance(field, Text)):
                return None
        if self._schema.spans_days and self._column.key in ("date", "until"):
            span = read_span(cell)
            first, last = span.first.isoformat(), span.last.isoformat()
            return last if first == last or self._column.key == "until" else Days(first, last)
        value = self._reader(self._unit if not unit or is_dash(unit) else unit)(cell)
        if isinstance(field, Number) and value is not None and (word := split_amount(cell)[1] or unit):
            return Counted(value, word)
        return value

    def _verbatim(self, cell: str) -> str | None:
        """Text that an export has shielded, exactly as it was stored."""
        if not isinstance(self._column.field, Text):
            return None
        text = cell[1:] if _is_escaped(cell) else literal(trimmed(cell))
        if isinstance(self._column.field, ParticipantId) and text not in self._reading.participant_ids:
            return None
        return text

    def _refuse_placeholder(self, text: str) -> None:
        if text == UNCALCULATED:
            raise Invalid("range", _("数式の結果が保存されていません。Excel で開いて保存し直してください。"))
        if _FORMULA_ERROR.fullmatch(text):
            raise Invalid(
                "range",
                _("%(value)sは表計算ソフトのエラー表示です。正しい値に直してください。")
                % {"value": quoted(text)},
            )
        if text in DITTO_MARKS and not self._column.is_free_text:
            raise Invalid(
                "missing", _("%(value)sが指す値が、すぐ上の行にありません。") % {"value": quoted(text)}
            )

    def _reader(self, unit: str | None) -> CellReader:
        if unit not in self._readers:
            if len(self._readers) > _MOST_REMEMBERED:
                self._readers.clear()
            self._readers[unit] = cell_reader(self._column.field, self._reading, unit=unit)
        return self._readers[unit]


def _is_escaped(cell: str) -> bool:
    return cell.startswith("'") and bool(FORMULA_START.match(cell))


def unshielded(cell: str) -> str:
    """A cell's text without the apostrophe or the ="…" that kept a spreadsheet from changing it."""
    return cell[1:] if _is_escaped(cell) else literal(trimmed(cell)) or cell
