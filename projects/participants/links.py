"""The two kinds of link that need no account: a project's consent page, and a participant's own record."""

import secrets

from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.digests import sha256
from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow
from projects.models import Participant, Project, User
from projects.participants.consent import Kind, append_event, locked_participant, standing_events
from projects.participants.models import ConsentLink, ConsentRequest, PrivateLink


def consent_link_of(project: Project) -> ConsentLink | None:
    return ConsentLink.objects.filter(project=project).first()


@transaction.atomic
@in_japanese()
def open_consent_link(*, actor: User, project: Project) -> ConsentLink:
    """An open link is kept, so that a second click does not spoil what was printed."""
    actor.require_operator_of(project)
    project = Project.objects.lock(project.pk)
    link, is_new = ConsentLink.objects.get_or_create(
        project=project, defaults={"token": secrets.token_urlsafe(16)}
    )
    if is_new:
        log.record(actor, project, "consent_link.changed", _("受付を開始"))
    return link


@transaction.atomic
@in_japanese()
def revoke_consent_link(*, actor: User, project: Project) -> None:
    actor.require_operator_of(project)
    project = Project.objects.lock(project.pk)
    if link := consent_link_of(project):
        link.delete()
        log.record(actor, project, "consent_link.changed", _("受付を停止"))


def new_private_token(project: Project, **owner: Participant | ConsentRequest) -> str:
    """Only its hash is stored, so the caller's one chance to show the token is now."""
    token = secrets.token_urlsafe(32)
    PrivateLink.objects.create(project=project, token_sha256=sha256(token), **owner)
    return token


def private_link(token: str) -> PrivateLink | None:
    return PrivateLink.objects.filter(token_sha256=sha256(token)).first()


@transaction.atomic
@in_japanese()
def issue_private_link(*, actor: User, participant: Participant) -> str:
    """Earlier links go on working: a participant must not lose a way to withdraw by accident."""
    participant = locked_participant(actor, participant)
    log.record(
        actor, participant.project, "participant.saved", participant, after={_("本人用リンク"): _("発行")}
    )
    return new_private_token(participant.project, participant=participant)


@transaction.atomic
@in_japanese()
def revoke_private_links(*, actor: User, participant: Participant) -> None:
    participant = locked_participant(actor, participant)
    if participant.private_links.all().delete()[0]:
        log.record(
            actor,
            participant.project,
            "participant.saved",
            participant,
            after={_("本人用リンク"): _("すべて無効")},
        )


def can_withdraw(link: PrivateLink) -> bool:
    if link.participant:
        # Also with no consent on record, because a signed form may yet be entered with an earlier date.
        events = standing_events(link.participant.consent_events.all())
        return not events or events[-1].kind != Kind.WITHDRAWN
    assert link.request
    return link.request.state == ConsentRequest.State.PENDING and link.request.withdrawn_at is None


@transaction.atomic
@in_japanese()
def withdraw(*, link: PrivateLink) -> None:
    """Takes effect at once, and does nothing the second time."""
    Project.objects.lock(link.project_id)
    # Read again under the lock: a confirmation or a merge may just have given the link another owner.
    current = PrivateLink.objects.filter(pk=link.pk).first()
    if current is None:
        raise NotNow(_("このリンクは無効になりました。撤回は、事業者に直接お伝えください。"))
    if not can_withdraw(current):
        return
    if current.participant:
        append_event(None, current.participant, Kind.WITHDRAWN, date=timezone.localdate())
    else:
        ConsentRequest.objects.filter(private_link=current).update(withdrawn_at=timezone.now())
