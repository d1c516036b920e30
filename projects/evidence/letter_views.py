"""The letters that a methodology helps to write, as evidence to be signed."""

from typing import IO

from django.http import Http404, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.dossier import Letter
from methodologies.engine.records import Raw
from methodologies.forms.record_form import RecordForm
from projects.models import Project
from projects.pdf.rendering import render_pdf
from projects.tasks.progress import Progress
from projects.tasks.views import start
from projects.tasks.work import Download
from projects.web import Request, own_project, posted


def _declared_letter(project: Project, key: str) -> Letter:
    declared = next((each for each in project.methodology.letters if each.key == key), None)
    if declared is None:
        raise Http404
    return declared


class FilledLetter(Download):
    def find(self, project_id: int, key: str, raw: Raw) -> None:
        self.project = self.own_project(project_id)
        self.declared, self.raw = _declared_letter(self.project, key), raw
        self.title, self.back = self.declared.title, reverse("letter", args=[project_id, key])

    def write(self, file: IO[bytes], progress: Progress) -> str:
        text = self.declared.write(self.project.plan_reading().load(self.declared.record, self.raw))
        file.write(render_pdf("pdf/letter.html", {"title": self.title, "letter": text}))
        return f"{self.title}.pdf"


def letter(request: Request, project_id: int, key: str) -> HttpResponseBase:
    project = own_project(request, project_id)
    declared = _declared_letter(project, key)
    form = RecordForm(declared.record, project.plan_reading(), {}, posted(request))
    if form.is_valid():
        return start(request, FilledLetter(request.user, project_id=project_id, key=key, raw=form.raw))
    back = reverse("evidence", args=[project.plan_document_id])
    words = {"title": declared.title, "intro": declared.intro, "button": _("PDF を作る")}
    return render(request, "form.html", {"form": form, "back": back, "project": project, **words})
