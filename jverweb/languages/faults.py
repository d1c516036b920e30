"""What makes a translation unusable."""

import re

import polib

from methodologies.catalogue import JAPANESE_LETTER, PLACEHOLDER

_FORMAT = re.compile(r"%%|%(?:\(\w+\))?[sd]")
_UNNAMED = re.compile(r"%[sd]|\{\w*\}")
# Templates print messages unescaped, also inside attributes.
_MARKUP = re.compile(r'<[^<>]*>|[<>"&]')
# A Japanese word that the reader has to type or look for.
_QUOTED = re.compile(r"“([^“”]*)”")


def fault_in(entry: polib.POEntry) -> str | None:
    japanese, english = entry.msgid, entry.msgstr
    if not english.strip():
        return "no translation"
    if entry.fuzzy:
        return "marked fuzzy"
    own_words = _QUOTED.sub(lambda match: "" if match[1] in japanese else match[0], english)
    if JAPANESE_LETTER.search(own_words) or not own_words.strip():
        return "still Japanese"
    if _placeholders(japanese) != _placeholders(english):
        return "other placeholders"
    if _FORMAT.search(japanese) and "%" in _FORMAT.sub("", english):
        return "a percent sign that is not doubled"
    if sorted(_MARKUP.findall(japanese)) != sorted(_MARKUP.findall(english)):
        return "other markup"
    return None


def _placeholders(message: str) -> tuple[set[str], list[str]]:
    """Those with a name may move or repeat; the others keep their order."""
    return {match[0] for match in PLACEHOLDER.finditer(message)}, _UNNAMED.findall(message.replace("%%", ""))
