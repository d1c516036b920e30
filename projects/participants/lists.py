from django.db.models import F, Q
from django.db.models.lookups import IsNull
from django.utils.translation import gettext_lazy as _

from projects.lists.expressions import JsonText
from projects.lists.filters import Filter
from projects.lists.listing import Listing
from projects.lists.searching import in_key, in_text

_FIRST_CONSENT = JsonText("consents", 0, "date")
# A withdrawal ends every consent before it, so the last one tells.
_WITHDRAWAL = JsonText("consents", -1, "withdrawn")

PARTICIPANT_LIST = Listing(
    search=[in_key("search_key")],
    search_label=_("参加者ID、氏名、住所"),
    filters=[
        Filter(
            "consent",
            _("同意"),
            {
                "given": (_("同意あり"), Q(IsNull(_FIRST_CONSENT, False), IsNull(_WITHDRAWAL, True))),
                "none": (_("同意なし"), Q(IsNull(_FIRST_CONSENT, True), merged_into=None)),
                "withdrawn": (_("撤回済み"), Q(IsNull(_WITHDRAWAL, False))),
            },
        )
    ],
    orders={
        "id": ["code"],
        "name": ["name", "code"],
        "consent": [_FIRST_CONSENT.asc(nulls_first=True), "code"],
    },
    order="id",
)

REQUEST_LIST = Listing(
    search=[in_text("name", "address")],
    search_label=_("氏名、住所"),
    orders={
        "name": ["name"],
        "sent": [],
        # A withdrawal may end a consent given on paper, so those come first.
        "state": [F("withdrawn_at").asc(nulls_last=True)],
    },
    order="state",
)
