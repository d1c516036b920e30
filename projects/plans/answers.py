"""A project's plan in the form that a methodology's declarations ask about."""

from decimal import Decimal

from methodologies.engine.dossier import Answers
from methodologies.engine.reading import Reading
from projects.models import Project


def answers_of(project: Project, reading: Reading | None = None) -> Answers:
    plan = project.plan
    subsidies = plan.get("subsidies", {})
    return Answers(
        reading=reading or project.plan_reading(),
        sections={section.key: plan.get(section.key, {}) for section in project.methodology.sections},
        estimate=[{"kind": kind, **row} for kind, rows in plan.get("estimate", {}).items() for row in rows],
        subsidised=subsidies.get("received") == "yes",
        subsidy_yen=sum((Decimal(each.get("yen", 0)) for each in subsidies.get("subsidies", [])), Decimal(0)),
    )
