"""Folding the many ways to type one thing into one form, for matching only."""

import re
import unicodedata
from decimal import Decimal

from methodologies.engine.numbers import plain

_INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"
_SPACES = "".join(filter(str.isspace, map(chr, range(0x3001)))) + _INVISIBLE
_HYPHENS = "‐‑‒–—―−─━"
_NARROWING = str.maketrans(dict.fromkeys(_HYPHENS, "-") | dict.fromkeys(_INVISIBLE) | {"〜": "~"})
_KEY_FORMS = str.maketrans(
    {chr(code): chr(code + 0x60) for code in range(ord("ぁ"), ord("ゔ") + 1)}
    | {"ー": "-", "ヶ": "ケ", "ゖ": "ケ", "ヵ": "カ", "ゕ": "カ", "·": "・"}
)
_SPACE_OR_VARIATION = re.compile("[\\s\ufe00-\ufe0f\U000e0100-\U000e01ef]+")


def trimmed(text: str) -> str:
    return text.strip(_SPACES)


def narrowed(text: str) -> str:
    """Full-width forms as plain ones, ㎥ as m3, and every dash as a hyphen."""
    return text if text.isascii() else unicodedata.normalize("NFKC", text).translate(_NARROWING)


def matching_key(text: str) -> str:
    """Equal for texts that differ only in width, kana, spaces, case or the form of a hyphen."""
    joined = _SPACE_OR_VARIATION.sub("", narrowed(text))
    # A voicing mark typed as its own character joins its kana once the space before it has gone.
    return unicodedata.normalize("NFC", joined).casefold().translate(_KEY_FORMS)


def as_text(cell: object) -> str:
    """What a cell shows. A spreadsheet keeps 15 digits, so 0.1 + 0.2 is 0.3."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, bool):
        return "TRUE" if cell else "FALSE"
    if isinstance(cell, float):
        text = f"{cell:.15g}"
        return plain(Decimal(text)) if "e" in text else text
    return "" if cell is None else str(cell)
