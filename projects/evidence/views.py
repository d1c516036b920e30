from typing import IO, Any

from django import forms
from django.http import FileResponse, Http404, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.engine.dossier import Letter
from methodologies.engine.records import Raw
from methodologies.forms.help import help_text
from methodologies.forms.record_form import RecordForm
from projects.evidence import services, uploads
from projects.evidence.checklist import checklist, items_of
from projects.models import Document, Evidence, Project
from projects.pdf.rendering import render_pdf
from projects.plans.progress import step_list
from projects.review.selectors import may_download, working_documents
from projects.tasks.progress import Progress
from projects.tasks.views import start
from projects.tasks.work import Download
from projects.web import (
    Request,
    confirm_page,
    done,
    form_page,
    own_project,
    posted,
    safe_file_name,
)


def upload_field(label: Any) -> forms.FileField:
    hint = format_lazy(_("PDF、写真、Office 文書など。{} MB まで。"), uploads.LARGEST_MEGABYTES)
    widget = forms.FileInput({"accept": ",".join(uploads.EXTENSIONS)})
    return forms.FileField(label=label, required=False, help_text=hint, widget=widget)


class EvidenceForm(forms.Form):
    file = upload_field(_("ファイル"))
    note = forms.CharField(
        label=_("準備状況（資料がまだないとき）"),
        help_text=help_text(example=_("申請中で、6月に届く予定です。")),
        required=False,
        max_length=1000,
        widget=forms.Textarea({"rows": 2}),
    )


def _document(request: Request, document_id: int) -> Document:
    return get_object_or_404(working_documents(request.user), pk=document_id)


@require_safe
def checklist_page(request: Request, document_id: int) -> HttpResponse:
    document = _document(request, document_id)
    context = {
        "document": document,
        "project": document.project,
        "tab": "plan" if document.is_plan else "monitoring",
        "rows": checklist(document),
        "steps": step_list(document.project) if document.is_plan else None,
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

    title = f"{declared.number} {declared.title}"
    return form_page(
        request,
        form,
        save,
        title=title,
        intro=declared.hint,
        button=_("添付する"),
        back=back,
        project=document.project,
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
        self.project = get_object_or_404(Project.objects.visible_to(self.user), pk=project_id)
        self.user.require_operator_of(self.project)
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
