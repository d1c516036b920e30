"""The administrator's pages for organisations and their members."""

from typing import Any

from django.db.models import Count
from django.http import HttpResponse
from django.http.response import HttpResponseBase
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.reading import Reading
from methodologies.forms.record_form import RecordForm
from projects.accounts import services
from projects.accounts.forms import InvitationForm, OrganisationRecord
from projects.accounts.lists import MEMBER_LIST, ORGANISATION_LIST
from projects.lists.showing import ShownList
from projects.models import Invitation, Organisation, Role, User
from projects.security.two_factor import with_enrolment
from projects.web import Request, confirm_page, done, form_page, posted


def _organisation(request: Request, organisation_id: int | None) -> Organisation | None:
    request.user.require_administrator()
    return None if organisation_id is None else get_object_or_404(Organisation, pk=organisation_id)


def members_address(organisation: Organisation | None) -> str:
    return organisation.get_absolute_url() if organisation else reverse("organisations")


def _members(request: Request, organisation: Organisation | None) -> dict[str, Any]:
    """An organisation's, or with none the administrators."""
    users = organisation.members.all() if organisation else User.objects.filter(role=Role.ADMINISTRATOR)
    return {
        "members": ShownList(request, MEMBER_LIST, with_enrolment(users)),
        "invitations": Invitation.objects.open().filter(organisation=organisation),
    }


@require_safe
def organisations(request: Request) -> HttpResponseBase:
    request.user.require_administrator()
    counted = Organisation.objects.annotate(
        member_count=Count("members", distinct=True), project_count=Count("projects", distinct=True)
    )
    context = _members(request, None)
    return ShownList(request, ORGANISATION_LIST, counted).respond("accounts/organisations.html", context)


@require_safe
def organisation(request: Request, organisation_id: int) -> HttpResponse:
    shown = _organisation(request, organisation_id)
    return render(request, "accounts/organisation.html", {"organisation": shown, **_members(request, shown)})


def edit_organisation(
    request: Request, organisation_id: int | None = None, is_verifier: bool = False
) -> HttpResponse:
    edited = _organisation(request, organisation_id)
    form = RecordForm(OrganisationRecord, Reading(), {"name": edited.name} if edited else {}, posted(request))

    def save() -> HttpResponse:
        saved = services.save_organisation(
            actor=request.user,
            name=form.raw["name"],
            organisation=edited,
            seen=form.seen,
            is_verifier=is_verifier,
        )
        return done(request, _("組織を保存しました。"), saved)

    title = _("組織名の変更") if edited else _("検証機関の作成") if is_verifier else _("組織の作成")
    intro = _("検証機関は、割り当てられた計画書と報告書だけを見て審査します。プロジェクトは持てません。")
    return form_page(
        request, form, save, title=title, intro=is_verifier and intro, back=members_address(edited)
    )


def invite(request: Request, organisation_id: int | None = None) -> HttpResponse:
    """Into an organisation as its member, or with none as an administrator."""
    into = _organisation(request, organisation_id)
    role = into.member_role if into else Role.ADMINISTRATOR
    form = InvitationForm(posted(request))

    def save() -> HttpResponse:
        email = form.cleaned_data["email"]
        token = services.invite(actor=request.user, email=email, role=role, organisation=into)
        context = {
            "link": services.invitation_link(token),
            "mailed": services.mail_invitation(email=email, token=token),
            "days": services.INVITATION_DAYS,
            "back": members_address(into),
        }
        return render(request, "accounts/invited.html", context)

    title = _("%(organisation)s の担当者を招待") % {"organisation": into} if into else _("管理者を招待")
    intro = _("招待された方は、リンクから自分のアカウントを作ります。")
    if not into:
        intro += _("管理者は、すべての組織のデータを見て、審査できます。")
    return form_page(
        request, form, save, title=title, intro=intro, button=_("招待する"), back=members_address(into)
    )


def revoke_invitation(request: Request, invitation_id: int) -> HttpResponse:
    request.user.require_administrator()
    invitation = get_object_or_404(Invitation, pk=invitation_id)
    back = members_address(invitation.organisation)

    def revoke() -> HttpResponse:
        services.revoke_invitation(actor=request.user, invitation=invitation)
        return done(request, _("招待を取り消しました。"), back)

    intro = _("%(email)s への招待のリンクが使えなくなります。") % {"email": invitation.email}
    return confirm_page(
        request, revoke, title=_("招待の取り消し"), intro=intro, button=_("取り消す"), back=back
    )
