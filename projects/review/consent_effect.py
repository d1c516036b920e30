"""Whether consents recorded since its submission would change a report's result."""

from dataclasses import dataclass
from decimal import Decimal

from methodologies.engine.numbers import round_half_up
from projects.models import Submission
from projects.participants.services import households_by_code
from projects.review.evaluation import Evaluation


@dataclass(frozen=True)
class ConsentEffect:
    change: Decimal  # of the unrounded result
    creditable: int  # as a revision would report it


def consent_effect(report: Submission) -> ConsentEffect | None:
    """The frozen report with today's consents and answers, so that nothing else enters the difference."""
    frozen = Evaluation.frozen_in(report)
    then = frozen.project_file.get("participants")
    if not then:
        return None
    today = households_by_code(report.document.project, "answers", "consents")
    now = [
        {"id": each["id"], **person["answers"], "consents": person["consents"]}
        if (person := today.get(each["id"]))
        else each
        for each in then
    ]
    if now == then:
        return None
    result = Evaluation.of(frozen.project_file | {"participants": now}).result
    if result is None or frozen.result is None:
        return None
    change = round_half_up(result.tonnes - frozen.result.tonnes, 9)
    return ConsentEffect(change, int(result.creditable)) if change else None


def consent_shortfall(submission: Submission) -> Decimal | None:
    """By how much a report under review now overstates its result."""
    effect = consent_effect(submission) if submission.next_stage and not submission.document.is_plan else None
    return -effect.change if effect and effect.change < 0 else None
