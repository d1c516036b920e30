"""From what a person typed, or a workbook cell held, to the value as the project file writes it."""

import re
from collections.abc import Callable
from itertools import count
from typing import Any

from methodologies.engine import fields
from methodologies.engine.containers import ByFiscalYear, Several
from methodologies.engine.problems import Invalid, quoted, unknown
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field
from methodologies.engine.text import _
from methodologies.tables.amounts import read_count, read_measure
from methodologies.tables.days import read_day
from methodologies.tables.folding import as_text, trimmed
from methodologies.tables.identifiers import KnownIds, read_identifier
from methodologies.tables.words import Vocabulary, read_flag

CellReader = Callable[[object], Any]

# ="007" is how programs keep Excel from changing a value.
_LITERAL = re.compile(r'="((?:[^"]|"")*)"')
_DASHES = re.compile(r"[-‐‑–—―−－ーｰ─]{1,3}")
# Looking for the nearest name is slow, and a column of wrong names needs only a few hints.
_MOST_SUGGESTIONS = 30


def read_cell(field: Field[Any], typed: object, reading: Reading, *, unit: str | None = None) -> Any:
    """The value as a project file writes it, or None for a blank. `unit` serves where the value has none.

    Raises `Invalid` if it is unreadable or ambiguous. Whether it is in range is for the field to say.
    """
    return cell_reader(field, reading, unit=unit)(typed)


def cell_reader(field: Field[Any], reading: Reading, *, unit: str | None = None) -> CellReader:
    """`read_cell` for many values of one field."""
    read = _reader(field, reading, unit)
    is_text, is_id = isinstance(field, fields.Text), isinstance(field, fields.Identifier)
    keeps_dashes = is_text and not isinstance(field, fields.ParticipantId)

    def read_unless_blank(typed: object) -> Any:
        if isinstance(typed, str):
            typed = trimmed(typed)
            if (is_id or not is_text) and (inner := literal(typed)) is not None:
                if keeps_dashes:
                    return inner or None
                typed = inner
            if not typed or (not keeps_dashes and is_dash(typed)):
                return None
        return None if typed is None else read(typed)

    return read_unless_blank


def literal(text: str) -> str | None:
    """What stands inside ="…"; None for any other text."""
    match = _LITERAL.fullmatch(text) if text.startswith('="') else None
    return match[1].replace('""', '"') if match else None


def is_dash(text: str) -> bool:
    """Ledgers put a dash where there is nothing to write."""
    return bool(_DASHES.fullmatch(text))


def _reader(field: Field[Any], reading: Reading, unit: str | None) -> CellReader:
    match field:
        case fields.ParticipantId():
            return _participant_reader(field, reading)
        case fields.Identifier():
            return read_identifier
        case fields.Day():
            return lambda typed: read_day(typed).isoformat()
        case fields.Flag():
            return lambda typed: read_flag(as_text(typed))
        case fields.Number():
            return lambda typed: read_count(field, typed, unit)
        case fields.Measure():
            return lambda typed: read_measure(field, typed, unit)
        case ByFiscalYear():
            return _reader(field.measure, reading, unit)
        case fields.MeasureOrWord():
            return _measure_or_word_reader(field, unit)
        case fields.Choice():
            return _choice_reader(field, reading)
        case Several():
            choose = _choice_reader(field.choice, reading)
            return lambda typed: [choose(name) for name in re.findall(r"[^、,，;\s]+", as_text(typed))]
    return as_text


def _participant_reader(field: fields.ParticipantId, reading: Reading) -> CellReader:
    known, misses = KnownIds(reading.participant_ids), count()

    def read(typed: object) -> str:
        if (found := known.find(typed)) is None:
            candidates = reading.participant_ids if next(misses) < _MOST_SUGGESTIONS else ()
            raise unknown(field.label, as_text(typed), candidates)
        return found

    return read


def _choice_reader(field: fields.Choice, reading: Reading) -> CellReader:
    vocabulary, misses = Vocabulary(field.label, field.options(reading)), count()

    def read(typed: object) -> str:
        text = as_text(typed)
        if (found := vocabulary.find(text)) is None:
            raise vocabulary.unknown(text, suggest=next(misses) < _MOST_SUGGESTIONS)
        return found

    return read


def _measure_or_word_reader(field: fields.MeasureOrWord, unit: str | None) -> CellReader:
    vocabulary = Vocabulary(field.label, field.words)

    def read(typed: object) -> str:
        text = as_text(typed)
        if word := vocabulary.find(text):
            return word
        if not any(character.isdigit() for character in text):
            message = _("%(value)sは読めません。数値と単位か、%(words)s を入力してください。")
            words = "、".join(map(str, field.words.values()))
            raise Invalid("unit", message % {"value": quoted(text), "words": words})
        return read_measure(field.measure, typed, unit)

    return read
