"""Which column each cell of a header row names."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from methodologies.engine.fields import Number
from methodologies.tables.amounts import counting_power, known_unit
from methodologies.tables.folding import matching_key
from methodologies.tables.schema import Column, Schema

_BRACKETS = str.maketrans("[【〔<]】〕>", "(((())))")
_DECORATION = re.compile(r"\((?:必須|任意)\)|[*※#_.:']|(?<=\()単位[:=]?(?!\))")
_BRACKETED = re.compile(r"\((.*)\)")
_LAST_BRACKET = re.compile(r"\(([^()]*)\)$")
_LONGEST = 100
_UNIT_HEADERS = ("単位", "unit")
# How good a match is; the best header for a column takes it.
_BY_HAND, _LABEL, _KEY, _SYNONYM, _SHORT_LABEL = range(5)
_WITH_REMARK = 5


@dataclass(frozen=True)
class Header:
    """One column of the file. `name` is unique in its table, and is what a manual mapping refers to."""

    index: int
    name: str
    key: str | None = None  # None: the column is ignored
    unit: str | None = None


class _Match(NamedTuple):
    rank: int
    key: str | None
    unit: str | None = None


def column_letters(index: int) -> str:
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(65 + index % 26)


def header_key(text: str) -> str:
    return _DECORATION.sub("", matching_key(text[: _LONGEST + 1]).translate(_BRACKETS))


class HeaderMatcher:
    def __init__(self, schema: Schema, mapping: Mapping[str, str | None]) -> None:
        self._schema = schema
        # A remembered mapping may name a column that the declaration no longer has.
        self._by_hand = {
            header_key(name): key or None for name, key in mapping.items() if not key or key in schema.by_key
        }
        self._names: dict[str, tuple[int, Column]] = {}
        self._found: dict[str, _Match | None] = {}
        columns = schema.by_key.values()
        names = [(_LABEL, column.label, column) for column in columns]
        names += [(_KEY, column.key, column) for column in columns]
        names += [(_SYNONYM, name, column) for column in columns for name in column.synonyms]
        names += [(_SYNONYM, column.key.rpartition(".")[2], column) for column in columns]
        short = [(_LAST_BRACKET.sub("", header_key(column.label)), column) for column in schema.columns]
        shorts = [name for name, _column in short]
        names += [(_SHORT_LABEL, name, column) for name, column in short if shorts.count(name) == 1]
        for rank, name, column in names:
            self._names.setdefault(header_key(name), (rank, column))

    def headers(self, spellings: Sequence[Sequence[str]]) -> list[Header]:
        """Each column comes with its text and then other readings of it. Equally good rivals share a key."""
        names = _unique([spelt[0] for spelt in spellings])
        matches = [
            next(filter(None, map(self._match, (name, *spelt))), None)
            for name, spelt in zip(names, spellings, strict=True)
        ]
        best: dict[str | None, int] = defaultdict(lambda: 2 * _WITH_REMARK)
        for match in filter(None, matches):
            best[match.key] = min(best[match.key], match.rank)
        headers = [
            Header(index, name, match.key, match.unit)
            if match and match.rank == best[match.key]
            else Header(index, name)
            for index, (name, match) in enumerate(zip(names, matches, strict=True))
        ]
        for index, spelt in enumerate(spellings):
            if matches[index] is None and any(text.lower() in _UNIT_HEADERS for text in spelt):
                headers[index] = replace(headers[index], key=self._unit_key(headers, index))
        return headers

    def _unit_key(self, headers: list[Header], index: int) -> str | None:
        """A bare 単位 belongs to the amount beside it, or to the only amount."""
        columns = {each.index: self._schema.by_key[each.key] for each in headers if each.key}
        amounts = {place: column for place, column in columns.items() if column.is_amount}
        owner = amounts.get(index - 1) or amounts.get(index + 1)
        owner = owner or (next(iter(amounts.values())) if len(amounts) == 1 else None)
        return owner.unit_column.key if owner and owner.unit_column not in columns.values() else None

    def _match(self, text: str) -> _Match | None:
        if text not in self._found:
            self._found[text] = self._search(header_key(text))
        return self._found[text]

    def _search(self, name: str) -> _Match | None:
        if name in self._by_hand:
            key, bracket = self._by_hand[name], _LAST_BRACKET.search(name)
            return _Match(
                _BY_HAND, key, _unit(self._schema.by_key[key], bracket[1]) if key and bracket else None
            )
        for end in range(len(name), 0, -1):
            if name[:end] not in self._names:
                continue
            (rank, column), rest = self._names[name[:end]], name[end:]
            bracket = _BRACKETED.fullmatch(rest)
            unit = _unit(column, bracket[1] if bracket else rest) if rest else None
            if unit or not rest:
                return _Match(rank, column.key, unit)
            if bracket:
                # 数量(ダース) must fail on its unit rather than count dozens as ones.
                return _Match(
                    rank + _WITH_REMARK, column.key, bracket[1] if isinstance(column.field, Number) else None
                )
        return None


def _unit(column: Column, word: str) -> str | None:
    if not column.is_amount:
        return None
    if known := known_unit(word):
        return word if known[1] else known[0]
    counts = isinstance(column.field, Number) and counting_power(column.field, word) is not None
    return word if counts or word == "キロ" else None


def _unique(texts: list[str]) -> list[str]:
    """A blank or repeated header is told apart by its column's letter."""
    seen: dict[str, int] = defaultdict(int)
    for text in texts:
        seen[text] += 1
    return [
        text if text and seen[text] == 1 else f"{text}［{column_letters(index)}列］"
        for index, text in enumerate(texts)
    ]
