"""Slip numbers and participants' ids, which spreadsheets like to turn into numbers."""

import re
from collections import defaultdict
from collections.abc import Collection
from datetime import date
from functools import cached_property

from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.text import _
from methodologies.tables.folding import as_text, matching_key, trimmed

# A slip typed once as Ｄ１ and once as D1 must not count twice.
_HALF_WIDTH = {ord(wide): ord(wide) - 0xFEE0 for wide in map(chr, range(0xFF10, 0xFF5B)) if wide.isalnum()}
_HALF_WIDTH |= dict.fromkeys(map(ord, "－−‐"), ord("-"))
_ROUNDED = re.compile(r"[0-9](?:\.[0-9]+)?E\+[0-9]{2}")
_MARKED_AS_TEXT = re.compile(r"'[0-9]+")
_EXACT_BELOW = 1e15


def read_identifier(typed: object) -> str:
    text = trimmed(as_text(typed))
    if isinstance(typed, date):
        message = _("%(value)sは日付に変わっています。列の表示形式を「文字列」にして、入力し直してください。")
    elif _ROUNDED.fullmatch(text) or (isinstance(typed, float) and not abs(typed) < _EXACT_BELOW):
        message = _(
            "%(value)sは Excel で桁が丸められています。列の表示形式を「文字列」にして、入力し直してください。"
        )
    else:
        return text[1:] if _MARKED_AS_TEXT.fullmatch(text) else text.translate(_HALF_WIDTH)
    raise Invalid("range", message % {"value": quoted(text)})


def _loose_key(identifier: str) -> str:
    key = matching_key(identifier)
    return key.lstrip("0") or "0" if key.isdigit() else key


class KnownIds:
    """Finds the id that was meant, in spite of its width, its case or zeros that Excel dropped."""

    def __init__(self, ids: Collection[str]) -> None:
        self._ids = ids

    @cached_property
    def _alike(self) -> dict[str, list[str]]:
        alike = defaultdict(list)
        for known in self._ids:
            alike[_loose_key(known)].append(known)
        return alike

    def find(self, typed: object) -> str | None:
        """Raises `Invalid` if several fit. A number cell has no zeros to tell 1 from 001 by."""
        if isinstance(typed, str):
            if typed in self._ids:
                return typed
            if (text := read_identifier(typed)) in self._ids:
                return text
        else:
            text = read_identifier(typed)
        fitting = self._alike.get(_loose_key(text), [])
        if len(fitting) > 1:
            message = _(
                "%(value)sは %(ids)s のどれか決められません。先頭の0も含めて、文字列として入力してください。"
            )
            raise Invalid(
                "unknown", message % {"value": quoted(text), "ids": "、".join(sorted(fitting)[:10])}
            )
        return fitting[0] if fitting else None
