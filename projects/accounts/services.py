"""Organisations, invitations and the first administrator."""

import logging
import secrets
from datetime import timedelta

from django.core.mail import send_mail
from django.db import transaction
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from methodologies.digests import sha256
from methodologies.engine.text import in_japanese
from projects.addresses import full_address
from projects.audit import log
from projects.errors import NotNow, expect_unchanged, refuse
from projects.models import Installation, Invitation, Organisation, Role, User
from projects.security.console_mail import has_mail_server

INVITATION_DAYS = 14
logger = logging.getLogger(__name__)


def setup_code() -> str:
    """Known only to whoever can read the server's output or its key."""
    return salted_hmac("first administrator", "", algorithm="sha256").hexdigest()[:16]


def _create_user(role: str, organisation: Organisation | None, **account: str) -> User:
    if User.objects.filter(username__iexact=account["username"]).exists():
        refuse("duplicate", "username", _("このユーザー名はすでに使われています。"))
    user = User.objects.create_user(role=role, organisation=organisation, **account)
    log.record(user, None, "user.created", f"#{user.pk}", after={_("役割"): user.get_role_display()})
    return user


@transaction.atomic
@in_japanese()
def create_first_administrator(*, username: str, name: str, email: str, password: str) -> User:
    Installation.lock()
    if User.objects.exists():
        raise NotNow(_("管理者はすでに作成されています。"))
    return _create_user(
        Role.ADMINISTRATOR, None, username=username, name=name, email=email, password=password
    )


@transaction.atomic
@in_japanese()
def save_organisation(
    *,
    actor: User,
    name: str,
    organisation: Organisation | None = None,
    seen: str | None = None,
    is_verifier: bool = False,
) -> Organisation:
    """`is_verifier` counts only for a new organisation."""
    actor.require_administrator()
    Installation.lock()
    organisation = (
        Organisation.objects.get(pk=organisation.pk)
        if organisation
        else Organisation(is_verifier=is_verifier)
    )
    before = organisation.name
    expect_unchanged(seen, {"name": before} if organisation.pk else {})
    if Organisation.objects.filter(name=name).exclude(pk=organisation.pk).exists():
        refuse("duplicate", "name", _("同じ名前の組織がすでにあります。"))
    organisation.name = name
    organisation.save()
    log.record(
        actor, None, "organisation.saved", f"#{organisation.pk}", {_("組織名"): before}, {_("組織名"): name}
    )
    return organisation


@transaction.atomic
@in_japanese()
def invite(*, actor: User, email: str, role: str, organisation: Organisation | None) -> str:
    """The invitation's token, which is not stored and cannot be shown again."""
    actor.require_administrator()
    if role != Role.ADMINISTRATOR and (organisation is None or role != organisation.member_role):
        refuse(
            "ineligible",
            "role",
            _("事業者の担当者は事業者の組織に、検証機関の担当者は検証機関に招待してください。"),
        )
    token = secrets.token_urlsafe(32)
    invitation = Invitation.objects.create(
        email=email,
        role=role,
        organisation=organisation,
        token_sha256=sha256(token),
        expires_at=timezone.now() + timedelta(days=INVITATION_DAYS),
    )
    log.record(
        actor,
        None,
        "invitation.created",
        f"#{invitation.pk}",
        after={_("役割"): invitation.get_role_display()},
    )
    return token


def invitation_link(token: str) -> str:
    return full_address(reverse("invitation", args=[token]))


@in_japanese()
def mail_invitation(*, email: str, token: str) -> bool:
    """False if no mail left the server; the administrator then passes the link on."""
    body = render_to_string(
        "accounts/invitation.txt", {"link": invitation_link(token), "days": INVITATION_DAYS}
    )
    try:
        send_mail(_("jverweb へのご招待"), body, None, [email])
    except OSError as error:
        logger.warning("An invitation could not be mailed: %s", type(error).__name__)
        return False
    return has_mail_server()


def open_invitation(token: str) -> Invitation | None:
    return Invitation.objects.open().filter(token_sha256=sha256(token)).first()


@transaction.atomic
@in_japanese()
def accept_invitation(*, token: str, username: str, name: str, password: str) -> User:
    Installation.lock()
    invitation = open_invitation(token)
    if invitation is None:
        raise NotNow(_("この招待は使えません。管理者に新しい招待を依頼してください。"))
    invitation.closed_at = timezone.now()
    invitation.save()
    account = {"username": username, "name": name, "email": invitation.email, "password": password}
    return _create_user(invitation.role, invitation.organisation, **account)


@transaction.atomic
@in_japanese()
def revoke_invitation(*, actor: User, invitation: Invitation) -> None:
    actor.require_administrator()
    Installation.lock()
    if not Invitation.objects.filter(pk=invitation.pk, closed_at=None).update(closed_at=timezone.now()):
        raise NotNow(_("この招待はすでに使われたか、取り消されています。"))
    log.record(actor, None, "invitation.revoked", f"#{invitation.pk}")
