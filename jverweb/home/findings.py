"""Whose turn an open finding is."""

from typing import Any

from django.db.models import OuterRef, QuerySet, Subquery

from projects.models import Document, Finding, FindingMessage, Role, Status
from projects.review.models import APPROVED


def open_findings(documents: QuerySet[Document]) -> QuerySet[Any]:
    """Each with `last_role` and `last_at` of its last message. Those of a review that has ended are left out."""
    last = FindingMessage.objects.filter(finding=OuterRef("pk")).order_by("-pk")
    return (
        Finding.objects.filter(is_open=True, document__in=documents)
        .exclude(document__status__in=[*APPROVED, Status.REJECTED])
        .annotate(
            last_role=Subquery(last.values("author__role")[:1]), last_at=Subquery(last.values("at")[:1])
        )
    )


def is_answered(finding: Any) -> bool:
    return bool(finding.last_role == Role.OPERATOR)
