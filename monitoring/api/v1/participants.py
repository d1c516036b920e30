"""Participants, and their consents and withdrawals."""

from django.http import HttpResponse
from django.utils.translation import gettext_lazy as _
from ninja import Query, Router, Status
from pydantic import Field

from methodologies.engine.fields import Identifier
from methodologies.engine.reading import Reading
from methodologies.engine.records import Record
from monitoring.api.bodies import body_of, checked, without_fixed
from monitoring.api.retries import once
from monitoring.api.v1 import shapes
from monitoring.api.v1.common import (
    GIVES_VERSION,
    KEY,
    REQUIRED_KEY,
    STORABLE_TEXT,
    VERSION,
    Id,
    Json,
    Paging,
    one_named,
    takes,
)
from monitoring.api.versions import changing, expect_version, versioned
from projects.models import ConsentEvent, Participant, Project
from projects.participants import consent, records, services
from projects.participants.pages import project_with_participants
from projects.web import Request

router = Router(tags=["participants"], by_alias=True)
_ONE = "/projects/{project_id}/participants/{path:participant_id}"


class Whose(Record):
    participant = Identifier(_("参加者ID"))


class OfParticipant(Paging):
    participant: str = Field("", pattern=STORABLE_TEXT, description="Only those of this participant.")


def _show(participant: Participant) -> Json:
    kept = participant.merged_into
    return {
        "id": participant.code,
        **records.as_raw(participant),
        "consents": participant.consents,
        "merged_into": kept.code if kept else None,
    }


def _show_line(event: ConsentEvent) -> Json:
    return {
        "id": event.pk,
        "participant": event.participant.code,
        "kind": event.kind,
        "date": event.date.isoformat(),
        "method": event.method or None,
        "wording": str(event.wording.version) if event.wording else None,
        "stove_only": event.stove_only,
        "earlier_sales_traceable": event.earlier_sales_traceable,
        "about": event.about_id,
    }


def _one(project: Project, code: str) -> Participant:
    return one_named(project.participants.all(), "code", code)


def _named_in(project: Project, body: Json) -> tuple[Participant, Json]:
    """The participant, following a merge, and the rest of the body."""
    code = checked(Whose, {"participant": body.get("participant")}, Reading())["participant"]
    rest = {key: value for key, value in body.items() if key != "participant"}
    return services.with_code(project, code, "participant"), rest


@router.get("/projects/{project_id}/participants", response=shapes.Page[shapes.Participant])
def participants(request: Request, project_id: Id, paging: Query[Paging]) -> Json:
    project = project_with_participants(request, project_id)
    return paging.of(project.participants.select_related("merged_into"), _show)


@router.post(
    "/projects/{project_id}/participants",
    response={201: shapes.ParticipantAdded},
    openapi_extra=takes("NewParticipant", KEY),
)
def add_participant(request: Request, project_id: Id) -> HttpResponse:
    """With their first consent, if they have given one."""
    project = project_with_participants(request, project_id, own=True)

    def act(body: Json) -> Json:
        raw = checked(records.new_participant_record(project), body, records.participant_reading(project))
        return {"id": services.add_participant(actor=request.user, project=project, raw=raw).code}

    return once(request, act)


@router.get(_ONE, response=shapes.Participant, openapi_extra=GIVES_VERSION)
def participant(request: Request, project_id: Id, participant_id: str) -> HttpResponse:
    return versioned(_show(_one(project_with_participants(request, project_id), participant_id)))


@router.put(
    _ONE, response=shapes.Participant, openapi_extra=takes("ParticipantChange", VERSION) | GIVES_VERSION
)
def change_participant(request: Request, project_id: Id, participant_id: str) -> HttpResponse:
    """Replaces the personal details and the answers. A key that is left out is cleared."""
    project = project_with_participants(request, project_id)
    with changing(request, project):
        found = _one(project, participant_id)
        expect_version(request, _show(found))
        body = without_fixed(body_of(request), _show(found), "id", "consents", "merged_into")
        raw = checked(records.participant_record(project), body, records.participant_reading(project))
        services.change_participant(actor=request.user, participant=found, raw=raw)
        return versioned(_show(_one(project, participant_id)))


@router.delete(_ONE, response={204: None}, openapi_extra=takes("", VERSION))
def delete_participant(request: Request, project_id: Id, participant_id: str) -> Status[None]:
    """Only one who has neither a consent history nor entries."""
    project = project_with_participants(request, project_id)
    with changing(request, project):
        found = _one(project, participant_id)
        expect_version(request, _show(found))
        services.delete_participant(actor=request.user, participant=found)
    return Status(204, None)


@router.get("/projects/{project_id}/wordings", response=shapes.Page[shapes.Wording])
def wordings(request: Request, project_id: Id, paging: Query[Paging]) -> Json:
    """The texts to which participants consent. The last is the current one."""
    found = project_with_participants(request, project_id).wordings.all()
    return paging.of(found, lambda wording: {"version": str(wording.version), "text": wording.text})


@router.get("/projects/{project_id}/consents", response=shapes.Page[shapes.ConsentLine])
def consents(request: Request, project_id: Id, paging: Query[OfParticipant]) -> Json:
    """The consent history, with its withdrawals and corrections."""
    lines = ConsentEvent.objects.filter(participant__project=project_with_participants(request, project_id))
    if paging.participant:
        lines = lines.filter(participant__code=paging.participant)
    return paging.of(lines.select_related("participant", "wording"), _show_line)


@router.post(
    "/projects/{project_id}/consents",
    response={201: shapes.ConsentLine},
    openapi_extra=takes("NewConsent", REQUIRED_KEY, VERSION | {"required": False}),
)
def record_consent(request: Request, project_id: Id) -> HttpResponse:
    """Answers that are left out stay as they are. Changing one needs the participant's ETag in If-Match."""
    project = project_with_participants(request, project_id, own=True)

    def act(body: Json) -> Json:
        with changing(request, project):
            found, rest = _named_in(project, body)
            reading = records.participant_reading(project)
            raw = checked(records.consent_record(project), found.answers | rest, reading)
            if any(raw.get(key) != answer for key, answer in found.answers.items()):
                expect_version(request, _show(found))
            return _show_line(consent.record_consent(actor=request.user, participant=found, raw=raw))

    return once(request, act, needs_key=True)


@router.post(
    "/projects/{project_id}/withdrawals",
    response={201: shapes.ConsentLine},
    openapi_extra=takes("NewWithdrawal", REQUIRED_KEY),
)
def record_withdrawal(request: Request, project_id: Id) -> HttpResponse:
    """Records a withdrawal. Sales from that day on do not count."""
    project = project_with_participants(request, project_id, own=True)

    def act(body: Json) -> Json:
        found, rest = _named_in(project, body)
        raw = checked(records.Withdrawal, rest, Reading())
        return _show_line(consent.record_withdrawal(actor=request.user, participant=found, raw=raw))

    return once(request, act, needs_key=True)
