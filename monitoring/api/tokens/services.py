"""Issuing, recognising and revoking API tokens."""

import secrets

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from methodologies.digests import sha256
from methodologies.engine.text import in_japanese
from monitoring.api.models import ApiToken
from projects.audit import log
from projects.models import User

PREFIX = "jverweb_"  # lets people and secret scanners recognise one


@transaction.atomic
@in_japanese()
def create_token(*, actor: User, name: str) -> str:
    """Returns the secret, which is stored nowhere."""
    secret = PREFIX + secrets.token_urlsafe(32)
    log.record(actor, None, "token.created", actor.api_tokens.create(name=name, sha256=sha256(secret)))
    return secret


@transaction.atomic
@in_japanese()
def revoke_token(*, actor: User, token: ApiToken) -> None:
    if token.user_id != actor.pk:
        raise PermissionDenied
    if ApiToken.objects.filter(pk=token.pk, revoked_at=None).update(revoked_at=timezone.now()):
        log.record(actor, None, "token.revoked", token)


def user_of(secret: str) -> User | None:
    live = ApiToken.objects.filter(sha256=sha256(secret), revoked_at=None, user__is_active=True)
    token = live.select_related("user__organisation").first()
    return token.user if token else None
