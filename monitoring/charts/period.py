"""The charts on a period's page."""

from methodologies.engine.description import Item
from monitoring.charts.monthly import monthly_items
from monitoring.models import Period
from projects.charts.items import frozen_charts
from projects.charts.results import plan_against_actual, waterfall
from projects.review.evaluation import Evaluation


def result_charts(period: Period, evaluation: Evaluation) -> list[Item]:
    plan = period.project.document.approved
    assert plan and evaluation.result
    summary = evaluation.result.summary
    return [*waterfall(summary), plan_against_actual(summary, plan.content["result"])]


def period_charts(period: Period, evaluation: Evaluation) -> dict[str, list[Item]]:
    """A submitted period shows those of its report, although the plan may have been revised since."""
    document = period.document
    if document.latest and not document.is_editable:
        return frozen_charts(document.latest.content)
    if evaluation.result is None:
        return {}
    return {"charts": result_charts(period, evaluation), "monthly": monthly_items(evaluation)}
