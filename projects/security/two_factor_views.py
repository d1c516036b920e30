from base64 import b32encode

import django_otp
from django import forms
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe
from django_otp.models import Device

from projects.qr_codes import qr_data_uri
from projects.security import two_factor
from projects.web import Request, done, form_page, posted

_CODE_HINT = _(
    "認証アプリに表示されている6桁の数字を入力してください。アプリを使えないときは、予備のコードを入力します。"
)


class CodeForm(forms.Form):
    code = forms.CharField(
        label=_("確認コード"),
        max_length=32,
        widget=forms.TextInput({"autocomplete": "one-time-code", "autofocus": True, "class": "short"}),
    )


def _mark_verified(request: Request, device: Device) -> None:
    request.session.cycle_key()
    django_otp.login(request, device)


@require_safe
def account(request: Request) -> HttpResponse:
    return render(request, "security/account.html", {"is_enrolled": two_factor.is_enrolled(request.user)})


def set_up(request: Request) -> HttpResponse:
    if two_factor.is_enrolled(request.user):
        return redirect("account")
    form, device = CodeForm(posted(request)), two_factor.pending_device(request.user)
    form.fields["code"].widget.attrs["autofocus"] = False  # it would scroll past the instructions

    def save() -> HttpResponse:
        confirmed, codes = two_factor.enrol(user=request.user, code=form.cleaned_data["code"])
        _mark_verified(request, confirmed)
        return render(request, "security/recovery_codes.html", {"codes": codes})

    context = {
        "qr_code": qr_data_uri(device.config_url),
        "secret": b32encode(device.bin_key).decode(),
        "is_required": two_factor.is_required_of(request.user),
    }
    return form_page(request, form, save, "security/set_up.html", **context)


def give_code(request: Request) -> HttpResponse:
    form = CodeForm(posted(request))

    def save() -> HttpResponse:
        _mark_verified(request, two_factor.check_code(user=request.user, code=form.cleaned_data["code"]))
        wanted = request.GET.get("next", "")
        is_ours = wanted.startswith("/") and url_has_allowed_host_and_scheme(wanted, None)
        return redirect(wanted if is_ours else "home")

    return form_page(request, form, save, title=_("2段階認証"), intro=_CODE_HINT, button=_("確認する"))


def turn_off(request: Request) -> HttpResponse:
    form = CodeForm(posted(request))

    def save() -> HttpResponse:
        two_factor.check_code(user=request.user, code=form.cleaned_data["code"])
        two_factor.remove_devices(actor=request.user, user=request.user)
        return done(request, _("2段階認証を解除しました。"), "account")

    back = reverse("account")
    return form_page(
        request, form, save, title=_("2段階認証の解除"), intro=_CODE_HINT, button=_("解除する"), back=back
    )
