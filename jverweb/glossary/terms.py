"""What a glossary entry is."""

import re
from dataclasses import KW_ONLY, dataclass

from methodologies.engine.text import Label


@dataclass(frozen=True, eq=False)
class Term:
    japanese: str
    english: str  # as the English pages write it
    explanation: Label
    _: KW_ONLY
    reading: str = ""
    code: str = ""  # its name in the code, where that is not the English one
    also: tuple[str, ...] = ()  # other forms in which pages write it, in either language
    unlike: tuple[str, ...] = ()  # phrases that hold one of its forms but mean something else
    # False for a word that is on most pages, or that often has its everyday meaning.
    in_place: bool = True

    @property
    def anchor(self) -> str:
        return "term-" + re.sub(r"\W+", "-", self.english.lower())

    @property
    def forms(self) -> tuple[str, ...]:
        return (self.japanese, self.english, *self.also)


@dataclass(frozen=True)
class Topic:
    title: Label
    english: str
    terms: tuple[Term, ...]
