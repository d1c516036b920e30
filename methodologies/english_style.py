"""English for what code and templates put around messages: punctuation, dates, counts and names from the tables."""

import re

from methodologies.english_names import NAMES

_JAPANESE = "ぁ-ゖァ-ヺー一-鿿々"
_QUOTATION = re.compile("(“[^”]*”|「[^」]*」)")
# Not as a part of somebody's own name for a thing, such as 見本の灯油, 見本 間伐 or 灯油.csv.
_NAME = "|".join(sorted(NAMES, key=len, reverse=True))
_LONE_NAME = re.compile(rf"(?<![\w.-])(?<![{_JAPANESE}] )(?:{_NAME})(?![\w-]|\.\w| [{_JAPANESE}])")
_WITH_ERA = re.compile(r"(\d{4})年（\w+年）(\d\d?)月(\d\d?)日")
_MARKS = [
    (re.compile(r"(?<=[（～])(\d{4})年度(?=[）～])"), r"FY\1"),
    (re.compile(rf"(?<![{_JAPANESE}])、|、(?![{_JAPANESE}])"), ", "),
    (re.compile(rf"(?<![{_JAPANESE}])・|・(?![{_JAPANESE}])"), " · "),
    (re.compile(rf"(?<![{_JAPANESE}])～(?![{_JAPANESE}])"), " – "),
    (re.compile(rf" ?（([^（）{_JAPANESE}]*)）"), r" (\1)"),
    (re.compile(rf"(?<![{_JAPANESE}]) ?（((?:[^（）]|（[^（）]*）)*)）"), r" (\1)"),
    # A bracket whose other half is beyond a tag.
    (re.compile(r" ?（(?=[^（）]*$)"), " ("),
    (re.compile(r"^([^（）]*)）"), r"\1)"),
]
_SINGULARS = [(re.compile(r"(?<![\d,.])1 entries\b"), "1 entry"), (re.compile(r"/years\b"), "/year")]


def in_english_style(text: str) -> str:
    """For display only. Quotations, and punctuation among Japanese words, stay as they are."""
    for plural, singular in _SINGULARS:
        text = plural.sub(singular, text)
    if text.isascii():
        return text
    pieces = _QUOTATION.split(text)
    pieces[::2] = map(_unquoted, pieces[::2])
    return "".join(pieces)


def _unquoted(text: str) -> str:
    text = _LONE_NAME.sub(lambda name: NAMES[name[0]], text)
    text = _WITH_ERA.sub(lambda day: "{}-{:0>2}-{:0>2}".format(*day.groups()), text)
    for mark, english in _MARKS:
        text = mark.sub(english, text)
    return text
