from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies import registry
from methodologies.engine.fields import Choice
from methodologies.engine.reading import Reading
from methodologies.engine.records import record_of
from methodologies.forms.record_form import RecordForm
from projects.lists.showing import ShownList
from projects.models import Project
from projects.plans import services
from projects.plans.document import assessment_items, plan_draft
from projects.plans.jobs import PlanPreview, SubmittingPlan
from projects.plans.lists import project_list
from projects.plans.progress import PlanProgress
from projects.plans.records import Overview
from projects.review import results
from projects.review.evaluation import Evaluation
from projects.review.services import open_moves
from projects.review.views import submit_page
from projects.tasks.views import start
from projects.web import Request, confirm_page, done, form_page, own_project, posted, visible_project


@require_safe
def projects(request: Request) -> HttpResponseBase:
    visible = Project.objects.visible_to(request.user).select_related("organisation", "plan_document")
    return ShownList(request, project_list(visible), visible).respond("plans/projects.html")


def new_project(request: Request) -> HttpResponse:
    if not request.user.is_operator:
        raise PermissionDenied
    offered = registry.by_scheme()
    record = record_of(
        {"methodology": Choice(_("方法論"), {each.id: each.title for each in offered}), "name": Overview.name}
    )
    form = RecordForm(record, Reading(), {}, posted(request))

    def save() -> HttpResponse:
        project = services.create_project(
            actor=request.user, methodology_id=form.raw["methodology"], name=form.raw["name"]
        )
        return redirect("plan-step", project.pk, "overview")

    return form_page(request, form, save, "plans/new.html", methodologies=offered)


@require_safe
def project_page(request: Request, project_id: int) -> HttpResponse:
    project = visible_project(request, project_id)
    progress, document = PlanProgress(project), project.document
    states = progress.states
    context = {
        "project": project,
        "tab": "plan",
        "document": document,
        "steps": states,
        "next_step": next((state for state in states if not state.is_done), None),
        "gaps": progress.all_gaps,
        "estimate": progress.estimate.evaluation.result if progress.estimate else None,
        "is_operator": request.user.operates(project),
        "moves": open_moves(request.user, document.latest) if document.latest else {},
    }
    return render(request, "plans/project.html", context)


def step_page(request: Request, project_id: int, key: str) -> HttpResponse:
    data = posted(request)
    project = visible_project(request, project_id) if data is None else own_project(request, project_id)
    progress = PlanProgress(project)
    if key not in progress.steps:
        raise Http404
    step, states = progress.steps[key], progress.states
    context = {"project": project, "tab": "plan", "step": step, "steps": states, "current": key}
    context["assessment"] = assessment_items(progress.assessments.get(key))
    if data is None and not (request.user.operates(project) and project.document.is_editable):
        return render(request, "plans/step.html", context | {"items": step.items(project, progress.reading)})

    pausing, checking = "_pause" in request.POST, data is None and "check" in request.GET
    stored = step.stored(project)
    form = RecordForm(
        step.record,
        progress.reading,
        stored,
        data,
        keys=step.keys,
        allow_missing=pausing,
        check_stored=checking,
    )
    if checking:
        form.show_only(progress.problems(step))

    def save() -> HttpResponse:
        saved = services.save_step(actor=request.user, project=project, key=key, raw=form.raw, seen=form.seen)
        if pausing:
            return done(request, _("保存しました。続きはいつでも入力できます。"), project)
        if PlanProgress(saved).gaps[key]:
            return done(request, _("保存しました。提出までに直すところがあります。"), f"{request.path}?check")
        following = states[[state.key for state in states].index(key) + 1]
        return done(request, _("「%(step)s」を保存しました。") % {"step": step.title}, following.url)

    return form_page(request, form, save, "plans/step.html", **context)


def _estimate(project: Project) -> Evaluation | None:
    estimate = PlanProgress(project).estimate
    return estimate.evaluation if estimate and estimate.evaluation.result else None


@require_safe
def estimate_page(request: Request, project_id: int) -> HttpResponse:
    project = visible_project(request, project_id)
    evaluation = _estimate(project)
    if evaluation is None:
        return redirect("plan-step", project.pk, "estimate")
    context = {"project": project, "tab": "plan", **results.result_context(request, evaluation)}
    return render(request, "plans/estimate.html", context)


@require_safe
def estimate_term(request: Request, project_id: int, term_id: str) -> HttpResponse:
    project = visible_project(request, project_id)
    evaluation = _estimate(project)
    if evaluation is None:
        raise Http404
    return results.term_page(
        request,
        evaluation,
        term_id,
        is_estimate=True,
        project=project,
        back=reverse("estimate", args=[project.pk]),
    )


@require_safe
def plan_preview(request: Request, project_id: int) -> HttpResponseBase:
    return start(request, PlanPreview(request.user, project_id=project_id))


def shelve_plan(request: Request, project_id: int) -> HttpResponse:
    project = own_project(request, project_id)

    def shelve() -> HttpResponse:
        services.shelve_plan(actor=request.user, project=project)
        return done(request, _("下書きを取り下げました。"), "home")

    return confirm_page(
        request,
        shelve,
        title=_("下書きの取り下げ"),
        intro=_(
            "プロジェクトの一覧から外れ、ホームで入力を促さなくなります。入力した内容は残り、どれかの項目を保存すると下書きに戻ります。"
        ),
        button=_("取り下げる"),
        destructive=False,
        back=project.get_absolute_url(),
        project=project,
        tab="plan",
    )


def submit_plan(request: Request, project_id: int) -> HttpResponseBase:
    work = SubmittingPlan(request.user, project_id=project_id)
    return submit_page(request, work, lambda: plan_draft(work.project.document))
