"""Whether consents recorded since certification would change a period's result."""

from dataclasses import dataclass
from decimal import Decimal

from methodologies.engine.numbers import round_half_up
from projects.models import Submission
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
    rows = report.document.project.participants.values_list("code", "answers", "consents")
    today = {code: {"id": code, **answers, "consents": consents} for code, answers, consents in rows}
    now = [today.get(each["id"], each) for each in then]
    if now == then:
        return None
    result = Evaluation.of(frozen.project_file | {"participants": now}).result
    if result is None or frozen.result is None:
        return None
    change = round_half_up(result.tonnes - frozen.result.tonnes, 9)
    return ConsentEffect(change, int(result.creditable)) if change else None
