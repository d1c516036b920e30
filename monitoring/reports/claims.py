"""Keeping two reports from counting the same thing."""

from collections.abc import Sequence

from django.db.models import F, Q

from methodologies.digests import fingerprint
from methodologies.engine.records import Raw
from monitoring.models import Claim
from projects.models import Document, Submission
from projects.review.models import UNDER_REVIEW


def _subject(document: Document, claim: Raw) -> str:
    return fingerprint([document.project.methodology_id, claim["subject"]])


def contested(document: Document, claims: Sequence[Raw]) -> list[Raw]:
    """The claims that another report, approved or under review, has already made."""
    in_force = Q(submission__document__approved=F("submission")) | Q(
        submission__document__latest=F("submission"), submission__document__status__in=UNDER_REVIEW
    )
    others = Claim.objects.filter(in_force).exclude(submission__document=document)
    return [
        claim
        for claim in claims
        if others.filter(
            subject_sha256=_subject(document, claim),
            first_day__lte=claim["last"],
            last_day__gte=claim["first"],
        ).exists()
    ]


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
