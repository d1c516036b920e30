"""Which terms a rendered page uses. static/js/terms.js marks them, with the same pattern and selector."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from html import unescape

from jverweb.glossary.terms import Term

# Controls, and what mostly holds names or symbols.
_UNREAD_TAGS = (
    "a",
    "button",
    "code",
    "datalist",
    "h1",
    "nav",
    "pre",
    "select",
    "summary",
    "svg",
    "textarea",
    "var",
)
_UNREAD_CLASSES = (
    "alert",
    "btn",
    "formula",
    "invalid-feedback",
    "no-terms",
    "project-head",
    "visually-hidden",
)
UNREAD = ", ".join([*_UNREAD_TAGS, *(f".{name}" for name in _UNREAD_CLASSES)])

_UNREAD_START = re.compile(
    rf'<(?:({"|".join(_UNREAD_TAGS)})[\s>]|(?!input)(\w+) [^>]*?class="(?:[^"]* )?(?:{"|".join(_UNREAD_CLASSES)})[ "])'
)
_WITHIN_A_WORD = re.compile("</?su[bp]>")
_TAG = re.compile("<[^>]*>")
_KANJI, _KATAKANA = "[一-鿿]", "[ァ-ヺー]"
_QUOTATION = "「[^」\\n]*」|“[^”\\n]*”"


@dataclass(frozen=True)
class Found:
    terms: dict[Term, list[str]]  # each with the forms that the text uses
    pattern: str  # finds those forms, and skips what only looks like them


class Finder:
    def __init__(self, terms: Sequence[Term], *, english: bool = False) -> None:
        forms: dict[str, Term | None] = {phrase: None for term in terms for phrase in term.unlike}
        forms |= {form.lower(): term if term.in_place else None for term in terms for form in term.forms}
        # The Japanese in an English page is names.
        self._terms = {
            form: term
            for form, term in forms.items()
            if not (english and re.search(f"{_KANJI}|{_KATAKANA}", form))
        }

    def find(self, text: str) -> Found:
        text = text.lower()
        # Looking for plain strings first is far quicker than one pattern of every form.
        pattern = _pattern(form for form in self._terms if form in text)
        terms: dict[Term, list[str]] = {}
        for written in dict.fromkeys(re.findall(pattern, text)):
            if term := self._terms.get(written) or self._terms.get(written.removesuffix("s")):
                terms.setdefault(term, []).append(written)
        return Found(terms, pattern)


def _pattern(forms: Iterable[str]) -> str:
    """The longest form wins, so that 検証機関 is not also taken for 検証. What is quoted is a name."""
    return "|".join([_QUOTATION, *map(_as_a_word, sorted(forms, key=len, reverse=True))])


@cache
def _as_a_word(form: str) -> str:
    """Three kanji or more keep their meaning in a compound; two, as in 間伐材, often do not."""
    scripts = ["[a-z]", _KATAKANA, *([_KANJI] if len(form) < 3 else [])]
    expression = re.escape(form)
    for script in scripts:
        if re.match(script, form[0]):
            expression = f"(?<!{script}){expression}"
        if re.match(script, form[-1]):
            expression += f"{'s?' * form[-1].isascii()}(?!{script})"
    return expression


def text_of(html: str) -> str:
    """What is read for terms: each text between tags once, since a list repeats most of them."""
    texts = _TAG.split(_WITHIN_A_WORD.sub("", "<br>".join(_read_parts(html))))
    return unescape("\n".join(dict.fromkeys(map(str.strip, texts))))


def _read_parts(html: str) -> Iterator[str]:
    at = 0
    while start := _UNREAD_START.search(html, at):
        yield html[at : start.start()]
        at = _end_of(start[1] or start[2], html, start.start())
    yield html[at:]


def _end_of(tag: str, html: str, start: int) -> int:
    depth = 0
    for each in re.compile(rf"<(/?){tag}\b[^>]*>").finditer(html, start):
        depth += -1 if each[1] else 1
        if not depth:
            return each.end()
    return len(html)
