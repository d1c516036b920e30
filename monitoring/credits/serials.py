"""Serial numbers, and sets of them written as inclusive ranges."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from methodologies.tables.folding import narrowed

Range = Sequence[int]  # first and last
MOST_TONNES = 10**12  # of one report; keeps every sum inside the database's integers
_WRITTEN = re.compile(r"JW-([0-9]{1,15})-([0-9]{4})-([0-9]{1,15})(?:[-~〜]([0-9]{1,15}))?")


@dataclass(frozen=True)
class Serials:
    """Consecutive tonnes. Each project numbers each of its vintages from 1."""

    project_id: int
    vintage: int
    first: int
    last: int

    def __str__(self) -> str:
        start = f"JW-{self.project_id:04}-{self.vintage}-{self.first:06}"
        return start if self.first == self.last else f"{start}～{self.last:06}"

    @property
    def tonnes(self) -> int:
        return self.last - self.first + 1

    @classmethod
    def read(cls, text: str) -> "Serials | None":
        """One number or a range, in any width or case and with or without its leading zeros."""
        match = _WRITTEN.fullmatch("".join(narrowed(text).upper().split()))
        if match is None:
            return None
        serials = cls(int(match[1]), int(match[2]), int(match[3]), int(match[4] or match[3]))
        return serials if serials.tonnes > 0 else None


def count(ranges: Iterable[Range]) -> int:
    return sum(last - first + 1 for first, last in ranges)


def joined(ranges: Iterable[Range]) -> list[Range]:
    """In order, with neighbours made one."""
    result: list[list[int]] = []
    for first, last in sorted(map(tuple, ranges)):
        if result and first <= result[-1][1] + 1:
            result[-1][1] = max(last, result[-1][1])
        else:
            result.append([first, last])
    return list(result)


def without(ranges: Iterable[Range], removed: Iterable[Range]) -> list[Range]:
    left = list(ranges)
    for start, end in removed:
        sides = (
            side
            for first, last in left
            for side in ([first, min(last, start - 1)], [max(first, end + 1), last])
        )
        left = [side for side in sides if side[0] <= side[1]]
    return left


def take(ranges: Iterable[Range], tonnes: int, *, highest: bool = False) -> list[Range]:
    """The lowest, or the highest, `tonnes` numbers."""
    taken = []
    for first, last in sorted(map(tuple, ranges), reverse=highest):
        if size := min(tonnes, last - first + 1):
            taken.append([last - size + 1, last] if highest else [first, first + size - 1])
            tonnes -= size
    return joined(taken)
