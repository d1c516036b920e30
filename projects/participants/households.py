"""Recognising one household under the many ways to write its name and address."""

import re

from methodologies.digests import fingerprint
from methodologies.rules.shared.prefectures import PREFECTURES
from methodologies.tables.folding import matching_key, narrowed
from projects.folding import folded

_HONORIFIC = re.compile(r"(様|サマ|殿)$")
_NO_NAME = frozenset(map(matching_key, ("", "不明", "匿名", "同上", "なし", "未定", "上")))

_DIGITS = "〇一二三四五六七八九"
_POWERS = {"十": 10, "百": 100, "千": 1000}
_KANJI = f"[{_DIGITS}{''.join(_POWERS)}]"
_COUNTER = "(?:丁目|番地|番|号室|号|ノ|-)"
_NUMBER = re.compile(f"([0-9]+|{_KANJI}+){_COUNTER}*")
_HOUSE_NUMBER = re.compile(f"[0-9]|{_KANJI}(?:{_COUNTER}|$)")
_SPACE_BETWEEN_NUMBERS = re.compile(rf"(?:(?<=[0-9])\s+(?=[0-9])|(?<={_KANJI})\s+(?={_KANJI}))")
# What people leave out as often as they write it: postal code, prefecture, district, 大字 and 字.
_OPTIONAL = re.compile(
    f"^(?:〒?[0-9]{{3}}-?[0-9]{{4}})?(?:{'|'.join(PREFECTURES)})?(?:[^市区町村]{{1,4}}郡(?=.+[町村]))?|大?字"
)
_PUNCTUATION = re.compile(r"[・,、.。()#]")


def telling_name(name: str) -> str:
    """Folded, without an honorific; "" for a word that stands in for a name."""
    person = _HONORIFIC.sub("", folded(name))
    return "" if person in _NO_NAME else person


def telling_place(address: str) -> str:
    """Folded, without the beginning that people leave out; "" without a house number."""
    place = folded(address)
    start = _OPTIONAL.match(place)
    return place[start.end() if start else 0 :] if _HOUSE_NUMBER.search(place) else ""


def household_key(name: str, address: str) -> str:
    """Equal for two spellings of one name at one address; "" without a name or a house number.

    Anyone who guesses the name and address can check the key, so it is personal data too.
    """
    person = _HONORIFIC.sub("", _PUNCTUATION.sub("", folded(name))).strip("-")
    place = _OPTIONAL.sub("", folded(_SPACE_BETWEEN_NUMBERS.sub("-", narrowed(address))))
    if person in _NO_NAME or not _HOUSE_NUMBER.search(place):
        return ""
    # The brackets keep 1-23 apart from 12-3.
    numbered = _NUMBER.sub(lambda match: f"<{_in_digits(match[1])}>", place)
    return fingerprint([person, _PUNCTUATION.sub("", numbered)])


def _in_digits(numeral: str) -> str:
    """二十三 and 二三 are both 23."""
    if numeral.isascii():
        return numeral.lstrip("0") or "0"
    total = pending = 0
    for character in numeral:
        if character in _POWERS:
            total, pending = total + (pending or 1) * _POWERS[character], 0
        else:
            pending = pending * 10 + _DIGITS.index(character)
    return str(total + pending)
