"""Grouping a period's entries, and the stand-ins for the groups."""

import copy
import json
import sys
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Set
from dataclasses import dataclass
from datetime import date
from decimal import Decimal, localcontext
from functools import partial

from methodologies.engine.dates import Span, add_months
from methodologies.engine.inputs import Entry
from methodologies.engine.numbers import ARITHMETIC, plain, read_number
from methodologies.engine.records import Raw
from methodologies.engine.remembered import Remembered
from methodologies.engine.tallies.members import Members
from methodologies.engine.tallies.standing import Household, stand_in_participant, timeline
from methodologies.engine.tallies.values import interned_json

# An entry's id, day and participant's id, its other values as JSON, and that participant.
Line = tuple[str, str, str | None, str, Household]


def _split(kind: str, summed: str, text: str) -> tuple[str, str]:
    """The values that like entries share, and the amount."""
    values = json.loads(text, parse_float=str)
    amount = values.pop(summed)
    return interned_json({**values, "kind": kind}), str(amount)


@dataclass(frozen=True)
class StandIns:
    participants: list[Raw]
    entries: list[Raw]  # each under the id of its first member
    members: dict[str, Members]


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
        self._timelines = Remembered(timeline)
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
                    people[standing, day] = stand_in_participant(standing, day, f"#{len(people)}", taken)
                entry["participant"] = people[standing, day]["id"]
            entries.append(entry)
            members_by_id[entry["id"]] = members
        return StandIns(list(people.values()), entries, members_by_id)
