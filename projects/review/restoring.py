"""Putting a document back as it was approved, when its revision is abandoned."""

from django.utils import timezone

from projects.models import Document, Status, Submission
from projects.review.models import APPROVED


def restore_approved(document: Document) -> Status:
    """Returns the status that the approved version had reached."""
    approved = document.approved
    assert approved
    document.latest = approved
    if document.is_plan:
        project, inputs = document.project, approved.content["inputs"]
        project.plan, project.settings = inputs["plan"], inputs["settings"]
        project.name = approved.content["project"]["name"]
        project.save()
    _restore_evidence(document, approved)
    return Status(approved.events.filter(status__in=APPROVED).latest("pk").status)


def _restore_evidence(document: Document, approved: Submission) -> None:
    rows = approved.content["evidence"]
    kept = [file["id"] for row in rows for file in row["files"]]
    earlier = document.evidence.filter(added_at__lte=approved.submitted_at)
    notes = {(each.item, each.note): each.pk for each in earlier.exclude(note="").order_by("pk")}
    kept += [notes[row["item"], note] for row in rows for note in row["notes"]]
    document.evidence.filter(pk__in=kept).update(removed_at=None)
    document.evidence.filter(removed_at=None, added_at__gt=approved.submitted_at).update(
        removed_at=timezone.now()
    )
