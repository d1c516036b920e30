"""Resetting a forgotten password by mail, and the lock-out after wrong ones."""

from datetime import timedelta
from typing import Any

from axes.utils import reset as lift_lock_out
from django.conf import settings
from django.contrib.auth import views as auth_views
from django.contrib.auth.forms import PasswordResetForm
from django.contrib.auth.tokens import default_token_generator
from django.contrib.messages.views import SuccessMessageMixin
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.urls import reverse, reverse_lazy
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext_lazy as _

from methodologies.engine.text import in_japanese
from projects.accounts.forms import email_field
from projects.addresses import full_address
from projects.audit import log
from projects.errors import NotNow
from projects.models import User
from projects.security.console_mail import has_mail_server
from projects.throttle import allow

_MAILS_AN_HOUR = 3
_NO_MAIL = _(
    "このサーバーはメールを送れません。サーバーの運用担当者に、再設定のリンク（jverweb password）を頼んでください。"
)


def no_address(request: HttpRequest) -> None:
    """For django-axes: failures count per account from wherever they come, and no address is stored."""


@transaction.atomic
@in_japanese()
def issue_reset_link(*, username: str) -> str:
    """Only for the command line: an administrator who could do this could act as any verifier."""
    user = User.objects.filter(username=username, is_active=True).first() if username.isprintable() else None
    if user is None:
        raise NotNow(_("そのユーザー名の、有効なアカウントはありません。"))
    log.record(None, None, "reset_link.issued", f"#{user.pk}")
    secret = [urlsafe_base64_encode(str(user.pk).encode()), default_token_generator.make_token(user)]
    return full_address(reverse("password-reset-confirm", args=secret))


class _ResetForm(PasswordResetForm):
    email = email_field(_("メールアドレス"))

    @in_japanese()  # anybody can ask, so the reader may be somebody else
    def send_mail(self, *arguments: Any, **options: Any) -> None:
        super().send_mail(*arguments, **options)


class AskForReset(SuccessMessageMixin, auth_views.PasswordResetView):  # type: ignore[type-arg]
    form_class = _ResetForm
    template_name = "form.html"
    subject_template_name = "security/reset_subject.txt"
    email_template_name = "security/reset.txt"
    success_url = reverse_lazy("login")
    # The same answer whether or not the address is known.
    success_message = _(
        "そのアドレスが登録されていれば、再設定のリンクを送りました。届かないときは管理者に連絡してください。"
    )
    extra_context = {
        "title": _("パスワードの再設定"),
        "button": _("リンクを送る"),
        "back": reverse_lazy("login"),
    }

    def get_context_data(self, **given: Any) -> dict[str, Any]:
        sends = _("アカウントのメールアドレスに、新しいパスワードを決めるためのリンクを送ります。")
        # After an attempt, the form's error says that no mail can be sent.
        cannot = "" if self.request.method == "POST" else _NO_MAIL
        return super().get_context_data(intro=sends if has_mail_server() else cannot, **given)

    def form_valid(self, form: Any) -> HttpResponse:
        if not has_mail_server():
            form.add_error(None, _NO_MAIL)
            return self.form_invalid(form)
        if not allow(
            f"reset {form.cleaned_data['email'].casefold()}", most=_MAILS_AN_HOUR, per=timedelta(hours=1)
        ):
            form.add_error(None, _("続けて依頼されたため、しばらく送れません。1時間ほど後に試してください。"))
            return self.form_invalid(form)
        self.extra_email_context = {"site_url": settings.SITE_URL}
        return super().form_valid(form)


class Reset(SuccessMessageMixin, auth_views.PasswordResetConfirmView):  # type: ignore[type-arg]
    template_name = "security/reset.html"
    success_url = reverse_lazy("login")
    success_message = _("パスワードを再設定しました。新しいパスワードでログインしてください。")

    title = _("新しいパスワード")

    def form_valid(self, form: Any) -> HttpResponse:
        lift_lock_out(username=form.user.get_username())
        return super().form_valid(form)
