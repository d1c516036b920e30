"""What waits for a verifier or an administrator."""

from dataclasses import dataclass
from typing import Any

from django.db.models import Count, Q, QuerySet
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from jverweb.home.findings import open_findings
from projects.models import CommentPeriod, Role, Status, User
from projects.review.models import UNDER_REVIEW
from projects.review.selectors import awaiting, followed_documents

MOST_ROWS = 10


@dataclass(frozen=True)
class Turn:
    """A document whose next step is the reader's. It goes by its submitted name, never the working copy's."""

    document: Any

    @property
    def days(self) -> int:
        return (timezone.localdate() - timezone.localdate(self.document.status_since)).days

    @property
    def needs_verifier(self) -> bool:
        is_next = self.document.latest.next_stage in (Status.VALIDATED, Status.VERIFIED)
        return is_next and self.document.verifier_id is None

    @property
    def task(self) -> str:
        if self.needs_verifier:
            return _("検証機関を割り当ててください。")
        if count := self.document.open_count:
            return _("未解決の指摘が%(count)d件あります。すべて解決すると、先へ進めます。") % {"count": count}
        return {
            Status.PUBLIC_COMMENT: _("内容を確かめて、意見募集を始めてください。"),
            Status.VALIDATED: _("計画が方法論に沿っているか、確かめてください。"),
            Status.VERIFIED: _("報告された量を、記録や資料と照らし合わせてください。"),
            Status.REGISTERED: _("計画を登録するかどうか、決めてください。"),
            Status.CERTIFIED: _("報告を認証するかどうか、決めてください。"),
        }[self.document.latest.next_stage]

    @property
    def url(self) -> str:
        return reverse(
            "submission-verifier" if self.needs_verifier else "submission", args=[self.document.latest_id]
        )


def reviewer_context(user: User) -> dict[str, Any]:
    mine, followed = awaiting(user), followed_documents(user)
    first = (
        _with_version(mine, "latest")
        .annotate(open_count=Count("findings", filter=Q(findings__is_open=True)))
        .order_by("status_since", "pk")[:MOST_ROWS]
    )
    turns = [Turn(document) for document in first]
    for turn in turns:
        turn.document.latest.document = turn.document
    answered, waiting = _answered_findings(user), mine.count()
    commented = CommentPeriod.objects.open().filter(submission__document__in=followed)
    return {
        "turns": turns,
        "waiting": waiting,
        "with_others": followed.filter(status__in=UNDER_REVIEW).count() - waiting,
        "answered": _with_version(answered, "submission").order_by("last_at")[:MOST_ROWS],
        "more_answered": max(0, answered.count() - MOST_ROWS),
        "comment_periods": _with_version(commented, "submission").order_by("last_day")[:MOST_ROWS],
    }


def _with_version(rows: QuerySet[Any], version: str) -> QuerySet[Any]:
    return rows.select_related(version).defer(f"{version}__pdf", f"{version}__ledger_gzip")


def _answered_findings(user: User) -> QuerySet[Any]:
    """Those that the operator has replied to, and that are this user's to settle."""
    answered = open_findings(followed_documents(user)).filter(last_role=Role.OPERATOR)
    verifiers = Q(raised_by__role=Role.VERIFIER, document__verifier__isnull=False)
    if user.is_verifier:
        return answered.filter(verifiers)
    return answered.exclude(verifiers).exclude(document__project__organisation=user.organisation_id or 0)
