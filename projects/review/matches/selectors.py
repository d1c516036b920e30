"""Where another project counts the same household or machine on the same days. For reviewers only."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from django.db.models import Exists, OuterRef, Q, QuerySet

from methodologies.engine.dates import Span
from projects.models import CountedSubject, Document, Submission, User
from projects.review.models import IN_FORCE


@dataclass(frozen=True)
class Match:
    own: CountedSubject
    days: Span
    is_approved: bool
    other: CountedSubject | None  # withheld from verifiers


def _elsewhere(submission: Submission) -> QuerySet[CountedSubject]:
    # A report repeats its plan's equipment, which would show each match once more.
    original = Q(kind=CountedSubject.Kind.HOUSEHOLD) | Q(submission__document__kind=Document.Kind.PLAN)
    return CountedSubject.objects.filter(IN_FORCE, original).exclude(
        submission__document__project=submission.document.project_id
    )


def matched_subjects(submission: Submission) -> QuerySet[CountedSubject]:
    """Looked up each time, so that the earlier of two submissions shows the later one as well."""
    same = _elsewhere(submission).filter(
        key=OuterRef("key"), first_day__lte=OuterRef("last_day"), last_day__gte=OuterRef("first_day")
    )
    return submission.subjects.filter(Exists(same)).order_by("kind", "label", "pk")


def matches(user: User, submission: Submission, subjects: Iterable[CountedSubject]) -> list[Match]:
    own = list(subjects)
    others = defaultdict(list)
    found = (
        _elsewhere(submission)
        .filter(key__in=[each.key for each in own])
        .select_related("submission__document__project__organisation")
        .defer("submission__pdf", "submission__ledger_gzip", "submission__content_json")
    )
    for other in found.order_by("pk"):
        others[other.key].append(other)
    return [
        Match(
            each,
            days,
            other.submission.document.approved_id == other.submission_id,
            other if user.is_administrator else None,
        )
        for each in own
        for other in others[each.key]
        if (days := each.span.overlap(other.span))
    ]
