"""A project's entries."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Query, Router, Status
from pydantic import Field

from monitoring.api import entry_writing
from monitoring.api.bodies import body_of, without_fixed
from monitoring.api.retries import once
from monitoring.api.v1 import shapes
from monitoring.api.v1.common import (
    GIVES_VERSION,
    KEY,
    LARGEST_ID,
    STORABLE_TEXT,
    VERSION,
    Id,
    Json,
    one_named,
    takes,
)
from monitoring.api.v1.participants import OfParticipant
from monitoring.api.versions import changing, expect_version, versioned
from monitoring.entries import services
from monitoring.entries.records import editable_part
from monitoring.models import Entry
from projects.models import Project
from projects.web import Request, own_project, visible_project

router = Router(tags=["entries"], by_alias=True)
_ONE = "/projects/{project_id}/entries/{path:entry_id}"


class EntryFilter(OfParticipant):
    kind: str = Field("", pattern=STORABLE_TEXT)
    period: int = Field(0, ge=0, le=LARGEST_ID, description="Only those that bear on this period.")


def _show(entry: Entry) -> Json:
    return {"id": entry.reference, "kind": entry.kind} | editable_part(entry)


def _one(project: Project, reference: str) -> Entry:
    return one_named(project.entries.all(), "reference", reference)


@router.get("/projects/{project_id}/entries", response=shapes.Page[shapes.Entry])
def entries(request: Request, project_id: Id, paging: Query[EntryFilter]) -> Json:
    project = visible_project(request, project_id)
    found = Entry.objects.filter(project=project)
    if paging.period:
        found = found.bearing_on(get_object_or_404(project.periods, pk=paging.period))
    if paging.kind:
        found = found.filter(kind=paging.kind)
    if paging.participant:
        found = found.filter(participant__code=paging.participant)
    return paging.of(found.select_related("participant"), _show)


@router.post(
    "/projects/{project_id}/entries",
    response={201: shapes.EntriesAdded},
    openapi_extra=takes("NewEntries", KEY),
)
def add_entries(request: Request, project_id: Id) -> HttpResponse:
    """All or nothing. An id that is stored is left alone if it says the same, and refused if it does not."""
    project = own_project(request, project_id)
    return once(
        request, lambda body: entry_writing.add_entries(actor=request.user, project=project, raw=body)
    )


@router.get(_ONE, response=shapes.Entry, openapi_extra=GIVES_VERSION)
def entry(request: Request, project_id: Id, entry_id: str) -> HttpResponse:
    return versioned(_show(_one(visible_project(request, project_id), entry_id)))


@router.put(_ONE, response=shapes.Entry, openapi_extra=takes("Entry", VERSION) | GIVES_VERSION)
def change_entry(request: Request, project_id: Id, entry_id: str) -> HttpResponse:
    """Replaces all but the kind. A key that is left out is cleared."""
    with changing(request, visible_project(request, project_id)):
        project = visible_project(request, project_id)
        found = _one(project, entry_id)
        expect_version(request, _show(found))
        raw = without_fixed(body_of(request), _show(found), "kind")
        return versioned(_show(entry_writing.EntryWriter(request.user, project).replace(found, raw)))


@router.delete(_ONE, response={204: None}, openapi_extra=takes("", VERSION))
def delete_entry(request: Request, project_id: Id, entry_id: str) -> Status[None]:
    project = visible_project(request, project_id)
    with changing(request, project):
        found = _one(project, entry_id)
        expect_version(request, _show(found))
        period = entry_writing.EntryWriter(request.user, project).period_for(found.kind, found.as_raw())
        services.delete_entry(actor=request.user, period=period, entry=found)
    return Status(204, None)
