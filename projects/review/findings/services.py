"""Raising a finding, and each turn of its thread."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext_lazy as _

from methodologies.digests import sha256
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import Finding, FindingMessage, Submission, User
from projects.review.findings.targets import label_of
from projects.review.notices.services import notify
from projects.review.parties import administers, operates, reviews, verifies
from projects.review.services import locked

Act = FindingMessage.Act
_NEWS = {
    Act.RAISED: _("%(submission)sに%(finding)sが付きました。"),
    Act.REPLIED: _("%(submission)sの%(finding)sに返信がありました。"),
    Act.CLOSED: _("%(submission)sの%(finding)sが解決しました。"),
    Act.REOPENED: _("%(submission)sの%(finding)sが未解決に戻りました。"),
}


def takes_findings(submission: Submission) -> bool:
    return submission.document.latest_id == submission.pk and submission.document.takes_findings


@transaction.atomic
@in_japanese()
def raise_finding(*, actor: User, submission: Submission, kind: str, key: str, text: str) -> Finding:
    document = submission.document = locked(submission.document)
    if not reviews(actor, document):
        raise PermissionDenied
    if not takes_findings(submission):
        raise NotNow(_("指摘は、審査中か差し戻し中の最新の版にだけ付けられます。"))
    finding = document.findings.create(
        submission=submission,
        number=document.findings.count() + 1,
        kind=kind,
        key=key,
        label=label_of(submission, kind, key),
        raised_by=actor,
    )
    _write(actor, finding, Act.RAISED, text)
    return finding


def _is_the_verifiers(finding: Finding) -> bool:
    """Once no verifier is assigned, its findings pass to the administrators."""
    return finding.raised_by.is_verifier and finding.document.verifier_id is not None


def _settles(user: User, finding: Finding) -> bool:
    """Neither side of the review overrules the other."""
    return (verifies if _is_the_verifiers(finding) else administers)(user, finding.document)


def _may(user: User, finding: Finding, act: Act) -> bool:
    if act == Act.REPLIED:
        return operates(user, finding.document) or reviews(user, finding.document)
    return act != Act.RAISED and _settles(user, finding)


def _is_due(finding: Finding, act: Act) -> bool:
    return not finding.is_open and finding.document.takes_findings if act == Act.REOPENED else finding.is_open


def open_acts(user: User, finding: Finding) -> list[Act]:
    return [act for act in Act if _may(user, finding, act) and _is_due(finding, act)]


@transaction.atomic
@in_japanese()
def answer_finding(*, actor: User, finding: Finding, text: str, act: str = Act.REPLIED) -> None:
    """Replies to a finding, closes it or opens it again."""
    document = locked(finding.document)
    finding, chosen = document.findings.get(pk=finding.pk), Act(act)
    if not _may(actor, finding, chosen):
        raise PermissionDenied
    if not _is_due(finding, chosen):
        raise NotNow(_("この指摘か書類の状態は、すでに変わっています。最新の状態を確かめてください。"))
    finding.is_open = chosen != Act.CLOSED
    finding.save()
    _write(actor, finding, chosen, text)


def _write(actor: User, finding: Finding, act: Act, text: str) -> None:
    if not text.strip():
        refuse("missing", "text", _("内容を入力してください。"))
    finding.messages.create(act=act, text=text, author=actor)
    document = finding.document
    assert document.latest
    facts = {finding.get_kind_display(): finding.label, _("本文の SHA-256"): sha256(text)}
    log.record(
        actor, document.project, f"finding.{act.value}", f"{finding.submission} {finding}", after=facts
    )
    news = _NEWS[act] % {"submission": document.latest, "finding": finding}
    administrators = act == Act.RAISED or not _is_the_verifiers(finding)
    notify(actor, document.latest, news, finding.get_absolute_url(), administrators=administrators)
