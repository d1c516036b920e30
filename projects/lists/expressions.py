"""What lists ask of the database, with the same answer from SQLite and PostgreSQL."""

from collections.abc import Iterable
from functools import cache
from typing import Any
from unicodedata import is_normalized

from django.db.models import Case, Func, TextField, When

from projects.folding import VARIANT_FORMS, folded

# Punctuation, kana and the alphabets with two cases lie below these kanji; the variation selectors do not.
_FOLDABLE = (range(1, 0x3400), range(0xA640, 0xAC00), range(0xFE00, 0xFF00), range(0xE0100, 0xE01F0))


def install_folding(connection: Any, **_signal: Any) -> None:
    if connection.vendor == "sqlite":
        connection.connection.create_function(
            "folded", 1, lambda text: text and folded(text), deterministic=True
        )


@cache
def _forms() -> dict[str, str]:
    """Each character that folding changes or drops. Taken from `folded` itself, so the two cannot part."""
    characters = [*(chr(code) for codes in _FOLDABLE for code in codes), *VARIANT_FORMS]
    return {
        each: form for each in characters if (form := folded(each)) != each and is_normalized("NFKC", each)
    }


class FoldedFor(Func):
    """A text, folded far enough to tell whether it holds `key`.

    No folded copy is stored, so an import writes nothing more and an erasure has nothing more to clear.
    Plain ASCII, as most slip numbers are, takes a short cut.
    """

    output_field = TextField()

    def __init__(self, text: Any, key: str) -> None:
        super().__init__(text)
        self.key = key

    def as_sql(self, compiler: Any, connection: Any, *_more: Any, **_context: Any) -> tuple[str, list[Any]]:
        text, own = compiler.compile(self.source_expressions[0])
        if connection.vendor == "sqlite":
            size, lowered = f"length(CAST({text} AS BLOB))", f"lower({text})"
            full, more = f"folded({text})", list[str]()
        else:
            size, lowered = f"octet_length({text})", f'lower({text} COLLATE "C")'
            full, more = self._in_postgresql(text)
        sql = f"CASE WHEN length({text}) = {size} THEN replace({lowered}, ' ', '') ELSE {full} END"
        return sql, [*own, *own, *own, *own, *more]

    def _in_postgresql(self, text: str) -> tuple[str, list[str]]:
        dropped = "".join(each for each, form in _forms().items() if not form)
        sql = f"normalize(regexp_replace(normalize({text}, NFKC), %s, '', 'g'), NFC)"
        values = [f"[{dropped}]"]
        needed = {each: form for each, form in _forms().items() if set(form) & set(self.key)}
        single = {each: form for each, form in needed.items() if len(form) == 1}
        for each in sorted(needed.keys() - single.keys()):  # such as ß, which becomes ss
            sql, values = f"replace({sql}, %s, %s)", [*values, each, needed[each]]
        return f"translate({sql}, %s, %s)", [*values, "".join(single), "".join(single.values())]


class JsonText(Func):
    """One value of a JSON column, or of JSON stored as text. The step -1 is an array's last item."""

    output_field = TextField()

    def __init__(self, column: str, *steps: str | int) -> None:
        super().__init__(column)
        self.steps = steps

    def as_sql(self, compiler: Any, connection: Any, *_more: Any, **_context: Any) -> tuple[str, list[Any]]:
        column, own = compiler.compile(self.source_expressions[0])
        if connection.vendor == "sqlite":
            path = "".join(
                f".{step}" if isinstance(step, str) else f"[{'#' * (step < 0)}{step}]" for step in self.steps
            )
            return f"json_extract({column}, %s)", [*own, f"${path}"]
        return f"({column}::json #>> %s::text[])", [*own, list(map(str, self.steps))]


def place_in(field: str, values: Iterable[str]) -> Case:
    """For sorting states in the order of their declaration, not of their keys' spelling."""
    return Case(*(When(**{field: value}, then=place) for place, value in enumerate(values)), default=-1)
