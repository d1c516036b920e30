"""Recognising one stand under the different ways in which people type its name."""

import re
import unicodedata

_TO_HIRAGANA = {code: code - 0x60 for code in range(ord("ァ"), ord("ヴ") + 1)} | {
    ord("ヶ"): ord("け"),
    ord("ヵ"): ord("か"),
}
# Typed in place of a hyphen, although Unicode does not class them as dashes.
_HYPHEN_LOOKALIKES = "ー−─━~"
_HYPHENS_BESIDE_A_NON_DIGIT = re.compile(r"(?<![0-9])-|-(?![0-9])")


def stand_identity(name: str) -> str:
    """Equal for names that differ only in width, spaces, hyphens or kana.

    A break between two numbers survives, as one hyphen: 1-23 and 12-3 are different stands.
    """
    characters = unicodedata.normalize("NFKC", name).translate(_TO_HIRAGANA)
    marked = "".join(
        "-" if _separates(character) else character
        for character in characters
        if unicodedata.category(character) != "Cf"
    )
    return _HYPHENS_BESIDE_A_NON_DIGIT.sub("", re.sub("-+", "-", marked))


def _separates(character: str) -> bool:
    return character.isspace() or character in _HYPHEN_LOOKALIKES or unicodedata.category(character) == "Pd"
