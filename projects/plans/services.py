"""Creating a project and writing its plan."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies import registry
from methodologies.engine.description import by_label
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, expect_unchanged, refuse
from projects.models import Document, Project, Status, Submission, User
from projects.plans.answers import answers_of
from projects.plans.document import plan_draft
from projects.plans.estimate import estimate
from projects.plans.models import crediting_span
from projects.plans.records import Overview
from projects.plans.steps import PlanStep, plan_steps
from projects.review.services import require_editable, submit


@transaction.atomic
@in_japanese()
def create_project(*, actor: User, methodology_id: str, name: str) -> Project:
    if not actor.is_operator or actor.organisation is None:
        raise PermissionDenied
    if methodology_id not in registry.methodologies():
        refuse("unknown", "methodology", _("方法論を選んでください。"))
    if faults := Reading().faults(Overview, {"name": name}, ["name"]):
        raise Refused(faults)
    representative = {"name": actor.organisation.name, "contact": actor.name}
    plan = {"overview": {"name": name}, "parties": {"representative": representative}}
    project = Project.objects.create(
        organisation=actor.organisation, methodology_id=methodology_id, name=name, plan=plan
    )
    project.plan_document = Document.objects.create(project=project, kind=Document.Kind.PLAN)
    project.save()
    if project.methodology.participant:
        project.wordings.create(version=1, text=str(project.methodology.consent_wording))
    log.record(actor, project, "project.created", name, after={_("方法論"): methodology_id})
    return project


@transaction.atomic
@in_japanese()
def save_step(*, actor: User, project: Project, key: str, raw: Raw, seen: str | None = None) -> Project:
    """A step may be saved with values missing, but never with wrong ones."""
    actor.require_operator_of(project)
    project = Project.objects.lock(project.pk)
    require_editable(project.document)
    answers = answers_of(project)
    step, reading = plan_steps(project, answers)[key], answers.reading
    expect_unchanged(seen, step.own_part(project))
    before = by_label(step.items(project, reading))

    kept = {
        name: value
        for name, value in step.stored(project).items()
        if step.settings_keys and name not in step.keys
    }
    whole = kept | dict(raw)
    if faults := [fault for fault in _faults(project, step, whole, reading) if not fault.may_wait]:
        raise Refused(faults)
    if step.settings_keys is None:
        project.plan[key] = whole
    else:
        project.settings = whole
    project.name = project.plan["overview"].get("name", project.name)
    project.saved_steps = sorted({*project.saved_steps, key})
    project.save()
    if project.document.is_shelved:
        _set_status(actor, project.document, Status.DRAFT)
    after = by_label(step.items(project, project.plan_reading()))
    if before != after:
        log.record(actor, project, "plan.changed", step.title, before, after)
    return project


def _faults(project: Project, step: PlanStep, whole: Raw, reading: Reading) -> list[Problem]:
    faults = reading.faults(step.record, whole, step.settings_keys)
    if step.key == "estimate" and not faults:
        faults += estimate(project.methodology, reading, project.first_year, whole).row_problems
    if step.key == "crediting" and not faults and (registered := project.registered_span):
        # Monitoring periods lie inside the registered span, so a revision may only widen it.
        span = crediting_span({"crediting": whole})
        if span and span.overlap(registered) != registered:
            message = _("登録済みの期間（%(span)s）を含む期間にしてください。短くすることはできません。") % {
                "span": registered
            }
            faults.append(Problem("range", "from" if span.first > registered.first else "to", message))
    return faults


@transaction.atomic
@in_japanese()
def shelve_plan(*, actor: User, project: Project) -> None:
    """Nothing is deleted, since the audit log names the project. Saving any step takes the plan up again."""
    actor.require_operator_of(project)
    document = Project.objects.lock(project.pk).document
    if document.latest_id:
        raise NotNow(_("この書類はすでに提出されています。"))
    if not document.is_shelved:
        _set_status(actor, document, Status.WITHDRAWN)


def _set_status(actor: User, document: Document, status: Status) -> None:
    """For a plan with no version, which can have no review event."""
    before = {_("状態"): document.get_status_display()}
    document.status, document.status_since = status, timezone.now()
    document.save()
    log.record(actor, document.project, "document.moved", document, before, {_("状態"): status.label})


def submit_plan(*, actor: User, project: Project) -> Submission:
    return submit(actor=actor, document=project.document, draft_of=plan_draft)
