"""Recognising one household under the many ways to write its name and address."""

import re

from methodologies.digests import fingerprint
from methodologies.rules.shared.prefectures import PREFECTURES
from methodologies.tables.folding import matching_key, narrowed

# Each group is a common form followed by the forms that people use in its place.
_VARIANT_GROUPS = """
    高髙 崎﨑嵜碕 吉𠮷 辺邊邉 斉斎齊齋 沢澤 浜濱濵 島嶋嶌 広廣 国國 桜櫻 徳德 恵惠 栄榮 真眞 滝瀧 竜龍
    富冨 瀬瀨 柳栁 館舘 峰峯 野埜 蔵藏 関關 黒黑 薮藪籔 桧檜 槙槇 条條 万萬 与與 寿壽 実實 豊豐 礼禮 亀龜
    円圓 会會 学學 県縣 区區 号號 団團 当當 塩鹽 浅淺 渕淵渊 曽曾 増增 横橫 緑綠 青靑 清淸 郎郞 来來 稲稻
    穂穗 静靜 桑桒 松枩 土圡𡈽 橋𣘺 岳嶽 宝寶 将將 寛寬 児兒 内內 弥彌 遥遙 鴎鷗 芦蘆 篭籠 舗舖 荘莊
    一壱壹 二弐貳 三参參 十拾
"""
_COMMON_FORMS = str.maketrans({form: group[0] for group in _VARIANT_GROUPS.split() for form in group[1:]})
VARIANT_FORMS = "".join(map(chr, _COMMON_FORMS))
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


def folded(text: str) -> str:
    """Equal for texts that differ only in width, kana, spaces or the form of a kanji."""
    return matching_key(text).translate(_COMMON_FORMS)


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
