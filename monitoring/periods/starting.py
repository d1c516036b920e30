"""The monitored settings that a new period starts from."""

from typing import Any

from methodologies.engine.dates import Span
from methodologies.engine.records import Raw
from monitoring.models import Period
from projects.models import Project
from projects.review.models import APPROVED


def _monitored(project: Project, settings: Raw) -> dict[str, Any]:
    return {key: value for key, value in settings.items() if key in project.methodology.period_settings}


def superseded_settings(project: Project) -> list[dict[str, Any]]:
    """The monitored settings of the plan's earlier registered versions, where a revision has changed them."""
    in_force = project.document.approved
    if in_force is None or in_force.version == 1:
        return []
    earlier = project.document.submissions.filter(version__lt=in_force.version, events__status__in=APPROVED)
    planned = _monitored(project, project.settings_in_force)
    stated = (_monitored(project, each.content["inputs"]["settings"]) for each in earlier)
    return [settings for settings in stated if settings != planned]


def period_to_follow(project: Project, span: Span) -> Period | None:
    """The period before, unless it only repeated a version of the plan that has since been revised."""
    previous = project.periods.filter(last_day__lt=span.first).last()
    return previous if previous and previous.own_settings not in superseded_settings(project) else None


def starting_settings(project: Project, span: Span) -> dict[str, Any]:
    """Whole from one place, since a value and its source are separate settings."""
    previous = period_to_follow(project, span)
    return _monitored(project, previous.own_settings if previous else project.settings_in_force)
