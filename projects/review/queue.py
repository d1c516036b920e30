"""The reviewers' queue."""

from typing import Any

from django import forms
from django.core.exceptions import PermissionDenied
from django.db.models import Count, Exists, OuterRef, Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from methodologies import registry
from projects.models import CommentPeriod, Document, Status, User
from projects.review.models import UNDER_REVIEW
from projects.review.policy import schemes
from projects.review.selectors import followed_documents
from projects.web import Request, page_of

_ALL = ("", _("すべて"))
_STATUSES = [each for each in Status.choices if each[0] != Status.ABANDONED]


class QueueFilter(forms.Form):
    status = forms.ChoiceField(
        label=_("状態"),
        required=False,
        choices=[("", _("審査中のすべて")), ("mine", _("自分の番")), *_STATUSES, ("any", _("すべて"))],
    )
    kind = forms.ChoiceField(
        label=_("書類"),
        required=False,
        choices=[_ALL, (Document.Kind.PLAN, _("計画書")), (Document.Kind.REPORT, _("報告書"))],
    )
    scheme = forms.ChoiceField(
        label=_("制度"),
        required=False,
        choices=lambda: [_ALL, *((key, each.name) for key, each in schemes().items())],
    )
    q = forms.CharField(label=_("プロジェクト名・組織名"), required=False, max_length=200)


def awaiting(user: User) -> QuerySet[Document]:
    """The documents whose next step is this user's to take."""
    running = CommentPeriod.objects.filter(submission=OuterRef("latest"), last_day__gte=timezone.localdate())
    documents = followed_documents(user).filter(status__in=UNDER_REVIEW).exclude(Exists(running))
    with_verifier = Q(latest__needs_verifier=True, verifier__isnull=False) & (
        Q(status=Status.PUBLIC_COMMENT) | Q(status=Status.SUBMITTED, latest__comment_days=0)
    )
    if user.is_verifier:
        return documents.filter(with_verifier)
    if user.is_administrator:
        return documents.exclude(with_verifier).exclude(project__organisation=user.organisation_id or 0)
    return documents.none()


def _filtered(user: User, chosen: dict[str, Any]) -> QuerySet[Document]:
    status = chosen.get("status")
    documents = awaiting(user) if status == "mine" else followed_documents(user).exclude(latest=None)
    if status not in ("mine", "any"):
        documents = documents.filter(status__in=[status] if status else UNDER_REVIEW)
    if kind := chosen.get("kind"):
        documents = documents.filter(kind=kind)
    if scheme := chosen.get("scheme"):
        ids = [each.id for each in registry.by_scheme() if each.scheme.key == scheme]
        documents = documents.filter(project__methodology_id__in=ids)
    for word in chosen.get("q", "").split():
        documents = documents.filter(
            Q(project__name__icontains=word) | Q(project__organisation__name__icontains=word)
        )
    return documents


@require_safe
def queue(request: Request) -> HttpResponse:
    if request.user.is_operator:
        raise PermissionDenied
    form = QueueFilter(request.GET)
    form.is_valid()  # a filter that cannot be read is shown with its error, and left out
    documents = (
        _filtered(request.user, form.cleaned_data)
        .select_related("latest", "verifier")
        .defer("latest__pdf", "latest__ledger_gzip")
        .annotate(
            open_count=Count("findings", filter=Q(findings__is_open=True)),
            is_mine=Exists(awaiting(request.user).filter(pk=OuterRef("pk"))),
        )
        .order_by("status_since", "pk")
    )
    return render(request, "review/queue.html", {"form": form, "page": page_of(request, documents)})
