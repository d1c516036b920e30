"""The app's models, each defined beside its subject."""

from projects.accounts.models import Installation, Invitation, Organisation, Role, User
from projects.audit.models import AuditEvent
from projects.evidence.models import Evidence
from projects.participants.models import ConsentEvent, ConsentWording, Participant
from projects.plans.models import Project
from projects.review.models import Document, ReviewEvent, Status, Submission
from projects.throttle import Throttle

__all__ = [
    "AuditEvent",
    "ConsentEvent",
    "ConsentWording",
    "Document",
    "Evidence",
    "Installation",
    "Invitation",
    "Organisation",
    "Participant",
    "Project",
    "ReviewEvent",
    "Role",
    "Status",
    "Submission",
    "Throttle",
    "User",
]
