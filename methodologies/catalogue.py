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
_LONGEST = 1000  # matching takes more than linear time

register = template.Library()


@dataclass(frozen=True)
class _Pattern:
    fixed_parts: list[str]
    japanese: str
    english: str


@cache
def _messages() -> polib.POFile:
    return polib.pofile(str(settings.ENGLISH_CATALOGUE))


@cache
def install() -> None:
    """Compiled in memory, so that no installation needs GNU gettext and no compiled file can be stale."""
    trans_real.translation(ENGLISH).merge(GNUTranslations(BytesIO(_messages().to_binary())))


@register.filter
def translated(text: object) -> str:
    """Stored Japanese in the reader's language, as far as it was made of messages. Only for display."""
    if translation.get_language() != ENGLISH:
        return str(text)
    return _english(str(text))


def _english(text: str) -> str:
    if not JAPANESE_LETTER.search(text) or len(text) > _LONGEST:
        return text
    return _plain_messages().get(text) or _filled(text) or _in_pieces(text)


def _filled(text: str) -> str | None:
    for pattern in _patterns():
        if all(part in text for part in pattern.fixed_parts) and (
            match := re.fullmatch(pattern.japanese, text)
        ):
            return pattern.english % {name: _value(value) for name, value in match.groupdict().items()}
    return None


def _value(text: str) -> str:
    """What somebody typed is quoted, and stays as they typed it."""
    return text if text.startswith("「") else _english(text)


def _in_pieces(text: str) -> str:
    if "。" not in text and (match := _WITH_REMARK.fullmatch(text)):
        english = [_english(part) for part in match.groups()]
        if english != list(match.groups()):
            return "{} ({})".format(*english)
    for joint, english_joint in _JOINTS.items():
        pieces = re.split(joint, text)
        if len(pieces) > 1:
            english = [_english(piece) for piece in pieces]
            return text if english == pieces else english_joint.join(english)
    return text


@cache
def _plain_messages() -> dict[str, str]:
    return {each.msgid: each.msgstr for each in _messages().translated_entries()}


@cache
def _patterns() -> list[_Pattern]:
    """The most specific first."""
    patterns = [_pattern(*pair) for pair in _plain_messages().items() if PLACEHOLDER.search(pair[0])]
    return sorted(patterns, key=lambda pattern: -sum(map(len, pattern.fixed_parts)))


def _pattern(japanese: str, english: str) -> _Pattern:
    pieces = PLACEHOLDER.split(japanese)
    fixed_parts = [piece.replace("%%", "%") for piece in pieces[::3]]
    expression = re.escape(fixed_parts[0])
    for name, kind, after in zip(pieces[1::3], pieces[2::3], fixed_parts[1:], strict=True):
        # A value at the very start holds no full stop, or it would swallow the sentence before.
        value = r"-?\d+" if kind == "d" else ".*?" if expression else r"[^。\n]*?"
        expression += f"(?P={name})" if f"(?P<{name}>" in expression else f"(?P<{name}>{value})"
        expression += re.escape(after)
    return _Pattern(fixed_parts, expression, PLACEHOLDER.sub(r"%(\1)s", english))
