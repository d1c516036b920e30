"""Where an operator hands out and revokes links."""

from urllib.parse import urlsplit

from django.http import Http404, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from projects.addresses import full_address
from projects.participants import links
from projects.participants.pages import project_with_participants, tab_of, visible_participant
from projects.qr_codes import qr_png, qr_svg
from projects.web import Request, attachment, confirm_page, done


def _to_hand_out(path: str) -> dict[str, object]:
    address = full_address(path)
    is_local = urlsplit(address).hostname in ("localhost", "127.0.0.1", "::1")
    return {"address": address, "qr": qr_svg(address), "is_local": is_local}


@require_safe
def link_page(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    link = links.consent_link_of(project)
    shown = _to_hand_out(link.get_absolute_url()) if link else {}
    return render(request, "participants/consent_link.html", tab_of(request, project) | shown)


@require_POST
def open_link(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    links.open_consent_link(actor=request.user, project=project)
    return done(request, _("受付を開始しました。"), "consent-link", project.pk)


def revoke_link(request: Request, project_id: int) -> HttpResponse:
    project = project_with_participants(request, project_id, own=True)
    back = reverse("consent-link", args=[project.pk])

    def revoke() -> HttpResponse:
        links.revoke_consent_link(actor=request.user, project=project)
        return done(request, _("受付を停止しました。"), back)

    intro = _(
        "配ったリンクと QR コードは使えなくなり、元には戻せません。届いている同意と本人用リンクは、そのまま残ります。"
    )
    return confirm_page(
        request,
        revoke,
        title=_("受付の停止"),
        intro=intro,
        button=_("停止する"),
        back=back,
        **tab_of(request, project),
    )


@require_safe
def qr_code(request: Request, project_id: int) -> HttpResponse:
    link = links.consent_link_of(project_with_participants(request, project_id, own=True))
    if link is None:
        raise Http404
    return attachment(qr_png(full_address(link.get_absolute_url())), _("同意の受付.png"), "image/png")


def private_link(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)
    template = "participants/private_link.html"
    context = tab_of(request, participant.project) | {"participant": participant}

    def issue() -> HttpResponse:
        # No redirect: the token would have to wait in the session, which is stored.
        token = links.issue_private_link(actor=request.user, participant=participant)
        return render(request, template, context | _to_hand_out(reverse("own-consent", args=[token])))

    return confirm_page(request, issue, template, issued=participant.private_links.count(), **context)


def revoke_private_links(request: Request, participant_id: int) -> HttpResponse:
    participant = visible_participant(request, participant_id, own=True)

    def revoke() -> HttpResponse:
        links.revoke_private_links(actor=request.user, participant=participant)
        return done(request, _("本人用リンクをすべて無効にしました。"), participant)

    return confirm_page(
        request,
        revoke,
        title=_("参加者 %(id)s の本人用リンクの無効化") % {"id": participant},
        intro=_(
            "これまでのリンクからは、記録の確認も撤回もできなくなります。本人には新しいリンクを渡してください。"
        ),
        button=_("無効にする"),
        back=participant.get_absolute_url(),
        **tab_of(request, participant.project),
    )
