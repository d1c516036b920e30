"""Short forms of what the review tests do again and again."""

from monitoring.entries.services import save_entry
from monitoring.reports.services import submit_report
from projects.plans.services import save_step
from projects.review.services import make_move
from tests import scenes


def move(actor, submission, name):
    make_move(actor=actor, submission=submission, move=name, comment="見本の理由")
    return status(submission)


def status(submission):
    return scenes.fresh(submission.document).status


def edit_step(operator, project, key, **values):
    project = scenes.fresh(project)
    return save_step(actor=operator, project=project, key=key, raw=project.plan[key] | values)


def sell(operator, period, reference="S1", **values):
    """Adds a sale, or replaces the one with that reference."""
    period = scenes.fresh(period)
    entry = period.project.entries.filter(reference=reference).first()
    raw = {"id": reference, **scenes.SALE, **values}
    return save_entry(actor=operator, period=period, kind="firewood_sale", raw=raw, entry=entry)


def resubmit(operator, period):
    return submit_report(actor=operator, period=scenes.fresh(period))
