from django import forms
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.forms.help import help_text
from monitoring.api.tokens import services
from projects.web import Request, confirm_page, done, form_page, page_of, posted


class TokenForm(forms.Form):
    name = forms.CharField(
        label=_("トークンの名前"),
        max_length=100,
        help_text=help_text(_("どこで使うかがわかる名前にします。"), example=_("通販サイトとの連携")),
    )


def tokens(request: Request) -> HttpResponse:
    form = TokenForm(posted(request))

    def create() -> HttpResponse:
        # Not a redirect with a message, which would put the secret in the session table.
        secret = services.create_token(actor=request.user, name=form.cleaned_data["name"])
        return render(request, "api/token_created.html", {"secret": secret})

    page = page_of(request, request.user.api_tokens.filter(revoked_at=None).order_by("-pk"))
    return form_page(request, form, create, "api/tokens.html", page=page)


def revoke(request: Request, token_id: int) -> HttpResponse:
    token = get_object_or_404(request.user.api_tokens, pk=token_id)

    def act() -> HttpResponse:
        services.revoke_token(actor=request.user, token=token)
        return done(request, _("トークンを失効させました。"), "api-tokens")

    return confirm_page(
        request,
        act,
        title=_("トークン「%(name)s」の失効") % {"name": token.name},
        intro=_("このトークンを使っているシステムは、すぐに接続できなくなります。元には戻せません。"),
        button=_("失効させる"),
        back=reverse("api-tokens"),
    )
