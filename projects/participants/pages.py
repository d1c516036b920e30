"""What the pages about participants have in common."""

from collections.abc import Callable, Iterable
from typing import Any

from django.http import Http404
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext_lazy as _

from methodologies.engine.description import Item, describe, in_one_line
from methodologies.forms.record_form import RecordForm
from projects.evidence.forms import upload_field
from projects.models import Participant, Project
from projects.participants import records
from projects.web import Request, visible_project


class FormWithScan(RecordForm):
    scan = upload_field(_("署名された同意書の写し（任意）"))


def project_with_participants(request: Request, project_id: int, *, own: bool = False) -> Project:
    project = visible_project(request, project_id)
    if project.methodology.participant is None:
        raise Http404
    if own:
        request.user.require_operator_of(project)
    return project


def visible_participant(request: Request, participant_id: int, *, own: bool = False) -> Participant:
    participant = get_object_or_404(
        Participant, project__in=Project.objects.visible_to(request.user), pk=participant_id
    )
    if own:
        request.user.require_operator_of(participant.project)
    return participant


def tab_of(request: Request, project: Project) -> dict[str, Any]:
    return {"project": project, "tab": "participants", "is_operator": request.user.operates(project)}


def with_answers(
    project: Project, people: Iterable[Participant], shown_as: Callable[[list[Item]], str] = in_one_line
) -> list[tuple[Participant, str]]:
    questions, reading = records.answers_record(project), records.participant_reading(project)
    words: dict[str, str] = {}  # most households answer alike

    def in_words(answers: dict[str, Any]) -> str:
        if (key := repr(answers)) not in words:
            words[key] = shown_as(describe(questions, answers, reading))
        return words[key]

    return [(each, in_words(each.answers)) for each in people]
