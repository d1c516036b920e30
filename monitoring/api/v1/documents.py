"""Plans and reports, and their submitted versions: all that a verifier can reach."""

from django.db.models import Exists, OuterRef, Prefetch, QuerySet
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from ninja import Query, Router
from pydantic import Field

from monitoring.api.errors import json_response
from monitoring.api.v1 import shapes
from monitoring.api.v1.common import GIVES_PDF, LARGEST_ID, Id, Json, Paging
from monitoring.api.v1.projects import result_response
from monitoring.certificates import views as certificate_views
from monitoring.models import Certificate
from projects.models import Document, Submission, User
from projects.review import views as review_views
from projects.review.evaluation import Evaluation
from projects.review.selectors import (
    followed_documents,
    visible_documents,
    visible_submission,
    visible_submissions,
)
from projects.web import Request

router = Router(tags=["documents"], by_alias=True)


class DocumentFilter(Paging):
    project: int = Field(0, ge=0, le=LARGEST_ID, description="Only those of this project.")


def _submissions(user: User) -> QuerySet[Submission]:
    return visible_submissions(user).select_related("certificate").defer("content_json", "certificate__pdf")


def _documents(user: User) -> QuerySet[Document]:
    return (
        visible_documents(user)
        .annotate(is_followed=Exists(followed_documents(user).filter(pk=OuterRef("pk"))))
        .prefetch_related(Prefetch("submissions", _submissions(user).order_by("version")))
    )


def _show_submission(submission: Submission) -> Json:
    certificate = getattr(submission, "certificate", None)
    return {
        "id": submission.pk,
        "document": submission.document_id,
        "version": submission.version,
        "title": submission.title,
        "submitted_at": submission.submitted_at,
        "content_sha256": submission.content_sha256,
        "sha256": submission.sha256,
        "rests_on": submission.rests_on_id,
        "certificate": certificate.number if certificate else None,
    }


def _show_document(document: Document) -> Json:
    # Of a plan that an assigned report merely rests on, a verifier learns that one version and no more.
    is_followed = vars(document)["is_followed"]
    return {
        "id": document.pk,
        "project": document.project_id,
        "kind": document.kind,
        "status": document.status if is_followed else None,
        "approved": document.approved_id if is_followed else None,
        "submissions": [_show_submission(each) for each in document.submissions.all()],
    }


@router.get("/documents", response=shapes.Page[shapes.Document])
def documents(request: Request, paging: Query[DocumentFilter]) -> Json:
    found = _documents(request.user)
    return paging.of(found.filter(project=paging.project) if paging.project else found, _show_document)


@router.get("/documents/{document_id}", response=shapes.Document)
def document(request: Request, document_id: Id) -> Json:
    return _show_document(get_object_or_404(_documents(request.user), pk=document_id))


@router.get("/submissions/{submission_id}", response=shapes.Submission)
def submission(request: Request, submission_id: Id) -> Json:
    return _show_submission(get_object_or_404(_submissions(request.user), pk=submission_id))


@router.get("/submissions/{submission_id}/pdf", openapi_extra=GIVES_PDF)
def submission_pdf(request: Request, submission_id: Id) -> HttpResponse:
    return review_views.pdf(request, submission_id)


@router.get("/submissions/{submission_id}/result", response=shapes.Result)
def submission_result(request: Request, submission_id: Id, details: bool = False) -> HttpResponse:
    """As frozen at submission; for a plan, its estimate. `details` adds the parts that name each entry."""
    return result_response(Evaluation.frozen_in(visible_submission(request.user, submission_id)), details)


@router.get("/submissions/{submission_id}/project-file", response=Json)
def submission_project_file(request: Request, submission_id: Id) -> HttpResponse:
    return json_response(Evaluation.frozen_in(visible_submission(request.user, submission_id)).project_file)


@router.get("/submissions/{submission_id}/certificate", openapi_extra=GIVES_PDF)
def submission_certificate(request: Request, submission_id: Id) -> HttpResponse:
    """Of a certified report, under a scheme that issues no credits."""
    shown = visible_submission(request.user, submission_id)
    return certificate_views.download(request, get_object_or_404(Certificate, submission=shown).pk)
