"""Adding up like entries before the engine reads them, so that a million sales calculate like a few thousand.

Entries of a kind that declares `adds_up` are alike if they agree in their month, in every other value, and in
their participant's standing that day. One stand-in with the sum takes their place in the project file.
"""

import copy
import json
import sys
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Callable, Collection, Hashable, Iterable, Iterator, Mapping, Set
from dataclasses import dataclass
from datetime import date, timedelta
from decimal import Decimal, localcontext
from functools import partial
from typing import Any, Generic, TypeVar

from methodologies.engine.dates import Span, add_months
from methodologies.engine.inputs import Entry
from methodologies.engine.numbers import ARITHMETIC, plain, read_number
from methodologies.engine.records import Columns, Raw

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

# A participant's answers and consents, each as JSON. An entry without a participant has None for both.
Household = tuple[str | None, str | None]
NOBODY: Household = (None, None)
# An entry's id, day and participant's id, its other values as JSON, and that participant.
Line = tuple[str, str, str | None, str, Household]

# The keys of an entry that are stored by themselves, apart from its other values.
OWN_KEYS = ("id", "kind", "date", "participant", "note")

_MOST_REMEMBERED = 100_000
# A stand-in's consents lie this many days after its own day.
_PAST, _FIRST_TO_COME, _TO_COME, _ENDS_LATER = range(4)


class Remembered(dict[K, V], Generic[K, V]):
    """A function's results, by indexing: faster than a cached call in a loop over a ledger."""

    def __init__(self, function: Callable[[K], V]) -> None:
        self._function = function

    def __missing__(self, key: K) -> V:
        if len(self) >= _MOST_REMEMBERED:
            self.clear()
        return self.setdefault(key, self._function(key))


def as_text(value: object) -> str:
    """Interned, because a tally compares such texts for every entry."""
    return sys.intern(json.dumps(value, ensure_ascii=False, sort_keys=True))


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


def _standing(answers: Raw, consents: list[Raw], day: str) -> str:
    """All that a rule may ask: the answers, which consents have begun and ended, and which is the first."""
    earliest = min((each["date"] for each in consents), default="")

    def seen(consent: Raw) -> Raw:
        given, ended = consent["date"], consent.get("withdrawn")
        days = {"date": _PAST if given <= day else _FIRST_TO_COME if given == earliest else _TO_COME}
        if ended:
            days["withdrawn"] = _PAST if ended <= day else _ENDS_LATER
        return {**consent, **days}

    return as_text({**answers, "consents": list(map(seen, consents))})


def _timeline(household: Household) -> tuple[list[str], list[str]]:
    """The days on which the standing changes, and the standing before the first and from each."""
    if household[0] is None or household[1] is None:
        return [], [""]
    answers, consents = json.loads(household[0]), json.loads(household[1])
    days = sorted({each[key] for each in consents for key in ("date", "withdrawn") if each.get(key)})
    return days, [_standing(answers, consents, day) for day in ("", *days)]


def _split(kind: str, summed: str, text: str) -> tuple[str, str]:
    """The values that like entries share, and the amount."""
    values = json.loads(text, parse_float=str)
    amount = values.pop(summed)
    return as_text({**values, "kind": kind}), str(amount)


@dataclass(frozen=True)
class StandIns:
    participants: list[Raw]
    entries: list[Raw]  # each under the id of its first member
    members: dict[str, Members]

    @property
    def weights(self) -> dict[str, int]:
        return {entry_id: members.size for entry_id, members in self.members.items()}


class Tally:
    """Of one period. Whoever adds lines has checked their days and amounts; the engine checks the rest."""

    def __init__(self, kinds: Mapping[str, type[Entry]], span: Span) -> None:
        self._kinds, self._span = kinds, span
        # By the standing, the other values and the day that stands for the month.
        self.groups: dict[tuple[str, str, str], Members] = defaultdict(Members)
        # Yearly monitoring counts from the period's first day, which may lie inside a month.
        anniversaries = [add_months(span.first, 12 * years) for years in range(span.days // 365 + 1)]
        self._starts = sorted({month.first for month in span.months()} | set(anniversaries))
        self._days = Remembered(self._standing_day)
        self._timelines = Remembered(_timeline)
        self._values = {kind: Remembered(partial(_split, kind, kinds[kind].adds_up)) for kind in kinds}

    def sibling(self) -> "Tally":
        """An empty tally that shares what this one has worked out."""
        other = copy.copy(self)
        other.groups = defaultdict(Members)
        return other

    def copy(self) -> "Tally":
        other = self.sibling()
        other.merge(self)
        return other

    def merge(self, other: "Tally") -> None:
        for key, members in other.groups.items():
            self.groups[key].extend(members)

    def _standing_day(self, written: str) -> str:
        day = date.fromisoformat(written)
        start = self._starts[bisect_right(self._starts, day) - 1] if day in self._span else day
        return sys.intern(start.isoformat())

    def add(self, kind: str, lines: Iterable[Line]) -> None:
        groups, days, timelines, values = self.groups, self._days, self._timelines, self._values[kind]
        for entry_id, day, participant, text, household in lines:
            rest, amount = values[text]
            changes, standings = timelines[household]
            groups[standings[bisect_right(changes, day)], rest, days[day]].extend(
                (entry_id, participant, amount)
            )

    def remove(self, ids: Set[str]) -> bool:
        """Whether any of them was there."""
        touched = [key for key, members in self.groups.items() if not ids.isdisjoint(members.ids)]
        for key in touched:
            members = self.groups.pop(key).each()
            if kept := Members(part for member in members if member[0] not in ids for part in member):
                self.groups[key] = kept
        return bool(touched)

    def as_json(self) -> str:
        nested: dict[str, dict[str, dict[str, Members]]] = defaultdict(lambda: defaultdict(dict))
        for (standing, rest, day), members in self.groups.items():
            nested[standing][rest][day] = members
        return json.dumps(nested, separators=(",", ":"))

    def add_json(self, text: str) -> None:
        groups = self.groups
        for standing, by_rest in json.loads(text).items():
            for rest, by_day in by_rest.items():
                for day, members in by_day.items():
                    groups[standing, rest, day].extend(members)

    def stand_ins(self, taken: Collection[str]) -> StandIns:
        """`taken` are the ids of the real participants that the file will hold as well."""
        people: dict[tuple[str, str], Raw] = {}
        entries: list[Raw] = []
        members_by_id = {}
        numbers, rests = Remembered(read_number), Remembered[str, Raw](json.loads)
        for (standing, rest, day), members in sorted(self.groups.items()):
            entry = {**rests[rest], "id": members[0], "date": day}
            with localcontext(ARITHMETIC):
                total = sum(map(numbers.__getitem__, members.amounts), Decimal(0))
            entry[self._kinds[entry["kind"]].adds_up] = plain(total)
            if standing:
                if (standing, day) not in people:
                    people[standing, day] = _stand_in_participant(standing, day, f"#{len(people)}", taken)
                entry["participant"] = people[standing, day]["id"]
            entries.append(entry)
            members_by_id[entry["id"]] = members
        return StandIns(list(people.values()), entries, members_by_id)


def _stand_in_participant(standing: str, day: str, name: str, taken: Collection[str]) -> Raw:
    participant = json.loads(standing)
    for consent in participant["consents"]:
        for key in ("date", "withdrawn"):
            if isinstance(consent.get(key), int):
                consent[key] = (date.fromisoformat(day) + timedelta(consent[key])).isoformat()
    while name in taken:
        name += "#"
    return {**participant, "id": name}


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
    return {
        member: code
        for entry_id, code in excluded.items()
        for member in (members[entry_id].ids if entry_id in members else [entry_id])
    }


def household_of(answers: Raw, consents: object) -> Household:
    return as_text(answers), as_text(consents or [])


class OtherValues:
    """What an entry says besides its id, kind, date, participant and note, as JSON. Equal ones share one text."""

    def __init__(self) -> None:
        self._texts: dict[tuple[str, ...], Remembered[tuple[Any, ...], str]] = {}

    def of(self, entry: Raw) -> str:
        return as_text({key: entry[key] for key in entry if key not in OWN_KEYS})

    def of_all(self, columns: Columns) -> Iterator[str]:
        keys = ("kind", *(key for key in columns if key not in OWN_KEYS))
        if keys not in self._texts:
            self._texts[keys] = Remembered(
                lambda row: self.of(
                    {key: each for key, each in zip(keys, row, strict=True) if each is not None}
                )
            )
        return map(self._texts[keys].__getitem__, zip(*(columns[key] for key in keys), strict=True))
