"""The short way through a long ledger that has no fault."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from methodologies.engine.calculation import Result, calculate
from methodologies.engine.inputs import Participant, Period
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Columns, Raw
from methodologies.engine.tallies.members import by_member, excluded_members, weights_of
from methodologies.engine.tallies.standing import NOBODY, Household, household_of
from methodologies.engine.tallies.tally import Tally
from methodologies.engine.tallies.values import OtherValues

# Batches of entries, each of one kind that adds up. None stands for one with unreadable values.
Ledgers = Iterable[tuple[str, Columns | None]]

_NO_ANSWERS = ("id", "consents", "name", "note", *Participant.ignored_keys)


class _Doubt(Exception):
    """Only reading entry by entry can say what is wrong, and where."""


def tallied_result(
    document: Raw, ledgers: Ledgers, methodology: Methodology, reading: Reading
) -> Result | None:
    """What `calculate` gives for the document with the `ledgers` added to its entries, or None on any doubt."""
    period = Period.read(document.get("period"), "", reading.afresh())
    if not period:
        return None
    tally, people, others = (
        Tally(methodology.kinds, period.span),
        document["participants"],
        document["entries"],
    )
    try:
        households = _households(people, methodology, reading.afresh())
        _add_up(tally, ledgers, set(_ids_of(others)), households, methodology, reading.afresh())
    except _Doubt:
        return None
    named = {str(entry.get("participant")) for entry in others}
    stand_ins = tally.stand_ins(named)
    condensed = {
        "participants": [*(each for each in people if each["id"] in named), *stand_ins.participants],
        "entries": [*others, *stand_ins.entries],
    }
    try:
        result = calculate({**document, **condensed}, methodology, weights_of(stand_ins.members))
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


def _households(
    people: Sequence[Any], methodology: Methodology, reading: Reading
) -> dict[str | None, Household]:
    """Reads one participant of each kind of household."""
    ids, declared = _ids_of(people), methodology.participant
    if people and not (declared and all(ids) and Participant.id.reads_all(ids, {}, reading)):
        raise _Doubt
    seen: dict[str, Household] = {}
    households: dict[str | None, Household] = {None: NOBODY}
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
    if len(households) <= len(people):
        raise _Doubt
    return households


def _add_up(
    tally: Tally,
    ledgers: Ledgers,
    ids: set[str],
    households: Mapping[str | None, Household],
    methodology: Methodology,
    reading: Reading,
) -> None:
    values = OtherValues()
    for kind, columns in ledgers:
        if columns == {}:  # only totals or remarks
            continue
        if not (columns and methodology.kinds[kind].all_valid(columns, reading)):
            raise _Doubt
        expected = len(ids) + len(columns["id"])
        ids.update(columns["id"])
        if len(ids) < expected:
            raise _Doubt
        codes = columns.get("participant") or [None] * len(columns["id"])
        homes = map(households.__getitem__, codes)
        tally.add(
            kind, zip(columns["id"], columns["date"], codes, values.of_all(columns), homes, strict=True)
        )
