"""A participant's standing on a day, and a stand-in participant who has that standing."""

import json
from collections.abc import Collection
from datetime import date, timedelta

from methodologies.engine.records import Raw
from methodologies.engine.tallies.values import interned_json

# A participant's answers and consents, each as JSON. An entry without a participant has None for both.
Household = tuple[str | None, str | None]
NOBODY: Household = (None, None)

# A stand-in's consents lie this many days after its own day.
_PAST, _FIRST_TO_COME, _TO_COME, _ENDS_LATER = range(4)


def household_of(answers: Raw, consents: object) -> Household:
    return interned_json(answers), interned_json(consents or [])


def _standing(answers: Raw, consents: list[Raw], day: str) -> str:
    """All that a rule may ask: the answers, which consents have begun and ended, and which is the first."""
    earliest = min((each["date"] for each in consents), default="")

    def seen(consent: Raw) -> Raw:
        given, ended = consent["date"], consent.get("withdrawn")
        days = {"date": _PAST if given <= day else _FIRST_TO_COME if given == earliest else _TO_COME}
        if ended:
            days["withdrawn"] = _PAST if ended <= day else _ENDS_LATER
        return {**consent, **days}

    return interned_json({**answers, "consents": list(map(seen, consents))})


def timeline(household: Household) -> tuple[list[str], list[str]]:
    """The days on which the standing changes, and the standing before the first and from each."""
    if household[0] is None or household[1] is None:
        return [], [""]
    answers, consents = json.loads(household[0]), json.loads(household[1])
    days = sorted({each[key] for each in consents for key in ("date", "withdrawn") if each.get(key)})
    return days, [_standing(answers, consents, day) for day in ("", *days)]


def stand_in_participant(standing: str, day: str, name: str, taken: Collection[str]) -> Raw:
    participant = json.loads(standing)
    for consent in participant["consents"]:
        for key in ("date", "withdrawn"):
            if isinstance(consent.get(key), int):
                consent[key] = (date.fromisoformat(day) + timedelta(consent[key])).isoformat()
    while name in taken:
        name += "#"
    return {**participant, "id": name}
