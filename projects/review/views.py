"""The review queue and the pages of a submitted version."""

from collections.abc import Callable

from django import forms
from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from projects.evidence.dossier import dossier_zip
from projects.models import ReviewEvent, Submission
from projects.pdf.documents import document_pdf
from projects.review import results, services
from projects.review.drafts import Draft
from projects.review.evaluation import Evaluation
from projects.review.moves import MOVES
from projects.review.selectors import visible_submission, waiting_for_review
from projects.web import Request, attachment, confirm_page, done, form_page, page_of, posted


class CommentForm(forms.Form):
    comment = forms.CharField(
        label=_("理由・コメント"), widget=forms.Textarea({"rows": 4}), required=False, max_length=4000
    )


@require_safe
def queue(request: Request) -> HttpResponse:
    request.user.require_administrator()
    return render(
        request,
        "review/queue.html",
        {"page": page_of(request, [d.latest for d in waiting_for_review(request.user)])},
    )


@require_safe
def submission(request: Request, submission_id: int) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    document = shown.document
    context = {
        "submission": shown,
        "document": document,
        "project": document.project,
        "tab": "plan" if document.is_plan else "monitoring",
        "content": shown.content,
        "moves": services.open_moves(request.user, shown),
        "events": ReviewEvent.objects.filter(submission=shown).select_related("actor").order_by("pk"),
        **results.result_context(request, Evaluation.frozen_in(shown)),
    }
    return render(request, "review/submission.html", context)


def move_page(request: Request, submission_id: int, move: str) -> HttpResponse:
    moved = visible_submission(request.user, submission_id)
    if move not in MOVES:
        raise Http404
    chosen = MOVES[move]
    if not chosen.is_open_to(request.user, moved.document):
        raise PermissionDenied
    form = CommentForm(posted(request))

    def save() -> HttpResponse:
        services.make_move(
            actor=request.user, submission=moved, move=move, comment=form.cleaned_data["comment"]
        )
        message = _("%(submission)sを「%(status)s」にしました。") % {
            "submission": moved,
            "status": chosen.target.label,
        }
        return done(request, message, moved.document if request.user.is_operator else moved)

    intro = (
        _("理由は履歴に残り、相手にも表示されます。") if chosen.needs_comment else _("コメントは任意です。")
    )
    context = {"project": moved.document.project, "back": moved.get_absolute_url(), "button": chosen.label}
    return form_page(request, form, save, title=f"{moved}: {chosen.label}", intro=intro, **context)


def submit_page(request: Request, draft: Draft, submit: Callable[[], Submission]) -> HttpResponse:
    """Lists what is missing, or asks before submitting."""
    document = draft.document

    def save() -> HttpResponse:
        return done(request, _("%(submission)sを提出しました。") % {"submission": submit()}, document)

    return confirm_page(request, save, "review/submit.html", draft=draft, project=document.project)


def preview(draft: Draft) -> HttpResponse:
    name = _("%(title)s（下書き）.pdf") % {"title": draft.title}
    return attachment(document_pdf(draft.content(), None), name, "application/pdf")


@require_safe
def pdf(request: Request, submission_id: int) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    return attachment(bytes(shown.pdf), f"{shown}.pdf", "application/pdf")


@require_safe
def dossier(request: Request, submission_id: int) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    return attachment(dossier_zip(shown), f"{shown}.zip", "application/zip")


@require_safe
def project_file(request: Request, submission_id: int) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    return results.project_file_download(Evaluation.frozen_in(shown), str(shown))


@require_safe
def term(request: Request, submission_id: int, term_id: str) -> HttpResponse:
    shown = visible_submission(request.user, submission_id)
    context = {"project": shown.document.project, "back": shown.get_absolute_url()}
    return results.term_page(request, Evaluation.frozen_in(shown), term_id, **context)
