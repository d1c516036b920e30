"""What an administrator can do to somebody else's account."""

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from methodologies.engine.text import in_japanese
from projects.accounts.organisation_views import members_address
from projects.audit import log
from projects.errors import NotNow
from projects.models import Installation, User
from projects.security import two_factor
from projects.web import Request, confirm_page, done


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


def _member(request: Request, user_id: int) -> tuple[User, str]:
    """Another active user, and the page that lists them."""
    request.user.require_administrator()
    user = get_object_or_404(User.objects.exclude(pk=request.user.pk), pk=user_id, is_active=True)
    return user, members_address(user.organisation)


def remove_page(request: Request, user_id: int) -> HttpResponse:
    user, back = _member(request, user_id)

    def remove() -> HttpResponse:
        remove_user(actor=request.user, user=user)
        return done(request, _("アカウントを停止しました。"), back)

    intro = _("%(name)s さんは直ちにログアウトされ、API トークンも使えなくなります。元には戻せません。") % {
        "name": user
    }
    return confirm_page(
        request, remove, title=_("アカウントの停止"), intro=intro, button=_("停止する"), back=back
    )


def reset_two_factor_page(request: Request, user_id: int) -> HttpResponse:
    user, back = _member(request, user_id)

    def reset() -> HttpResponse:
        two_factor.remove_devices(actor=request.user, user=user)
        return done(request, _("2段階認証を解除しました。"), back)

    intro = _(
        "%(name)s さんがパスワードだけでログインし、設定し直せるようになります。本人からの依頼であることを確かめてください。"
    )
    return confirm_page(
        request,
        reset,
        title=_("%(name)s さんの2段階認証の解除") % {"name": user},
        intro=intro % {"name": user},
        button=_("解除する"),
        back=back,
    )
