from django.db.models import QuerySet
from django.utils.translation import gettext as _

from monitoring.imports.models import Import
from projects.lists.expressions import place_in
from projects.lists.filters import by_value
from projects.lists.listing import Listing
from projects.lists.searching import in_text


def import_list(imports: QuerySet[Import]) -> Listing:
    return Listing(
        search=[in_text("name", "created_by__name")],
        search_label=_("ファイル名、担当者"),
        filters=[by_value("state", _("状態"), "state", Import.State.choices, imports)],
        orders={
            "name": ["name"],
            "at": [],
            "by": ["created_by__name"],
            "state": [place_in("state", Import.State.values)],
        },
        order="-at",
    )
