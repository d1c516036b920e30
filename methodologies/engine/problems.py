"""What is wrong with an input: where, which kind of fault, and why."""

from collections.abc import Iterable
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from typing import Literal

from methodologies.engine.text import Label, _

Code = Literal["missing", "unknown", "unit", "range", "duplicate", "ineligible", "measured_value_required"]

MOST_PROBLEMS = 10_000
_LONGEST_QUOTE = 60
_MOST_CANDIDATES = 2000
_MOST_LISTED = 16


@dataclass(frozen=True)
class Problem:
    code: Code
    field: str
    message: str

    @property
    def key(self) -> str:
        """The outermost key of `field`."""
        return self.field.partition(".")[0].partition("[")[0]

    @property
    def may_wait(self) -> bool:
        """Whether a draft can be saved with it."""
        return self.code == "missing"

    def as_json(self) -> dict[str, str]:
        return {"code": self.code, "field": self.field, "message": self.message}


class Unfinished(Problem):
    """A fault of values that are each right by themselves, as are shares that do not add up yet."""

    @property
    def may_wait(self) -> bool:
        return True


class Invalid(Exception):
    """One bad value. Whoever catches it knows the place."""

    def __init__(self, code: Code, message: Label) -> None:
        super().__init__(str(message))
        self.code: Code = code
        self.message = str(message)


class Refused(Exception):
    """The input cannot be used; `problems` holds every fault found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = list(dict.fromkeys(problems))
        super().__init__("; ".join(f"{problem.field}: {problem.message}" for problem in self.problems[:20]))


def too_many_problems() -> Problem:
    message = _("誤りが %(most)s件を超えたため、残りは調べていません。直してから、もう一度お試しください。")
    return Problem("range", "", message % {"most": f"{MOST_PROBLEMS:,}"})


def capped(problems: Iterable[Problem]) -> list[Problem]:
    first = list(islice(problems, MOST_PROBLEMS + 1))
    return first if len(first) <= MOST_PROBLEMS else [*first[:MOST_PROBLEMS], too_many_problems()]


def quoted(value: object) -> str:
    text = str(value)
    return f"「{text[:_LONGEST_QUOTE]}…」" if len(text) > _LONGEST_QUOTE else f"「{text}」"


def unknown(what: Label, value: object, known: Iterable[str]) -> Invalid:
    """The fault of naming something that does not exist, with the nearest thing that does."""
    names = list(islice(known, _MOST_CANDIDATES))
    typed = str(value)[:_LONGEST_QUOTE]
    message = _("%(what)sに%(value)sはありません。") % {"what": what, "value": quoted(value)}
    if close := get_close_matches(typed, names, n=1, cutoff=0.5):
        message += _("%(name)sではありませんか。") % {"name": quoted(close[0])}
    elif 0 < len(names) <= _MOST_LISTED:
        message += _("選べるのは %(names)s です。") % {"names": "、".join(names)}
    elif names:
        nearest = get_close_matches(typed, names, n=3, cutoff=0)
        message += _("近いものは %(names)s です。") % {"names": "、".join(nearest)}
    return Invalid("unknown", message)
