"""Recognising entries that have no slip number by what they say."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cached_property

from methodologies.digests import fingerprint
from methodologies.engine.problems import Refused
from methodologies.engine.records import Raw
from monitoring.entries.services import is_automatic_reference
from monitoring.imports.comparing import meaning
from monitoring.imports.target import Target

_FROM_CONTENT = re.compile(r"F[0-9A-F]{14}-[0-9]+")


class Unnumbered:
    """Serves one pass over one file. `fetch` gives the stored entries with some of the target's known ids."""

    def __init__(self, target: Target, fetch: Callable[[Iterable[str]], Iterable[Raw]]) -> None:
        self._target, self._stored, self._fetch = target, target.known_ids, fetch
        self._repeats: Counter[str] = Counter()
        self._typed = self._contents(filter(is_automatic_reference, self._stored))

    def reference_for(self, record: Raw) -> str:
        """The same whenever the row is read again. Equal rows of one file are separate entries."""
        content = self._content(record)
        self._repeats[content] += 1
        return f"F{content[:14].upper()}-{self._repeats[content]}"

    def take_typed(self, raw: Raw) -> bool:
        """Whether the row was already typed in without a number. Each such entry stands for one row."""
        if not self._typed or not self._typed[content := self._content(raw)]:
            return False
        self._typed[content] -= 1
        return True

    def may_have_twins(self, references: Iterable[str]) -> bool:
        return bool(self._without_numbers) or any(map(_lacks_number, references))

    def has_twin(self, raw: Raw) -> bool:
        """Whether a stored entry says the same, while only one of the two has a slip number."""
        others = self._with_numbers if _lacks_number(raw["id"]) else self._without_numbers
        return bool(others) and self._content(raw) in others

    @cached_property
    def _with_numbers(self) -> Counter[str]:
        return self._contents(key for key in self._stored if not _lacks_number(key))

    @cached_property
    def _without_numbers(self) -> Counter[str]:
        return self._contents(filter(_lacks_number, self._stored))

    def _contents(self, references: Iterable[str]) -> Counter[str]:
        contents: Counter[str] = Counter()
        for raw in self._fetch(references):
            with suppress(Refused):  # no longer valid, so no valid row equals it
                contents[self._content(raw)] += 1
        return contents

    def _content(self, raw: Raw) -> str:
        said = meaning(self._target.load(self._target.schema.record, raw))
        return fingerprint([raw["kind"], {key: said[key] for key in said.keys() - {"id", "note"}}])


class ContentReferences:
    """The made-up slip numbers met in one file. The reader sees only those that are written in it."""

    def __init__(self) -> None:
        self._met: set[str] = set()

    def claim(self, references: Iterable[str]) -> bool:
        """False, with nothing claimed, if one of them was met before."""
        found = set(filter(_FROM_CONTENT.fullmatch, references))
        if are_new := self._met.isdisjoint(found):
            self._met |= found
        return are_new


def _lacks_number(reference: str) -> bool:
    return is_automatic_reference(reference) or bool(_FROM_CONTENT.fullmatch(reference))
