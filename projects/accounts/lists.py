from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from projects.lists.filters import Filter
from projects.lists.listing import Export, Listing
from projects.lists.searching import in_text

_KINDS = {"operator": (_("事業者"), Q(is_verifier=False)), "verifier": (_("検証機関"), Q(is_verifier=True))}
_STATES = {"active": (_("利用中"), Q(is_active=True)), "removed": (_("停止済み"), Q(is_active=False))}

ORGANISATION_LIST = Listing(
    search=[in_text("name")],
    search_label=_("組織名"),
    filters=[Filter("kind", _("種類"), _KINDS)],
    orders={"name": ["name"], "members": ["member_count"], "projects": ["project_count"]},
    order="name",
    export=Export(
        _("組織"),
        {
            _("組織名"): lambda organisation: organisation.name,
            _("種類"): lambda organisation: organisation.member_role.label,
            _("担当者"): lambda organisation: organisation.member_count,
            _("プロジェクト"): lambda organisation: organisation.project_count,
        },
    ),
)

MEMBER_LIST = Listing(
    search=[in_text("name", "username", "email")],
    search_label=_("氏名、ユーザー名、メールアドレス"),
    filters=[Filter("state", _("状態"), _STATES)],
    orders={"joined": [], "name": ["name"], "username": ["username"], "email": ["email"]},
    order="joined",
    prefix="member-",  # the administrators share a page with the organisations
)
