"""The documents and submissions that a user may see."""

from django.db.models import QuerySet

from projects.models import Document, Project, Submission, User
from projects.review.models import UNDER_REVIEW


def visible_documents(user: User) -> QuerySet[Document]:
    return Document.objects.filter(project__in=Project.objects.visible_to(user)).select_related(
        "project__organisation"
    )


def visible_submissions(user: User) -> QuerySet[Submission]:
    return Submission.objects.filter(document__in=visible_documents(user)).select_related(
        "document__project__organisation"
    )


def waiting_for_review(user: User) -> QuerySet[Submission]:
    latest = visible_documents(user).filter(status__in=UNDER_REVIEW).values("latest")
    return visible_submissions(user).filter(pk__in=latest).order_by("submitted_at")
