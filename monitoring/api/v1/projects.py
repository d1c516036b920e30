"""Projects, their periods and the periods' results."""

from django.http import HttpResponse
from django.utils.translation import gettext as _
from ninja import Query, Router, Status

from methodologies.engine import inputs
from methodologies.engine.containers import as_map
from methodologies.engine.problems import Invalid, Refused
from methodologies.engine.reading import Reading
from monitoring.api.bodies import body_of, checked, tidied, without_fixed
from monitoring.api.errors import errors_response, inside, json_response
from monitoring.api.retries import once
from monitoring.api.v1 import shapes
from monitoring.api.v1.common import GIVES_VERSION, KEY, VERSION, Id, Json, Paging, show_organisation, takes
from monitoring.api.versions import changing, expect_version, versioned
from monitoring.models import Period
from monitoring.periods import services
from monitoring.periods.evaluation import shown_evaluation
from monitoring.periods.views import visible_period
from projects.errors import refuse
from projects.models import Project
from projects.review.evaluation import Evaluation
from projects.web import Request, own_project, visible_project

router = Router(tags=["projects"], by_alias=True)


def _show_project(project: Project) -> Json:
    return {
        "id": project.pk,
        "name": project.name,
        "organisation": show_organisation(project.organisation),
        "methodology": project.methodology_id,
        "document": project.document.pk,
        "status": project.document.status,
    }


def _show_period(period: Period) -> Json:
    return {
        "id": period.pk,
        "project": period.project_id,
        **period.dates,
        "document": period.document_id,
        "status": period.document.status,
        "settings": period.own_settings,
    }


def result_response(evaluation: Evaluation, details: bool) -> HttpResponse:
    if evaluation.result is None:
        return errors_response(409, [problem.as_json() for problem in evaluation.problems])
    return json_response(evaluation.result.as_json() if details else evaluation.result.summary)


@router.get("/me", response=shapes.User)
def me(request: Request) -> Json:
    """The user for whom the token acts."""
    user = request.user
    return {
        "username": user.username,
        "role": user.role,
        "organisation": show_organisation(user.organisation),
    }


@router.get("/projects", response=shapes.Page[shapes.Project])
def projects(request: Request, paging: Query[Paging]) -> Json:
    """A verifier gets none, and starts from the documents."""
    visible = Project.objects.visible_to(request.user).select_related("organisation", "plan_document")
    return paging.of(visible, _show_project)


@router.get("/projects/{project_id}", response=shapes.ProjectInFull)
def project(request: Request, project_id: Id) -> Json:
    found = visible_project(request, project_id)
    span = found.registered_span
    days = {"from": span.first, "to": span.last} if span else None
    return _show_project(found) | {"crediting_period": days, "settings": found.settings_in_force}


@router.get("/projects/{project_id}/periods", response=shapes.Page[shapes.Period])
def periods(request: Request, project_id: Id, paging: Query[Paging]) -> Json:
    return paging.of(visible_project(request, project_id).periods.select_related("document"), _show_period)


@router.post(
    "/projects/{project_id}/periods", response={201: shapes.Period}, openapi_extra=takes("NewPeriod", KEY)
)
def open_period(request: Request, project_id: Id) -> HttpResponse:
    found = own_project(request, project_id)

    def act(body: Json) -> Json:
        raw = checked(inputs.Period, body, Reading())
        return _show_period(services.open_period(actor=request.user, project=found, raw=raw))

    return once(request, act)


@router.get("/periods/{period_id}", response=shapes.Period, openapi_extra=GIVES_VERSION)
def period(request: Request, period_id: Id) -> HttpResponse:
    return versioned(_show_period(visible_period(request, period_id)))


def _own_settings(period: Period, written: object) -> Json:
    if written is None:
        refuse("missing", "", _("この期間の設定を入れてください。"))
    reading = period.reading()
    try:
        settings = tidied(period.project.methodology.settings.fields, as_map(written), "", reading)
    except Invalid as fault:
        refuse(fault.code, "", fault.message)
    if reading.problems:
        raise Refused(reading.problems)
    return settings


@router.put(
    "/periods/{period_id}",
    response=shapes.Period,
    openapi_extra=takes("PeriodChange", VERSION) | GIVES_VERSION,
)
def change_period(request: Request, period_id: Id) -> HttpResponse:
    """Replaces the days and the monitored settings."""
    with changing(request, visible_period(request, period_id).project):
        found = visible_period(request, period_id)
        current = _show_period(found)
        expect_version(request, current)
        body = without_fixed(body_of(request), current, "id", "project", "document", "status")
        written = body.pop("settings", None)
        if (days := checked(inputs.Period, body, Reading())) != found.dates:
            services.change_days(actor=request.user, period=found, raw=days)
        with inside("settings"):
            if (settings := _own_settings(found, written)) != found.own_settings:
                services.change_settings(actor=request.user, period=found, raw=settings)
        return versioned(_show_period(visible_period(request, period_id)))


@router.delete("/periods/{period_id}", response={204: None}, openapi_extra=takes("", VERSION))
def delete_period(request: Request, period_id: Id) -> Status[None]:
    with changing(request, visible_period(request, period_id).project):
        found = visible_period(request, period_id)
        expect_version(request, _show_period(found))
        services.delete_period(actor=request.user, period=found)
    return Status(204, None)


@router.get("/periods/{period_id}/result", response={200: shapes.Result, 409: shapes.Errors})
def period_result(request: Request, period_id: Id, details: bool = False) -> HttpResponse:
    """As the period's page shows it. `details` adds the parts that name each entry.

    If the period cannot be calculated, the errors name places in its project file.
    """
    return result_response(shown_evaluation(visible_period(request, period_id), whole=details), details)


@router.get("/periods/{period_id}/project-file", response=Json)
def period_project_file(request: Request, period_id: Id) -> HttpResponse:
    return json_response(shown_evaluation(visible_period(request, period_id), whole=True).project_file)
