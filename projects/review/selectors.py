"""The documents, submissions and evidence that a user may see."""

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.shortcuts import get_object_or_404
from django.utils import timezone

from projects.models import CommentPeriod, Document, Evidence, Project, Status, Submission, User
from projects.review.models import UNDER_REVIEW


def working_documents(user: User) -> QuerySet[Document]:
    """Those whose working copy the user may see: never a verifier's."""
    return Document.objects.filter(project__in=Project.objects.visible_to(user)).select_related(
        "project__organisation"
    )


def followed_documents(user: User) -> QuerySet[Document]:
    """Those whose review the user takes part in, with its findings and comments."""
    if user.is_verifier:
        return Document.objects.filter(verifier=user.organisation_id or 0).select_related(
            "project__organisation"
        )
    return working_documents(user)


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


def visible_submissions(user: User) -> QuerySet[Submission]:
    """A verifier also sees the version of the plan that an assigned report rests on."""
    visible = Q(document__in=followed_documents(user))
    if user.is_verifier:
        visible |= Q(pk__in=Submission.objects.filter(visible).values("rests_on"))
    return Submission.objects.filter(visible).select_related("document__project__organisation")


def visible_submission(user: User, submission_id: int) -> Submission:
    return get_object_or_404(visible_submissions(user), pk=submission_id)


def followed_submission(user: User, submission_id: int) -> Submission:
    followed = visible_submissions(user).filter(document__in=followed_documents(user))
    return get_object_or_404(followed, pk=submission_id)


def visible_documents(user: User) -> QuerySet[Document]:
    """Only `working_documents` may be shown as they are now; of the others, only `visible_submissions`."""
    if not user.is_verifier:
        return working_documents(user)
    return Document.objects.filter(pk__in=visible_submissions(user).values("document")).select_related(
        "project__organisation"
    )


def may_download(user: User, evidence: Evidence) -> bool:
    """A verifier gets a file only if a version that they see names it."""
    if not user.is_verifier:
        return Project.objects.visible_to(user).filter(pk=evidence.project_id).exists()
    return any(
        file["id"] == evidence.pk
        for submission in visible_submissions(user).filter(document=evidence.document_id or 0)
        for row in submission.content["evidence"]
        for file in row["files"]
    )
