"""Turning an estimate into a draft project."""

from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.description import by_label
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.estimator.figures import Figure
from projects.models import Project, User
from projects.plans.answers import answers_of
from projects.plans.services import create_project
from projects.plans.steps import plan_steps


@transaction.atomic
@in_japanese()
def draft_from_estimate(*, actor: User, figure: Figure) -> Project:
    """No step counts as saved: the plan then leads the operator past each of the estimator's assumptions."""
    methodology, year = figure.offer.methodology, figure.year
    name = _("%(title)s（試算から作成）") % {"title": methodology.title}
    project = create_project(actor=actor, methodology_id=methodology.id, name=name)
    before = _in_words(project)
    project.settings = dict(figure.sketch.settings)
    project.plan["crediting"] = {"from": year.first.isoformat(), "to": year.last.isoformat()}
    project.plan["estimate"] = dict(figure.sketch.rows)
    project.save()
    log.record(actor, project, "plan.changed", _("試算の内容"), before, _in_words(project))
    return project


def _in_words(project: Project) -> dict[str, str]:
    answers = answers_of(project)
    return by_label(
        [
            {"label": str(step.title), "items": step.items(project, answers.reading)}
            for step in plan_steps(project, answers).values()
            if step.settings_keys or step.key in ("crediting", "estimate")
        ]
    )
