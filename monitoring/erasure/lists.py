from datetime import date
from operator import attrgetter

from django.utils.translation import gettext_lazy as _

from projects.lists.filters import Filter
from projects.lists.listing import ComputedListing

_CODE = attrgetter("code")
_STATES = {
    "due": (_("消去できる"), lambda retention: retention.is_due),
    "kept": (_("保存期間中"), lambda retention: retention.due_on and not retention.is_due),
    "undecided": (_("消去できる日が未定"), lambda retention: not retention.due_on),
}

RETENTION_LIST = ComputedListing(
    search=[_CODE, attrgetter("name")],
    search_label=_("参加者ID、氏名"),
    filters=[Filter("state", _("状態"), _STATES)],
    orders={"id": [_CODE], "due": [lambda retention: retention.due_on or date.max, _CODE]},
    order="due",
)
