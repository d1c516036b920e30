"""Keeping two reports from counting the same thing."""

from collections.abc import Sequence
from fractions import Fraction

from methodologies.digests import fingerprint
from methodologies.engine.records import Raw
from monitoring.models import Claim, Period
from monitoring.periods.coverage import days_of
from monitoring.periods.evaluation import live_evaluation
from projects.models import Document, Status, Submission
from projects.plans.models import span_of
from projects.review.evaluation import Evaluation
from projects.review.models import IN_FORCE


def _subject(document: Document, claim: Raw) -> str:
    return fingerprint([document.project.methodology_id, claim["subject"]])


def contested(document: Document, claims: Sequence[Raw]) -> list[Raw]:
    """The claims that another report, approved or under review, has already made."""
    others = Claim.objects.filter(IN_FORCE).exclude(submission__document=document)
    return [
        claim
        for claim in claims
        if others.filter(
            subject_sha256=_subject(document, claim),
            first_day__lte=claim["last"],
            last_day__gte=claim["first"],
        ).exists()
    ]


def moved_entries(period: Period, evaluation: Evaluation) -> list[str]:
    """The ids of entries that this report and the approved ones would together count more than once.

    Only a revision lets an approved period's entry move to other days, so only revised reports are read.
    """
    document = period.document
    revised = document.project.documents.filter(
        kind=Document.Kind.REPORT, approved__isnull=False, submissions__events__status=Status.DRAFT
    )
    others = Submission.objects.filter(pk__in=revised.exclude(pk=document.pk).values("approved"))
    if others and evaluation.members:
        evaluation = live_evaluation(period)
    shares: dict[str, Fraction] = {}
    for other in map(Evaluation.frozen_in, others):
        for entry_id in evaluation.entries.keys() & other.entries.keys():
            shares[entry_id] = shares.get(entry_id, _share(evaluation, entry_id)) + _share(other, entry_id)
    return sorted(
        entry_id for entry_id, share in shares.items() if share > 1 and _share(evaluation, entry_id)
    )


def _share(evaluation: Evaluation, entry_id: str) -> Fraction:
    """How much of an entry a report counts."""
    entry = evaluation.entries[entry_id]
    days = days_of(entry)
    inside = days.overlap(span_of(evaluation.project_file["period"]))
    return Fraction(inside.days if inside and entry_id not in evaluation.excluded else 0, days.days)


def record_claims(submission: Submission, claims: Sequence[Raw]) -> None:
    Claim.objects.bulk_create(
        Claim(
            submission=submission,
            subject_sha256=_subject(submission.document, claim),
            first_day=claim["first"],
            last_day=claim["last"],
        )
        for claim in claims
    )
