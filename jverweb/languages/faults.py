"""What makes a translation unusable."""

import re

import polib

from methodologies.catalogue import JAPANESE_LETTER, PLACEHOLDER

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
    if set(PLACEHOLDER.findall(japanese)) != set(PLACEHOLDER.findall(english)):
        return "other placeholders"
    if _is_format(japanese) and "%" in PLACEHOLDER.sub("", english.replace("%%", "")):
        return "a percent sign that is not doubled"
    if sorted(re.findall(r"\{\w*\}", japanese)) != sorted(re.findall(r"\{\w*\}", english)):
        return "other placeholders"
    if sorted(_MARKUP.findall(japanese)) != sorted(_MARKUP.findall(english)):
        return "other markup"
    return None


def _is_format(message: str) -> bool:
    return "%%" in message or bool(PLACEHOLDER.search(message))
