"""The administrator's pages for somebody else's account."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from projects.accounts.organisation_views import members_address
from projects.models import User
from projects.security import two_factor
from projects.security.members import remove_user
from projects.web import Request, confirm_page, done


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
