"""Getting an account and signing in."""

from django.contrib.auth import login
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.contrib.messages.views import SuccessMessageMixin
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from projects.accounts import services
from projects.accounts.forms import AccountForm, SetupForm
from projects.estimator.visitors import KEPT_DAYS, kept_address
from projects.models import User
from projects.web import done, form_page, posted

_BACKEND = "django.contrib.auth.backends.ModelBackend"


@login_not_required
def sign_in(request: HttpRequest) -> HttpResponse:
    if not User.objects.exists():
        return redirect("setup")
    context = {"kept_estimate": kept_address(request), "kept_days": KEPT_DAYS}
    view = auth_views.LoginView.as_view(template_name="accounts/login.html", extra_context=context)
    return view(request)  # type: ignore[return-value]


class ChangePassword(SuccessMessageMixin, auth_views.PasswordChangeView):  # type: ignore[type-arg]
    template_name = "form.html"
    success_url = reverse_lazy("home")
    success_message = _("パスワードを変更しました。")
    extra_context = {"title": _("パスワードの変更"), "button": _("変更する"), "back": reverse_lazy("account")}


@login_not_required
def setup(request: HttpRequest) -> HttpResponse:
    if User.objects.exists():
        raise Http404
    form = SetupForm(posted(request), initial={"code": request.GET.get("code", "")})

    def save() -> HttpResponse:
        login(
            request,
            services.create_first_administrator(email=form.cleaned_data["email"], **form.account),
            _BACKEND,
        )
        return done(request, _("管理者を作成しました。"), "home")

    intro = _("管理者は、事業者の組織を作って招待し、提出された計画書と報告書を審査します。")
    return form_page(
        request, form, save, title=_("最初の管理者を作成"), intro=intro, button=_("管理者を作成する")
    )


@login_not_required
def accept_invitation(request: HttpRequest, token: str) -> HttpResponse:
    invitation = services.open_invitation(token)
    if invitation is None:
        return render(request, "accounts/invitation_closed.html", status=404)
    form = AccountForm(posted(request))

    def save() -> HttpResponse:
        login(request, services.accept_invitation(token=token, **form.account), _BACKEND)
        return done(request, _("アカウントを作成しました。"), "home")

    words = {"organisation": invitation.organisation or "jverweb", "role": invitation.get_role_display()}
    intro = _("%(organisation)s の%(role)sとして招待されています。") % words
    return form_page(
        request, form, save, title=_("アカウントの作成"), intro=intro, button=_("アカウントを作成する")
    )
