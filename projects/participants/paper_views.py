"""Where an operator prints consent forms."""

from collections.abc import Iterable
from typing import IO

from django.core.paginator import InvalidPage, Paginator
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from projects.errors import NotNow
from projects.models import Participant, Project
from projects.participants import paper
from projects.participants.pages import project_with_participants, tab_of, visible_participant
from projects.tasks.progress import Progress
from projects.tasks.views import start
from projects.tasks.work import Download
from projects.web import Request, page_of


def _files(request: Request, project: Project) -> Paginator[Participant]:
    found = paper.recipients(project, everyone=request.GET.get("who") == "everyone")
    return Paginator(found, paper.FORMS_PER_FILE, allow_empty_first_page=False)


class ConsentForms(Download):
    """Without participants, one blank form."""

    def find(self, project_id: int, participant_ids: list[int], detail: str) -> None:
        self.project = self.own_project(project_id)
        self.ids, self.detail, self.pages = participant_ids, detail, len(participant_ids)
        self.title, self.back = _("参加同意書"), reverse("consent-forms", args=[project_id])

    def write(self, file: IO[bytes], progress: Progress) -> str:
        people = list(self.project.participants.filter(pk__in=self.ids, merged_into=None))
        if len(people) < len(self.ids):
            raise NotNow(_("参加者の名簿が変わりました。前の画面に戻って、選び直してください。"))
        file.write(paper.consent_forms(self.project, people or [None]))
        return _("参加同意書_%(detail)s.pdf") % {"detail": self.detail}


def _download(
    request: Request, project: Project, people: Iterable[Participant], detail: str
) -> HttpResponseBase:
    ids = [each.pk for each in people]
    return start(
        request, ConsentForms(request.user, project_id=project.pk, participant_ids=ids, detail=detail)
    )


@require_safe
def forms_page(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    files = _files(request, project)
    page = page_of(request, files.page_range)
    context = {"page": page, "files": [files.page(number) for number in page]}
    return render(request, "participants/consent_forms.html", tab_of(request, project) | context)


@require_safe
def blank(request: Request, project_id: int) -> HttpResponseBase:
    project = project_with_participants(request, project_id, own=True)
    return _download(request, project, [], _("白紙"))


@require_safe
def batch(request: Request, project_id: int) -> HttpResponseBase:
    project = project_with_participants(request, project_id, own=True)
    try:
        file = _files(request, project).page(request.GET.get("file", 1))
    except InvalidPage:
        raise Http404 from None
    return _download(request, project, file, f"{file.start_index()}-{file.end_index()}")


@require_safe
def single(request: Request, participant_id: int) -> HttpResponseBase:
    participant = visible_participant(request, participant_id, own=True)
    participant = participant.merged_into or participant
    return _download(request, participant.project, [participant], participant.code)
