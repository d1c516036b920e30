"""What a glossary entry is, and how a text is searched for entries."""

import re
from collections.abc import Sequence
from dataclasses import KW_ONLY, dataclass

from methodologies.engine.text import Label


@dataclass(frozen=True)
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


class Finder:
    """The longest form wins, so that 検証機関 is not also taken for 検証."""

    def __init__(self, terms: Sequence[Term]) -> None:
        self._terms: dict[str, Term | None] = {phrase: None for term in terms for phrase in term.unlike}
        self._terms |= {form.lower(): term for term in terms for form in term.forms}
        forms = sorted(self._terms, key=len, reverse=True)
        latin = "|".join(re.escape(form) for form in forms if form.isascii())
        japanese = "|".join(re.escape(form) for form in forms if not form.isascii())
        self._pattern = re.compile(rf"(?<![a-z])({latin})s?(?![a-z])|({japanese})")

    def terms_in(self, text: str) -> list[Term]:
        """Those to explain in place, each once, in the order of the text."""
        found = (self._terms[latin or japanese] for latin, japanese in self._pattern.findall(text.lower()))
        return list({term.anchor: term for term in found if term and term.in_place}.values())
