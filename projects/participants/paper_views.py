"""Where an operator prints consent forms."""

from django.core.paginator import InvalidPage, Paginator
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from projects.models import Participant, Project
from projects.participants import paper
from projects.participants.views import project_with_participants, tab_of, visible_participant
from projects.web import Request, attachment, page_of


def _files(request: Request, project: Project) -> Paginator[Participant]:
    found = paper.recipients(project, everyone=request.GET.get("who") == "everyone")
    return Paginator(found, paper.FORMS_PER_FILE, allow_empty_first_page=False)


def _download(pdf: bytes, detail: object) -> HttpResponse:
    return attachment(pdf, _("参加同意書_%(detail)s.pdf") % {"detail": detail}, "application/pdf")


@require_safe
def forms_page(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    files = _files(request, project)
    page = page_of(request, files.page_range)
    context = {"page": page, "files": [files.page(number) for number in page]}
    return render(request, "participants/consent_forms.html", tab_of(request, project) | context)


@require_safe
def blank(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    return _download(paper.consent_forms(project, [None]), _("白紙"))


@require_safe
def batch(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    try:
        file = _files(request, project).page(request.GET.get("file", 1))
    except InvalidPage:
        raise Http404 from None
    return _download(paper.consent_forms(project, list(file)), f"{file.start_index()}-{file.end_index()}")


@require_safe
def single(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)
    participant = participant.merged_into or participant
    return _download(paper.consent_forms(participant.project, [participant]), participant)
