"""From the bytes of a project file to its JSON, within bounds on size and depth."""

import json
import re
from decimal import Decimal, InvalidOperation
from typing import Any, NoReturn

from methodologies.engine.problems import Code, Problem, Refused, quoted
from methodologies.engine.text import Label, _

MEGABYTE = 2**20
LARGEST_FILE = 200 * MEGABYTE
DEEPEST_NESTING = 32
# A small value takes many times its length in memory, so the size of the file alone is no bound.
MOST_VALUES = 12_000_000
MOST_CONTAINERS = 2_000_000
MOST_FRACTIONS = 2_000_000
MOST_KEYS = 100_000
_USUAL_KEYS = 50
_KEY = re.compile(rb'"[^"]*+"\s*+:')


def _refuse(code: Code, field: str, message: Label) -> NoReturn:
    raise Refused([Problem(code, field, str(message))])


def _refuse_beyond(most: int, count: int, what: Label) -> None:
    if count > most:
        message = _("%(what)sが上限（%(most)s個）を超えています。記録は表（CSV など）に分けてください。")
        _refuse("range", "", message % {"what": what, "most": f"{most:,}"})


def _check_size(content: bytes) -> None:
    """Counted in the bytes, before anything is built. Marks inside texts count too."""
    if len(content) > LARGEST_FILE:
        message = _("ファイルの大きさが上限（%(most)d MB）を超えています。")
        _refuse("range", "", message % {"most": LARGEST_FILE // MEGABYTE})
    containers = content.count(b"{") + content.count(b"[")
    _refuse_beyond(MOST_CONTAINERS, containers, _("{ } と [ ] の数"))
    _refuse_beyond(MOST_VALUES, containers + content.count(b","), _("値の数"))
    # An object is held whole before its keys can be compared, so one with millions must be seen beforehand.
    _refuse_beyond(MOST_KEYS, content.count(b":") - _USUAL_KEYS * containers, _("一つの { } の中の項目の数"))
    keys: set[bytes] = set()
    for start in range(0, len(content), MEGABYTE) if len(content) > 20 * MEGABYTE else ():
        keys.update(_KEY.findall(content, start, start + MEGABYTE))
        _refuse_beyond(MOST_KEYS, len(keys), _("項目名の種類"))


class _Fractions(dict[str, Decimal]):
    """Equal numbers share one object."""

    def __missing__(self, text: str) -> Decimal:
        _refuse_beyond(MOST_FRACTIONS, len(self) + 1, _("互いに異なる小数の数"))
        return self.setdefault(text, Decimal(text))


def _object_without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    built = dict(pairs)
    if len(built) < len(pairs):
        seen: set[str] = set()
        for key, _value in pairs:
            if key in seen:
                _refuse(
                    "duplicate", key, _("項目%(key)sが同じ場所に2回書かれています。") % {"key": quoted(key)}
                )
            seen.add(key)
    return built


def _too_deep(document: object) -> bool:
    level = [document]
    for _depth in range(DEEPEST_NESTING):
        level = [
            child
            for parent in level
            if isinstance(parent, dict | list)
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(child, dict | list)
        ]
    return bool(level)


def parse(content: bytes) -> dict[str, Any]:
    """The JSON of a project file, its numbers exact. NaN stays text, for its field to refuse."""
    _check_size(content)
    too_deep = _("JSON の入れ子が深すぎます（上限 %(most)d 段）。") % {"most": DEEPEST_NESTING}
    try:
        document = json.loads(
            content,
            parse_float=_Fractions().__getitem__,
            parse_constant=str,
            object_pairs_hook=_object_without_repeats,
        )
    except json.JSONDecodeError as error:
        message = _(
            "JSON として読めません（%(line)d行目 %(column)d文字目）。カンマ、括弧、引用符の過不足を確かめてください。コメントは書けません。"
        )
        _refuse("range", "", message % {"line": error.lineno, "column": error.colno})
    except UnicodeDecodeError:
        _refuse("range", "", _("文字コードを読めません。UTF-8 で保存してください。"))
    except RecursionError:
        _refuse("range", "", too_deep)
    except (ValueError, InvalidOperation):
        _refuse("range", "", _("桁が多すぎる数値があります。"))
    if _too_deep(document):
        _refuse("range", "", too_deep)
    if not isinstance(document, dict):
        _refuse("range", "", _("ファイル全体を項目の組（{ }）にしてください。"))
    return document
