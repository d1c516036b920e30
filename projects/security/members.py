"""Removing somebody else's account."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine.text import in_japanese
from projects.audit import log
from projects.errors import NotNow
from projects.models import Installation, User


@transaction.atomic
@in_japanese()
def remove_user(*, actor: User, user: User) -> None:
    """For good. The row stays, because the history names it; sessions and tokens need an active user."""
    actor.require_administrator()
    Installation.lock()
    # With the lock, two administrators who remove each other cannot leave none.
    if not User.objects.get(pk=actor.pk).is_active:
        raise PermissionDenied
    if user == actor:
        raise NotNow(_("自分のアカウントは停止できません。ほかの管理者に頼んでください。"))
    user.is_active = False
    user.set_unusable_password()
    user.save(update_fields=["is_active", "password"])
    log.record(actor, None, "user.removed", f"#{user.pk}")
