"""The sections in every page's header."""

from dataclasses import dataclass
from typing import Any

from django import template
from django.urls import reverse
from django.utils.translation import gettext as _

register = template.Library()

_PROJECT_PAGES = {
    *("projects", "periods", "participants", "consent-requests"),
    *("documents", "evidence", "imports", "reports"),
}
_MEMBER_PAGES = {"administrators", "verifiers", "users", "invitations", "history"}
_SUBMITTED_PAGES = {"submissions", "findings"}


@dataclass(frozen=True)
class Section:
    label: str
    url: str
    is_current: bool


@register.simple_tag(takes_context=True)
def sections(context: template.Context) -> list[Section]:
    """A page belongs to a section by the first word of its address. Error pages may have no request."""
    request = context.get("request")
    here = request.path.split("/")[1] if request else None

    def section(label: str, route: str, *more: str) -> Section:
        url = reverse(route)
        return Section(label, url, here in (url.split("/")[1], *more))

    estimator, public = section(_("試算"), "estimator"), section(_("公開登録簿"), "public")
    user: Any = context.get("user")
    if not (user and user.is_authenticated):
        return [estimator, public]

    project_pages = _PROJECT_PAGES | _SUBMITTED_PAGES if user.is_operator else _PROJECT_PAGES
    offered = [
        (True, section(_("ホーム"), "home")),
        (not user.is_verifier, section(_("プロジェクト"), "projects", *project_pages)),
        (not user.is_operator, section(_("審査"), "review-queue", *_SUBMITTED_PAGES)),
        (user.is_administrator, section(_("組織"), "organisations", *_MEMBER_PAGES)),
        (not user.is_verifier, section(_("クレジット"), "credits", "retirements")),
        (True, public),
        (user.is_operator, estimator),
        (True, section(_("方法論"), "methodologies")),
        (True, section(_("デフォルト値"), "default-tables")),
    ]
    return [each for is_offered, each in offered if is_offered]
