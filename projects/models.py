"""The app's models, each defined beside its subject."""

from projects.accounts.models import Installation, Invitation, Organisation, Role, User
from projects.audit.models import AuditEvent
from projects.evidence.models import Evidence
from projects.participants.models import ConsentEvent, ConsentWording, Participant
from projects.plans.models import Project
from projects.review.comments.models import CommentPeriod, PublicComment
from projects.review.findings.models import Finding, FindingMessage
from projects.review.matches.models import CountedSubject
from projects.review.models import Document, ReviewEvent, SchemePolicy, Status, Submission
from projects.review.notices.models import Notice
from projects.tasks.models import Job
from projects.throttle import Throttle

__all__ = [
    "AuditEvent",
    "CommentPeriod",
    "ConsentEvent",
    "ConsentWording",
    "CountedSubject",
    "Document",
    "Evidence",
    "Finding",
    "FindingMessage",
    "Installation",
    "Invitation",
    "Job",
    "Notice",
    "Organisation",
    "Participant",
    "Project",
    "PublicComment",
    "ReviewEvent",
    "Role",
    "SchemePolicy",
    "Status",
    "Submission",
    "Throttle",
    "User",
]
