"""What missing consent costs: the engine calculates the period again as if it had been given."""

from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

from methodologies.engine.records import Raw
from projects.review.evaluation import Evaluation

# The exclusions that asking can cure, by the codes that rules give them.
_FOR_ANSWERS = "no_replaced_fuel"
_CURABLE = ("no_consent", "before_consent", "no_stove_pledge", _FOR_ANSWERS)


@dataclass(frozen=True)
class Ask:
    code: str
    count: int
    reason: str


@dataclass(frozen=True)
class MissingConsent:
    asks: list[Ask]  # those with the most entries first
    tonnes: Decimal | None  # None if the engine refuses, and `obstacle` says why
    creditable: Decimal | None
    obstacle: str
    # Entries that `tonnes` cannot include.
    unanswered: int
    anonymous: int
    withdrawn: int


def missing_consent(evaluation: Evaluation) -> MissingConsent | None:
    """Nobody who has withdrawn is to be asked, or assumed to consent."""
    file, now = evaluation.project_file, evaluation.result
    if not now or not evaluation.methodology.participant:
        return None
    left = {
        each["id"] for each in file["participants"] if any("withdrawn" in one for one in each["consents"])
    }
    lost = [
        (entry_id, evaluation.entries[entry_id].get("participant"), reason)
        for entry_id, reason in evaluation.excluded.items()
        if reason in (*_CURABLE, "after_withdrawal")
    ]
    if not lost:
        return None
    askable = [(entry_id, code, reason) for entry_id, code, reason in lost if code and code not in left]
    asked = {code for _id, code, _reason in askable}
    consent = {"date": file["period"]["from"], "method": "signature", "stove_only": True}

    def consenting(participant: Raw) -> Raw:
        return {**participant, "consents": [consent]} if participant["id"] in asked else participant

    then = (
        Evaluation.of(
            file | {"participants": list(map(consenting, file["participants"]))}, evaluation.members
        )
        if asked
        else evaluation
    )
    # Consent would not help a household that the rule leaves out for another reason.
    worthwhile = [each for each in askable if then.excluded.get(each[0]) in (None, _FOR_ANSWERS)]
    words = {each["code"]: each["reason"] for each in now.summary["exclusions"]}
    real = [
        (code, reason)
        for entry_id, _code, reason in worthwhile
        for code in evaluation.participants_of(entry_id)
        if code
    ]
    # Of several reasons, the last in this order: a tally does not keep the order of the entries.
    reasons = dict(sorted(set(real), key=lambda each: _CURABLE.index(each[1])))
    counts = Counter(code for code, _reason in real)
    weight = evaluation.weight
    return MissingConsent(
        asks=[
            Ask(code, counts[code], words[reasons[code]])
            for code in sorted(counts, key=lambda code: (-counts[code], code))
        ],
        tonnes=then.result.tonnes - now.tonnes if then.result else None,
        creditable=then.result.creditable if then.result else None,
        obstacle=then.problems[0].message if then.problems else "",
        unanswered=sum(
            weight(entry_id) for entry_id, _code, _reason in worthwhile if entry_id in then.excluded
        ),
        anonymous=sum(weight(entry_id) for entry_id, code, _reason in lost if not code),
        withdrawn=sum(weight(entry_id) for entry_id, code, _reason in lost if code in left),
    )
