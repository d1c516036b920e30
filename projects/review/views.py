"""The pages of a submitted version."""

from collections.abc import Callable
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.http import require_safe

from projects.models import PublicComment, Submission, User
from projects.review import results, services
from projects.review.briefing import briefing
from projects.review.comparison import Comparison
from projects.review.consent_effect import consent_shortfall
from projects.review.drafts import Draft
from projects.review.evaluation import Evaluation
from projects.review.findings.services import takes_findings
from projects.review.jobs import Dossier, Submitting
from projects.review.matches.selectors import matched_subjects
from projects.review.moves import obstacles
from projects.review.notices.services import mark_read
from projects.review.pages import frame, tab_for
from projects.review.parties import administers, reviews
from projects.review.selectors import followed_documents, visible_submission, visible_submissions
from projects.tasks.views import start
from projects.web import Request, attachment, page_of


def _earlier(user: User, shown: Submission) -> QuerySet[Submission]:
    return visible_submissions(user).filter(document=shown.document, version__lt=shown.version)


def _review_context(user: User, shown: Submission, evaluation: Evaluation) -> dict[str, Any]:
    """For those who take part in this document's review."""
    document = shown.document
    is_current = document.latest_id == shown.pk
    context: dict[str, Any] = {
        "follows": True,
        "is_current": is_current,
        "moves": services.open_moves(user, shown),
        "obstacles": obstacles(shown) if shown.next_stage else [],
        "consent_shortfall": consent_shortfall(shown),
        "findings": document.findings.select_related("raised_by"),
        "comment_count": PublicComment.objects.filter(submission__document=document).count(),
        "may_assign": administers(user, document) and (shown.needs_verifier or document.verifier_id),
    }
    if reviews(user, document):
        context["briefing"] = briefing(shown, evaluation)
        context["match_count"] = matched_subjects(shown).count()
        context["has_subjects"] = shown.subjects.exists()
        if takes_findings(shown):
            context["finding_url"] = reverse("finding-new", args=[shown.pk])
    return context


@require_safe
def submission(request: Request, submission_id: int) -> HttpResponse:
    user = request.user
    shown = visible_submission(user, submission_id)
    mark_read(actor=user, path=request.path)
    evaluation, previous = Evaluation.frozen_in(shown), _earlier(user, shown).first()
    events = list(shown.events.select_related("actor__organisation").order_by("pk"))
    reached = {event.status for event in events}
    context = {
        **frame(shown),
        "content": shown.content,
        "events": events,
        "stages": [(stage, stage in reached) for stage in shown.stages],
        "comparison": previous and Comparison(previous, shown),
        **results.result_context(request, evaluation),
    }
    if followed_documents(user).filter(pk=shown.document_id).exists():
        context |= _review_context(user, shown, evaluation)
    return render(request, "review/submission.html", context)


@require_safe
def changes(request: Request, submission_id: int) -> HttpResponse:
    """Against the version before, or the one that `?with=` names."""
    shown = visible_submission(request.user, submission_id)
    earlier = {str(each.version): each for each in _earlier(request.user, shown)}
    if "with" in request.GET and request.GET["with"] not in earlier:
        raise Http404
    context = {**frame(shown), "earlier": earlier.values()}
    if earlier:
        comparison = Comparison(earlier[request.GET.get("with", next(iter(earlier)))], shown)
        page = page_of(request, comparison.changed_records)
        context |= {
            "comparison": comparison,
            "page": page,
            "records": [comparison.record_row(*each) for each in page],
        }
    return render(request, "review/changes.html", context)


def submit_page(request: Request, work: Submitting, draft: Callable[[], Draft]) -> HttpResponseBase:
    """Lists what is missing, or asks before submitting."""
    if request.method == "POST":
        return start(request, work)
    shown = draft()
    context = {"draft": shown, "project": work.project, "tab": tab_for(shown.document)}
    return render(request, "review/submit.html", context)


@require_safe
def pdf(request: Request, submission_id: int) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    return attachment(bytes(shown.pdf), f"{shown}.pdf", "application/pdf")


@require_safe
def dossier(request: Request, submission_id: int) -> HttpResponseBase:
    return start(request, Dossier(request.user, submission_id=submission_id))


@require_safe
def project_file(request: Request, submission_id: int) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    return results.project_file_download(Evaluation.frozen_in(shown), str(shown))


@require_safe
def term(request: Request, submission_id: int, term_id: str) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    return results.term_page(request, Evaluation.frozen_in(shown), term_id, **frame(shown))
