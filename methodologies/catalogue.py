"""The English catalogue, and English for text that was put together in Japanese and stored."""

import re
from dataclasses import dataclass
from functools import cache
from gettext import GNUTranslations
from io import BytesIO

import polib
from django import template
from django.conf import settings
from django.utils import translation
from django.utils.translation import trans_real

ENGLISH = "en-gb"
PLACEHOLDER = re.compile(r"%\((\w+)\)([sd])")
JAPANESE_LETTER = re.compile(r"[ぁ-ゖァ-ヺ一-鿿]")

# How code joins messages, loosest first, and what English has in that place.
_JOINTS = {r"\n": "\n", r"(?<=。) ?(?=.)": " ", ": ": ": ", " / ": " / ", "、": ", ", "・": " · ", " ": " "}
_WITH_REMARK = re.compile(r"(.+?)（(.+)）")
_WHOLE = "[0-9][0-9,.]*|「[^」]*」"  # a number or a quotation is not cut in two
_PUNCTUATION = str.maketrans({"「": "“", "」": "”", "（": " (", "）": ")", "、": ", "})
_LONGEST = 500  # matching takes more than linear time

register = template.Library()


@dataclass(frozen=True)
class _Pattern:
    fixed_parts: list[str]
    expressions: list[str]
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
    english = _english(str(text))
    return english.translate(_PUNCTUATION) if re.search("[a-z]{2}", english) else english


@register.filter
def translated_value(text: object) -> str:
    """For what somebody may have typed: only a whole message, such as a choice's label, is replaced."""
    return _messages().get(str(text), str(text)) if translation.get_language() == ENGLISH else str(text)


def _english(text: str) -> str:
    if not JAPANESE_LETTER.search(text) or len(text) > _LONGEST:
        return text
    return _messages().get(text) or _filled(text) or _in_pieces(text)


def _filled(text: str) -> str | None:
    for pattern in _patterns():
        if all(part in text for part in pattern.fixed_parts):
            matches = filter(None, (re.fullmatch(each, text) for each in pattern.expressions))
            if readings := {tuple(match.groupdict().items()): None for match in matches}:
                filled = (
                    pattern.english % {name: _value(value) for name, value in each} for each in readings
                )
                return min(filled, key=lambda english: len(JAPANESE_LETTER.findall(english)))
    return None


def _value(text: str) -> str:
    """What somebody typed is quoted, and stays as they typed it."""
    return text if re.fullmatch("「[^」]*」", text) else _english(text)


def _in_pieces(text: str) -> str:
    for joint, english_joint in _JOINTS.items():
        # Not inside a quotation or a remark.
        pieces = re.split(f"{joint}(?![^「（]*[」）])", text)
        if len(pieces) > 1:
            english = [_english(piece) for piece in pieces]
            if english != pieces:
                return english_joint.join(english)
            break
    if match := _WITH_REMARK.fullmatch(text):
        return "{}（{}）".format(*map(_english, match.groups()))
    return text


@cache
def _messages() -> dict[str, str]:
    return {each.msgid: each.msgstr for each in _catalogue().translated_entries()}


@cache
def _patterns() -> list[_Pattern]:
    """The most specific first."""
    patterns = [
        _pattern(japanese, english)
        for japanese, english in _messages().items()
        if PLACEHOLDER.search(japanese) and JAPANESE_LETTER.search(japanese)
    ]
    return sorted(patterns, key=lambda pattern: -sum(map(len, pattern.fixed_parts)))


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
        expressions.append(expression)
    return _Pattern(fixed_parts, expressions, PLACEHOLDER.sub(r"%(\1)s", english))
