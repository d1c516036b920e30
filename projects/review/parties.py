"""Who takes which part in the review of a document."""

from django.db.models import Q, QuerySet

from projects.models import Document, Role, User


def operates(user: User, document: Document) -> bool:
    return user.operates(document.project)


def _is_independent(user: User, document: Document) -> bool:
    return user.organisation_id != document.project.organisation_id


def administers(user: User, document: Document) -> bool:
    return user.is_administrator and _is_independent(user, document)


def verifies(user: User, document: Document) -> bool:
    return (
        user.is_verifier and user.organisation_id == document.verifier_id and _is_independent(user, document)
    )


def reviews(user: User, document: Document) -> bool:
    return administers(user, document) or verifies(user, document)


def parties(document: Document) -> QuerySet[User]:
    organisations = filter(None, [document.project.organisation_id, document.verifier_id])
    return User.objects.filter(
        Q(role=Role.ADMINISTRATOR) | Q(organisation__in=list(organisations)), is_active=True
    )
