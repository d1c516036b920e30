"""Finding households' details in free text, however they are spelt."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any

from methodologies.tables.folding import narrowed
from projects.folding import folded
from projects.participants.households import telling_name, telling_place
from projects.participants.models import ERASED

# A character with the voicing marks and variation selectors that belong to it.
_CHARACTER = re.compile("(?s).[\u3099\u309a\uff9e\uff9f\ufe00-\ufe0f\U000e0100-\U000e01ef]*")
_AFTER_A_NUMBER = frozenset("丁目番地号ノ-()")
_PHONE = re.compile(r"(?<![0-9])0(?:[-() ]{0,2}[0-9]){9,10}(?![0-9])")
_MAIL = re.compile(r"[\w.+-]{1,64}@[\w-]+(?:\.[\w-]+)+", re.ASCII)
_SHORTEST = 2  # 林 alone would be found in 森林
_folded = lru_cache(maxsize=20_000)(folded)  # of single characters


def _located(text: str) -> tuple[str, list[tuple[int, int]]]:
    """The text folded, with 1丁目2番3 as 1-2-3, and where each of its characters came from."""
    characters: list[str] = []
    places = []
    for match in _CHARACTER.finditer(text):
        for character in _folded(match[0]):
            if character in _AFTER_A_NUMBER and characters:
                if characters[-1] == "-":
                    continue
                if characters[-1].isdigit():
                    character = "-"
            characters.append(character)
            places.append(match.span())
    return "".join(characters), places


def details_of(name: str, address: str, note: str) -> set[str]:
    """What would tell this household in somebody's text. Of a note, that is phone numbers and mail addresses."""
    phones = _PHONE.findall(narrowed(note))
    spellings = [telling_name(name), telling_place(address), *_MAIL.findall(narrowed(note)), *phones]
    spellings += [re.sub("[^0-9]", "", phone) for phone in phones]
    details = {_located(each)[0].rstrip("-") for each in spellings}
    return {each for each in details if len(each) >= _SHORTEST}


class Mentions:
    """The cost of a search does not grow with the number of details."""

    def __init__(self, details: Iterable[str]) -> None:
        self.details = set(details)
        self._lengths: defaultdict[str, set[int]] = defaultdict(set)
        for detail in self.details:
            self._lengths[detail[:_SHORTEST]].add(len(detail))

    def _matches(self, key: str) -> Iterator[tuple[int, int]]:
        for start in range(len(key) - 1):
            for length in self._lengths.get(key[start : start + _SHORTEST], ()):
                end = start + length
                # House 9-9 is not house 9-91.
                cuts_a_number = end < len(key) and key[end - 1 : end + 1].isdigit()
                if end <= len(key) and key[start:end] in self.details and not cuts_a_number:
                    yield start, end

    def found_in(self, text: str) -> set[str]:
        key = _located(text)[0]
        return {key[start:end] for start, end in self._matches(key)}

    def removed_from(self, text: str) -> str:
        key, places = _located(text)
        parts, position = [], 0
        for start, end in self._matches(key):
            if places[start][0] >= position:
                parts += [text[position : places[start][0]], ERASED]
            position = max(position, places[end - 1][1])
        return "".join([*parts, text[position:]])


def texts_in(value: Any) -> Iterator[str]:
    """Every string of a JSON value, its keys included."""
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list | tuple):
        for each in value.items() if isinstance(value, dict) else value:
            yield from texts_in(each)
