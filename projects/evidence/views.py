from typing import IO

from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.engine.dossier import Letter
from methodologies.engine.records import Raw
from methodologies.forms.record_form import RecordForm
from projects.evidence import services
from projects.evidence.checklist import checklist, items_of
from projects.evidence.forms import EvidenceForm
from projects.file_names import safe_file_name
from projects.models import Document, Evidence, Project
from projects.pdf.rendering import render_pdf
from projects.plans.progress import PlanProgress
from projects.review.pages import tab_for
from projects.review.selectors import may_download, working_documents
from projects.tasks.progress import Progress
from projects.tasks.views import start
from projects.tasks.work import Download
from projects.web import Request, confirm_page, done, form_page, own_project, posted


def _document(request: Request, document_id: int) -> Document:
    return get_object_or_404(working_documents(request.user), pk=document_id)


@require_safe
def checklist_page(request: Request, document_id: int) -> HttpResponse:
    document = _document(request, document_id)
    context = {
        "document": document,
        "project": document.project,
        "tab": tab_for(document),
        "period": getattr(document, "period", None),
        "rows": checklist(document),
        "steps": PlanProgress(document.project).states if document.is_plan else None,
        "current": "evidence",
        "can_edit": request.user.operates(document.project) and document.is_editable,
    }
    return render(request, "evidence/checklist.html", context)


def attach(request: Request, document_id: int, item: str) -> HttpResponse:
    document = _document(request, document_id)
    request.user.require_operator_of(document.project)
    declared = items_of(document).get(item)
    if declared is None:
        raise Http404
    form = EvidenceForm(posted(request), request.FILES or None)
    if not declared.deferrable:
        del form.fields["note"]
    back = f"{reverse('evidence', args=[document.pk])}#item-{item}"

    def save() -> HttpResponse:
        services.attach_evidence(actor=request.user, document=document, item=item, **form.cleaned_data)
        return done(request, _("%(number)sに添付しました。") % {"number": declared.number}, back)

    title = _("%(number)s「%(title)s」") % vars(declared)
    return form_page(
        request,
        form,
        save,
        title=title,
        intro=declared.hint,
        button=_("添付する"),
        back=back,
        project=document.project,
        tab=tab_for(document),
    )


@require_safe
def download(request: Request, evidence_id: int) -> FileResponse:
    evidence = get_object_or_404(Evidence, pk=evidence_id)
    if not evidence.file or not may_download(request.user, evidence):
        raise Http404
    name = safe_file_name(evidence.name)
    return FileResponse(
        evidence.file.open("rb"), as_attachment=True, filename=name, content_type="application/octet-stream"
    )


def remove(request: Request, evidence_id: int) -> HttpResponse:
    evidence = get_object_or_404(Evidence, document__in=working_documents(request.user), pk=evidence_id)
    request.user.require_operator_of(evidence.project)
    back = reverse("evidence", args=[evidence.document_id])

    def save() -> HttpResponse:
        services.remove_evidence(actor=request.user, evidence=evidence)
        return done(request, _("資料を取り外しました。"), back)

    intro = _("「%(name)s」を添付資料から外します。提出済みの版には残ります。") % {"name": evidence}
    return confirm_page(
        request,
        save,
        title=_("資料の取り外し"),
        intro=intro,
        button=_("取り外す"),
        back=back,
        project=evidence.project,
    )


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
