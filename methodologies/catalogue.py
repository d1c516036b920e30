"""The English catalogue, and English for text that was put together in Japanese and stored."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from gettext import GNUTranslations
from io import BytesIO
from itertools import chain, count

import polib
from django import template
from django.conf import settings
from django.utils import translation
from django.utils.translation import trans_real

ENGLISH = "en-gb"
PLACEHOLDER = re.compile(r"%\((\w+)\)([sd])")
JAPANESE_LETTER = re.compile(r"[ぁ-ゖァ-ヺ一-鿿]")

# How code joins messages, loosest first, and what English has in that place.
_JOINTS = {
    r"\n": "\n",
    r"(?<=。) ?(?=.)": " ",
    ": ": ": ",
    " / ": " / ",
    "、": ", ",
    "・": " · ",
    " ": " ",
    "/": "/",
}
_WITH_REMARK = re.compile(r"(.+?)（(.+)）")
_CLOSES_FIRST = re.compile("[^（]*）")
_WHOLE = "[0-9][0-9,.]*|「[^」]*」"  # a number or a quotation is not cut in two
_PUNCTUATION = str.maketrans({"「": "“", "」": "”", "（": " (", "）": ")", "、": ", "})
# Matching takes more than linear time.
_LONGEST, _MOST_PARTS = 500, 100

register = template.Library()


@dataclass(frozen=True)
class _Pattern:
    fixed_parts: list[str]  # the longest first
    expressions: list[re.Pattern[str]]
    english: str


@cache
def _catalogue() -> polib.POFile:
    return polib.pofile(str(settings.ENGLISH_CATALOGUE))


@cache
def install() -> None:
    """Compiled in memory, so that no installation needs GNU gettext and no compiled file can be stale."""
    spaced = polib.POFile()
    spaced.metadata = _catalogue().metadata
    # Code and templates join sentences as Japanese does, with nothing between them.
    spaced.extend(
        polib.POEntry(msgid=japanese, msgstr=english + " " * japanese.endswith("。"))
        for japanese, english in _messages().items()
    )
    trans_real.translation(ENGLISH).merge(GNUTranslations(BytesIO(spaced.to_binary())))


@register.filter
def translated(text: object) -> str:
    """Stored Japanese in the reader's language, as far as it was made of messages. Only for display."""
    if translation.get_language() != ENGLISH:
        return str(text)
    english = _Reader().english(str(text))
    return english.translate(_PUNCTUATION) if re.search("[a-z]{2}", english) else english


@register.filter
def translated_value(text: object) -> str:
    """For what somebody may have typed: an item is replaced only if all of it is messages."""

    def whole(item: re.Match[str]) -> str:
        english = translated(item[0])
        return item[0] if _left_in(english) or not _left_in(item[0]) else english

    if translation.get_language() != ENGLISH:
        return str(text)
    item = r"(?s).+" if "。" in str(text) else r"[^、\n]+"  # prose is one item
    return _messages().get(str(text)) or re.sub(item, whole, str(text))


def _left_in(text: str) -> int:
    return len(JAPANESE_LETTER.findall(text))


class _Reader:
    """Of the ways to take one text apart, it finds one that leaves the least Japanese."""

    def __init__(self) -> None:
        self._found: dict[str, str] = {}

    def english(self, text: str) -> str:
        if text in _messages():
            return _messages()[text]
        if not JAPANESE_LETTER.search(text) or len(text) > _LONGEST or len(self._found) > _MOST_PARTS:
            return text
        if text not in self._found:
            self._found[text] = text
            for reading in chain(self._filled(text), self._in_pieces(text)):
                self._found[text] = min(self._found[text], reading, key=_left_in)
                if not _left_in(reading):
                    break
        return self._found[text]

    def _filled(self, text: str) -> Iterator[str]:
        for pattern in _patterns():
            if pattern.fixed_parts[0] in text and all(part in text for part in pattern.fixed_parts):
                for match in filter(None, (each.fullmatch(text) for each in pattern.expressions)):
                    values = match.groupdict()
                    if not any(_CLOSES_FIRST.match(each) for each in values.values()):
                        yield pattern.english % {name: self._value(each) for name, each in values.items()}

    def _value(self, text: str) -> str:
        """What somebody typed is quoted, and stays as they typed it."""
        return text if re.fullmatch("「[^」]*」", text) else self.english(text)

    def _in_pieces(self, text: str) -> Iterator[str]:
        for joint, english_joint in _JOINTS.items():
            # Not inside a quotation or a remark.
            pieces = re.split(f"{joint}(?![^「（]*[」）])", text)
            if len(pieces) > 1:
                yield english_joint.join(map(self.english, pieces))
        head, dot, tail = text.rpartition("・")
        if dot and head in _messages():  # a message may hold the joint itself
            yield f"{_messages()[head]}{_JOINTS[dot]}{self.english(tail)}"
        if match := _WITH_REMARK.fullmatch(text):
            yield "{}（{}）".format(*map(self.english, match.groups()))


@cache
def _messages() -> dict[str, str]:
    return {each.msgid: each.msgstr for each in _catalogue().translated_entries()}


@cache
def _patterns() -> list[_Pattern]:
    """The most specific first. One with only a particle of its own would match people's names."""
    patterns = [
        _pattern(_named(japanese), _named(english))
        for japanese, english in _messages().items()
        if PLACEHOLDER.search(_named(japanese)) and re.search("[ァ-ヺ一-鿿]|[ぁ-ゖ]{2}", japanese)
    ]
    return sorted(patterns, key=lambda pattern: -sum(map(len, pattern.fixed_parts)))


def _named(message: str) -> str:
    numbers = count()
    return re.sub(r"(?<!%)%([sd])", lambda match: f"%(value{next(numbers)}){match[1]}", message)


def _pattern(japanese: str, english: str) -> _Pattern:
    pieces = PLACEHOLDER.split(japanese)
    fixed_parts = [piece.replace("%%", "%") for piece in pieces[::3]]
    expressions = []
    # A value may hold the word that follows it, so both its shortest and its longest reading are tried.
    for length in ("*?", "*"):
        expression = re.escape(fixed_parts[0])
        for name, kind, after in zip(pieces[1::3], pieces[2::3], fixed_parts[1:], strict=True):
            # A value that is not the end holds no full stop, or it would swallow a whole sentence.
            value = rf"{_WHOLE}|[^。\n]{length}" if after else f"{_WHOLE}|.{length}"
            group = f"(?P<{name}>{r'-?[0-9]+' if kind == 'd' else value})"
            expression += (f"(?P={name})" if f"(?P<{name}>" in expression else group) + re.escape(after)
        expressions.append(re.compile(expression))
    return _Pattern(
        sorted(fixed_parts, key=len, reverse=True), expressions, PLACEHOLDER.sub(r"%(\1)s", english)
    )
