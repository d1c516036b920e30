"""Submitting a document, and each move that it can make afterwards."""

import gzip
from collections.abc import Callable

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.digests import canonical_json, seal, sha256
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import Document, Project, ReviewEvent, SchemePolicy, Status, Submission, User
from projects.pdf.documents import document_pdf
from projects.review.comments.services import start_comment_period
from projects.review.drafts import Draft
from projects.review.matches.subjects import record_subjects
from projects.review.models import APPROVED
from projects.review.moves import MOVES, Move, obstacles
from projects.review.notices.services import notify
from projects.review.policy import policy_in_words
from projects.review.restoring import restore_approved

# What else happens, in the same transaction, when a move is made. Higher layers add to it at start-up.
CONSEQUENCES: dict[str, list[Callable[[User, Submission], object]]] = {move: [] for move in MOVES}
CONSEQUENCES["publish"].append(start_comment_period)


def locked(document: Document) -> Document:
    """The document as it is now, with its project locked until the transaction ends."""
    project = Project.objects.lock(document.project_id)
    current = Document.objects.get(pk=document.pk)
    current.project = project
    return current


def require_editable(document: Document) -> None:
    if document.status == Status.REJECTED and not document.approved_id:
        raise NotNow(_("%(document)sは却下されたため変更できません。") % {"document": document})
    if not document.is_editable:
        words = {"document": document, "status": document.get_status_display()}
        raise NotNow(
            _("%(document)sは%(status)sのため変更できません。提出を取り下げるか、改訂を始めてください。")
            % words
        )


@transaction.atomic
@in_japanese()
def submit(*, actor: User, document: Document, draft_of: Callable[[Document], Draft]) -> Submission:
    actor.require_operator_of(document.project)
    document = locked(document)
    if document.status == Status.REJECTED:
        require_editable(document)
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
    policy = SchemePolicy.of(document.project.methodology.scheme.key)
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
        sha256=seal(content_sha256, sha256(pdf)),
        rests_on=draft.rests_on,
        comment_days=policy.comment_days if document.is_plan else 0,
        needs_verifier=policy.needs_verifier,
    )
    record_subjects(submission, draft.subjects)
    document.latest = submission
    _enter(actor, document, submission, Status.SUBMITTED, "")
    notify(actor, submission, _("%(submission)sが提出されました。") % {"submission": submission})
    return submission


def open_moves(user: User, submission: Submission) -> dict[str, Move]:
    return {
        key: move
        for key, move in MOVES.items()
        if move.is_due(submission) and move.is_open_to(user, submission.document)
    }


@transaction.atomic
@in_japanese()
def make_move(*, actor: User, submission: Submission, move: str, comment: str = "") -> None:
    """A move names the version that it is about, so that nobody approves one that they have not seen."""
    chosen = MOVES[move]
    document = submission.document = locked(submission.document)
    if not chosen.is_open_to(actor, document):
        raise PermissionDenied
    if not chosen.is_due(submission):
        raise NotNow(_why_not_due(chosen, submission))
    if chosen.endorses and (found := obstacles(submission)):
        raise NotNow("".join(found))
    if chosen.needs_comment and not comment.strip():
        refuse("missing", "comment", _("理由を入力してください。"))
    if chosen.target in APPROVED:
        document.approved = submission
    _enter(actor, document, submission, chosen.target, comment)
    for consequence in CONSEQUENCES[move]:
        consequence(actor, submission)
    if chosen.target != Status.DRAFT:  # a revision concerns the others once it is submitted
        words = {"submission": submission, "status": chosen.target.label}
        notify(actor, submission, _("%(submission)sが「%(status)s」になりました。") % words)


def _why_not_due(move: Move, submission: Submission) -> str:
    stages, following = submission.stages, submission.next_stage
    if following and move.target in stages[stages.index(following) + 1 :]:
        return _("この版は、先に「%(stage)s」になる必要があります。") % {"stage": following.label}
    if following and not move.needs_comment and move.target not in stages:
        return _("この版の審査には、その段階がありません。")
    return _("この版の状態はすでに変わっています。最新の状態を確かめてください。")


@in_japanese()
def mark_issued(*, actor: User, submission: Submission) -> None:
    """For the consequence of certification that issues the credits."""
    _enter(actor, submission.document, submission, Status.ISSUED, "")


def _enter(actor: User, document: Document, submission: Submission, status: Status, comment: str) -> None:
    before = {_("状態"): document.get_status_display()}
    document.status = restore_approved(document) if status == Status.ABANDONED else status
    document.status_since = timezone.now()
    document.save()
    ReviewEvent.objects.create(submission=submission, status=status, comment=comment, actor=actor)
    after = {_("状態"): str(status.label)}
    if status == Status.SUBMITTED:
        after |= {"SHA-256": submission.sha256, **policy_in_words(submission)}
    if comment:
        after[_("理由・コメントの SHA-256")] = sha256(comment)
    log.record(actor, document.project, "document.moved", submission, before, after)
