from django.http import FileResponse, Http404, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from projects.evidence import services
from projects.evidence.checklist import checklist, items_of
from projects.evidence.forms import EvidenceForm
from projects.models import Document, Evidence
from projects.plans.progress import PlanProgress
from projects.review.pages import tab_for
from projects.review.selectors import may_download, working_documents
from projects.web import Request, confirm_page, done, form_page, posted, stored_attachment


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
    return stored_attachment(evidence.file, evidence.name)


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
