"""The real entries behind the stand-ins, and a result's details in terms of them."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal, localcontext
from typing import Any

from methodologies.engine.numbers import ARITHMETIC, plain, read_number
from methodologies.engine.remembered import Remembered


class Members(list[Any]):
    """The entries behind one stand-in. Flat, because a list for each would triple the time to load them."""

    @property
    def ids(self) -> list[str]:
        return self[0::3]

    @property
    def participants(self) -> list[str | None]:
        return self[1::3]

    @property
    def amounts(self) -> list[str]:
        return self[2::3]

    @property
    def size(self) -> int:
        return len(self) // 3

    def each(self) -> Iterator[tuple[str, str | None, str]]:
        return zip(self.ids, self.participants, self.amounts, strict=True)


def weights_of(members: Mapping[str, Members]) -> dict[str, int]:
    return {entry_id: behind.size for entry_id, behind in members.items()}


def by_member(parts: Mapping[str, str], members: Mapping[str, Members]) -> dict[str, str]:
    """What each real entry adds to a term, given what each stand-in does."""
    numbers = Remembered(read_number)
    texts = Remembered[str, str](lambda amount: plain(numbers[amount]))
    found: dict[str, str] = {}
    with localcontext(ARITHMETIC):
        for entry_id, part in parts.items():
            if (behind := members.get(entry_id)) is None:
                found[entry_id] = part
                continue
            amounts = behind.amounts
            total = sum(map(numbers.__getitem__, amounts), Decimal(0))
            if total == Decimal(part):
                shares: Iterable[str] = map(texts.__getitem__, amounts)
            else:
                shares = (plain(numbers[amount] * Decimal(part) / total) for amount in amounts)
            found.update(zip(behind.ids, shares, strict=True))
    return {entry_id: found[entry_id] for entry_id in sorted(found)}


def excluded_members(excluded: Mapping[str, str], members: Mapping[str, Members]) -> dict[str, str]:
    found = {
        member: code
        for entry_id, code in excluded.items()
        for member in (members[entry_id].ids if entry_id in members else [entry_id])
    }
    return {entry_id: found[entry_id] for entry_id in sorted(found)}
