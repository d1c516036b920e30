"""A stored period as a project file, and its result."""

from typing import Any

from monitoring.models import Entry, Period
from projects.review.evaluation import Evaluation, build_project_file


def project_file_of(period: Period) -> dict[str, Any]:
    """Households appear by id only, and entries without their notes."""
    project = period.project
    participants = [
        {"id": code, **answers, "consents": consents}
        for code, answers, consents in project.participants.values_list("code", "answers", "consents")
    ]
    entries = list(Entry.objects.bearing_on(period).order_by("first_day", "pk").as_raw())
    return build_project_file(
        project.methodology, period.span, period.settings, period.reading().defaults, participants, entries
    )


def live_evaluation(period: Period) -> Evaluation:
    return Evaluation.of(project_file_of(period))


def shown_evaluation(period: Period) -> Evaluation:
    """While a report is submitted or approved, the period shows that version, whatever changed since."""
    document = period.document
    return (
        live_evaluation(period)
        if document.is_editable or not document.latest
        else Evaluation.frozen_in(document.latest)
    )
