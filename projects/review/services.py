"""Submitting a document, and each move that it can make afterwards."""

import gzip
from collections.abc import Callable, Collection
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.digests import canonical_json, sha256
from methodologies.engine.text import Label
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import Document, Project, ReviewEvent, Status, Submission, User
from projects.pdf.documents import document_pdf
from projects.review.drafts import Draft
from projects.review.models import APPROVED, UNDER_REVIEW


@dataclass(frozen=True)
class Move:
    label: Label
    sources: Collection[str]
    target: Status
    by_operator: bool = False
    needs_comment: bool = False
    kind: str | None = None  # only for plans, or only for reports

    def is_open_to(self, user: User, document: Document) -> bool:
        if self.kind not in (None, document.kind):
            return False
        if self.by_operator:
            return user.operates(document.project)
        return user.is_administrator and user.organisation_id != document.project.organisation_id


MOVES = {
    "register": Move(_("登録する"), UNDER_REVIEW, Status.REGISTERED, kind=Document.Kind.PLAN),
    "certify": Move(_("承認する"), UNDER_REVIEW, Status.CERTIFIED, kind=Document.Kind.REPORT),
    "return": Move(_("差し戻す"), UNDER_REVIEW, Status.RETURNED, needs_comment=True),
    "withdraw": Move(
        _("提出を取り下げる"), UNDER_REVIEW, Status.WITHDRAWN, by_operator=True, needs_comment=True
    ),
    "revise": Move(_("改訂を始める"), APPROVED, Status.DRAFT, by_operator=True, needs_comment=True),
}

# What else happens, in the same transaction, when a move is made. Higher layers add to it at start-up.
CONSEQUENCES: dict[str, list[Callable[[User, Submission], object]]] = {move: [] for move in MOVES}


def locked(document: Document) -> Document:
    """The document as it is now, with its project locked until the transaction ends."""
    project = Project.objects.lock(document.project_id)
    current = Document.objects.get(pk=document.pk)
    current.project = project
    return current


def require_editable(document: Document) -> None:
    if not document.is_editable:
        words = {"document": document, "status": document.get_status_display()}
        raise NotNow(
            _("%(document)sは%(status)sのため変更できません。提出を取り下げるか、改訂を始めてください。")
            % words
        )


def seal(content_sha256: str, pdf: bytes) -> str:
    return sha256(content_sha256 + sha256(pdf))


@transaction.atomic
def submit(*, actor: User, document: Document, draft_of: Callable[[Document], Draft]) -> Submission:
    actor.require_operator_of(document.project)
    document = locked(document)
    if not document.is_editable:
        raise NotNow(_("この書類はすでに提出されています。"))
    draft = draft_of(document)
    if draft.gaps:
        raise NotNow(_("足りないものがあるため、まだ提出できません。"))
    now, version = timezone.now(), document.submissions.count() + 1
    ledger = canonical_json(draft.ledger()).encode()
    content = draft.content() | {
        "version": version,
        "submitted_at": now.isoformat(),
        "ledger_sha256": sha256(ledger),
    }
    content_json = canonical_json(content)
    content_sha256 = sha256(content_json)
    pdf = document_pdf(content, content_sha256)
    submission = Submission.objects.create(
        document=document,
        version=version,
        title=draft.title,
        submitted_at=now,
        submitted_by=actor,
        content_json=content_json,
        ledger_gzip=gzip.compress(ledger, compresslevel=3),
        pdf=pdf,
        content_sha256=content_sha256,
        sha256=seal(content_sha256, pdf),
    )
    document.latest = submission
    _enter(actor, document, submission, Status.SUBMITTED, "")
    return submission


def open_moves(user: User, submission: Submission) -> dict[str, Move]:
    document = submission.document
    if document.latest_id != submission.pk:
        return {}
    return {
        key: move
        for key, move in MOVES.items()
        if document.status in move.sources and move.is_open_to(user, document)
    }


@transaction.atomic
def make_move(*, actor: User, submission: Submission, move: str, comment: str = "") -> None:
    """A move names the version that it is about, so that nobody approves one that they have not seen."""
    chosen = MOVES[move]
    document = submission.document = locked(submission.document)
    if not chosen.is_open_to(actor, document):
        raise PermissionDenied
    if move not in open_moves(actor, submission):
        raise NotNow(_("この版の状態はすでに変わっています。最新の状態を確かめてください。"))
    if chosen.needs_comment and not comment.strip():
        refuse("missing", "comment", _("理由を入力してください。"))
    if chosen.target in APPROVED:
        document.approved = submission
    _enter(actor, document, submission, chosen.target, comment)
    for consequence in CONSEQUENCES[move]:
        consequence(actor, submission)


def mark_issued(*, actor: User, submission: Submission) -> None:
    """For the consequence of certification that issues the credits."""
    _enter(actor, submission.document, submission, Status.ISSUED, "")


def _enter(actor: User, document: Document, submission: Submission, status: Status, comment: str) -> None:
    before = {_("状態"): document.get_status_display()}
    document.status, document.status_since = status, timezone.now()
    document.save()
    ReviewEvent.objects.create(submission=submission, status=status, comment=comment, actor=actor)
    sealed = {"SHA-256": submission.sha256} if status == Status.SUBMITTED else {}
    log.record(
        actor, document.project, "document.moved", submission, before, {_("状態"): status.label, **sealed}
    )
