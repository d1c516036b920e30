"""The pages under /consent/, which need no account."""

from collections.abc import Callable
from datetime import timedelta
from functools import wraps
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.description import describe, in_one_line
from methodologies.forms.record_form import RecordForm
from projects import throttle
from projects.addresses import full_address
from projects.errors import NotNow
from projects.models import Project
from projects.participants import links, records, requests
from projects.participants.consent import standing_events
from projects.participants.models import ConsentLink, PrivateLink
from projects.web import confirm_page, form_page, posted

MOST_PER_VISITOR_HOUR = 30  # a shop's Wi-Fi is one visitor
MOST_PER_LINK_DAY = 500

View = Callable[..., HttpResponse]


def _by_token(find: Callable[[str], Any]) -> Callable[[View], View]:
    """Gives a view its link and token, and keeps the token away from other sites."""

    def decorate(view: View) -> View:
        @wraps(view)
        def respond(request: HttpRequest, token: str) -> HttpResponse:
            link = find(token)
            response = (
                view(request, link, token)
                if link
                else render(request, "participants/closed.html", status=404)
            )
            # With no-referrer, browsers send "Origin: null", which fails the CSRF check.
            response["Referrer-Policy"] = "strict-origin"
            response["X-Robots-Tag"] = "noindex, nofollow"
            return response

        return login_not_required(respond)

    return decorate


def _about(project: Project) -> dict[str, Any]:
    # Not as `project`, which would bring the operator's tabs with it.
    return {"project_name": project.name_in_force, "organisation": project.organisation.name}


def _within_limits(request: HttpRequest, link: ConsentLink) -> bool:
    visitor = f"consent {link.pk} {request.META.get('REMOTE_ADDR', '')}"
    return throttle.allow(visitor, most=MOST_PER_VISITOR_HOUR, per=timedelta(hours=1)) and throttle.allow(
        f"consent {link.pk}", most=MOST_PER_LINK_DAY, per=timedelta(days=1)
    )


@_by_token(lambda token: ConsentLink.objects.filter(token=token).first())
def consent_page(request: HttpRequest, link: ConsentLink, token: str) -> HttpResponse:
    project = link.project
    form = RecordForm(
        records.request_record(project), records.participant_reading(project), {}, posted(request)
    )
    # Here, unlike on the operator's form, people give their own details.
    for name, purpose in (("name", "name"), ("address", "street-address")):
        form.fields[name].widget.attrs["autocomplete"] = purpose
    limited = form.is_valid() and not _within_limits(request, link)

    def send() -> HttpResponse:
        if limited:
            raise NotNow(
                _(
                    "送信が集中しているため、受け付けられませんでした。時間をおいてから、もう一度送信してください。"
                )
            )
        version = request.POST.get("_wording", "")
        return redirect(
            "own-consent", requests.send_request(link=link, raw=form.raw, wording_version=version)
        )

    context = {"wording": project.wordings.latest("version"), "scheme": project.methodology.scheme.name}
    response = form_page(request, form, send, "participants/consent_page.html", **context, **_about(project))
    if limited:
        response.status_code = 429
    return response


@_by_token(links.private_link)
@require_safe
def own_record(request: HttpRequest, link: PrivateLink, token: str) -> HttpResponse:
    """Never shows an address or a note: a link may have been matched to a namesake, or passed on."""
    project, participant = link.project, link.participant
    owner = participant or link.request
    assert owner
    questions = records.answers_record(project)
    events = participant.consent_events.select_related("wording") if participant else []
    context = {
        "participant": participant,
        "sent": None if participant else link.request,
        "name": owner.name,
        "answers": owner.answers
        and in_one_line(describe(questions, owner.answers, records.participant_reading(project))),
        "events": standing_events(events),
        "can_withdraw": links.can_withdraw(link),
        "token": token,
        "address": full_address(reverse("own-consent", args=[token])),
    }
    return render(request, "participants/own_record.html", context | _about(project))


@_by_token(links.private_link)
def withdraw(request: HttpRequest, link: PrivateLink, token: str) -> HttpResponse:
    """Not rate-limited: nothing that others do may keep a participant from withdrawing."""
    back = reverse("own-consent", args=[token])

    def act() -> HttpResponse:
        links.withdraw(link=link)
        return redirect(back)

    intro = _(
        "撤回すると、今日からのお買い上げは算定に入りません。昨日までの分は、同意されていたとおりに扱います。事業者の承認は要りません。"
    )
    return confirm_page(request, act, title=_("同意の撤回"), intro=intro, button=_("撤回する"), back=back)
