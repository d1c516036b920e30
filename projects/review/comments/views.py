"""The public pages of plans open for comment, and the comments as the parties read them."""

from django import forms
from django.contrib.auth.decorators import login_not_required
from django.db.models import QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies.forms.help import help_text
from projects.models import CommentPeriod, PublicComment
from projects.review.comments.services import post_comment
from projects.review.notices.services import mark_read
from projects.review.pages import frame, text_field
from projects.review.selectors import followed_submission
from projects.web import Request, form_page, page_of, posted


class PublicCommentForm(forms.Form):
    text = text_field(
        _("ご意見"),
        _("ほかの方の氏名や住所は書かないでください。"),
        example=_("原料の産地の確かめ方を教えてください。"),
    )
    sender = forms.CharField(
        label=_("お名前・所属（任意）"),
        required=False,
        max_length=100,
        help_text=help_text(example=_("架空 一郎")),
    )


def _with_plans(periods: QuerySet[CommentPeriod]) -> QuerySet[CommentPeriod]:
    return periods.select_related("submission").defer("submission__pdf", "submission__ledger_gzip")


@login_not_required
@require_safe
def public_plans(request: HttpRequest) -> HttpResponse:
    periods = _with_plans(CommentPeriod.objects.open()).order_by("last_day", "pk")
    return render(
        request, "review/public_plans.html", {"page": page_of(request, periods), "section": "plans"}
    )


@login_not_required
def public_plan(request: HttpRequest, submission_id: int) -> HttpResponse:
    period = get_object_or_404(_with_plans(CommentPeriod.objects.all()), submission=submission_id)
    form = PublicCommentForm(posted(request))

    def save() -> HttpResponse:
        post_comment(period=period, visitor=request.META.get("REMOTE_ADDR", ""), **form.cleaned_data)
        return redirect(f"{period.get_absolute_url()}?sent")

    context = {"period": period, "content": period.submission.content, "sent": "sent" in request.GET}
    return form_page(request, form, save, "review/public_plan.html", section="plans", **context)


@require_safe
def comments(request: Request, submission_id: int) -> HttpResponse:
    """Those on earlier versions too: a resubmission does not answer them by itself."""
    shown = followed_submission(request.user, submission_id)
    mark_read(actor=request.user, path=request.path)
    received = (
        PublicComment.objects.filter(submission__document=shown.document)
        .order_by("-pk")
        .values("at", "sender", "text", "submission__version")
    )
    return render(request, "review/comments.html", {"page": page_of(request, received), **frame(shown)})
