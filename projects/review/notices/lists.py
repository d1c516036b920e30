from django.db.models import Q
from django.utils.translation import gettext_lazy as _

from projects.lists.filters import Filter
from projects.lists.listing import Listing
from projects.lists.searching import in_text

NOTICE_LIST = Listing(
    search=[in_text("text")],
    search_label=_("お知らせの内容"),
    filters=[
        Filter("read", _("状態"), {"no": (_("未読"), Q(is_read=False)), "yes": (_("既読"), Q(is_read=True))})
    ],
    orders={"at": []},
    order="-at",
)
