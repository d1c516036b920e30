"""The short way through a long ledger that has no fault."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby, islice
from typing import Any

from methodologies.engine.calculation import Result, calculate
from methodologies.engine.inputs import Participant, Period
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.tallies import (
    NOBODY,
    Household,
    Line,
    OtherValues,
    Tally,
    by_member,
    excluded_members,
    household_of,
)

_BATCH = 5000
_NO_ANSWERS = ("id", "consents", "name", "note", *Participant.ignored_keys)


class _Doubt(Exception):
    """Only reading entry by entry can say what is wrong, and where."""


def tallied_result(
    document: Raw, entries: Iterable[Any], methodology: Methodology, reading: Reading
) -> Result | None:
    """What `calculate` gives for the document with `entries` as its entries, or None on any doubt."""
    period = Period.read(document.get("period"), "", reading.afresh())
    if not (period and methodology.tallied_kinds):
        return None
    tally, people = Tally(methodology.kinds, period.span), document["participants"]
    try:
        households = _households(people, methodology, reading.afresh())
        others = _add_up(tally, entries, households, methodology, reading.afresh())
    except _Doubt:
        return None
    named = {str(entry.get("participant")) for entry in others}
    stand_ins = tally.stand_ins(named)
    condensed = {
        "participants": [*(each for each in people if each["id"] in named), *stand_ins.participants],
        "entries": [*others, *stand_ins.entries],
    }
    try:
        result = calculate({**document, **condensed}, methodology, stand_ins.weights)
    except Refused:
        return None
    terms = result.details["entries_by_term"]
    details = {
        "excluded": excluded_members(result.details["excluded"], stand_ins.members),
        "entries_by_term": {key: by_member(parts, stand_ins.members) for key, parts in terms.items()},
    }
    return Result(result.summary, result.details | details)


def _ids_of(records: Sequence[Any]) -> list[str]:
    if not set(map(type, records)) <= {dict}:
        raise _Doubt
    ids = [record.get("id") for record in records]
    if not set(map(type, ids)) <= {str}:
        raise _Doubt
    return ids


def _households(people: Sequence[Any], methodology: Methodology, reading: Reading) -> dict[str, Household]:
    """Reads one participant of each kind of household."""
    ids, declared = _ids_of(people), methodology.participant
    if people and not (declared and all(ids) and Participant.id.reads_all(ids, {}, reading)):
        raise _Doubt
    seen: dict[str, Household] = {}
    households = {}
    for person in people:
        answers = {key: value for key, value in person.items() if key not in _NO_ANSWERS}
        if (said := repr((answers, person.get("consents")))) not in seen:
            if not (declared and declared.read(person, "", reading)):
                raise _Doubt
            try:
                seen[said] = household_of(answers, person.get("consents"))
            except TypeError:  # a JSON number with decimals
                raise _Doubt from None
        households[person["id"]] = seen[said]
    if len(households) < len(people):
        raise _Doubt
    return households


def _add_up(
    tally: Tally,
    entries: Iterable[Any],
    households: Mapping[str, Household],
    methodology: Methodology,
    reading: Reading,
) -> list[Raw]:
    """The entries that do not add up."""
    others: list[Raw] = []
    ids: set[str] = set()
    rest, values = iter(entries), OtherValues().of

    def line(entry: Raw) -> Line:
        code = entry.get("participant") or None
        return entry["id"], entry["date"], code, values(entry), households[code] if code else NOBODY

    while batch := list(islice(rest, _BATCH)):
        expected = len(ids) + len(batch)
        ids.update(_ids_of(batch))
        if len(ids) < expected:
            raise _Doubt
        for kind, run in groupby(batch, lambda entry: entry.get("kind")):
            alike = list(run)
            if kind not in methodology.tallied_kinds:
                others += alike
            elif methodology.kinds[kind].all_valid(alike, reading):
                tally.add(kind, map(line, alike))
            else:
                raise _Doubt
    return others
