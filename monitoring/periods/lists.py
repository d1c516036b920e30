from django.db.models import QuerySet
from django.utils.translation import gettext as _

from methodologies.engine.numbers import read_number
from monitoring.models import Period
from projects.lists.expressions import place_in
from projects.lists.filters import by_value
from projects.lists.listing import Export, Listing
from projects.models import Status


def _submitted(period: Period) -> object:
    latest = period.document.latest
    return read_number(latest.content["result"]["creditable"]) if latest else None


def period_list(periods: QuerySet[Period]) -> Listing:
    return Listing(
        filters=[by_value("status", _("報告の状態"), "document__status", Status.choices, periods)],
        orders={"days": ["first_day"], "status": [place_in("document__status", Status.values), "first_day"]},
        order="days",
        export=Export(
            _("モニタリング期間"),
            {
                _("開始日"): lambda period: period.first_day,
                _("終了日"): lambda period: period.last_day,
                _("報告の状態"): lambda period: period.document.get_status_display(),
                _("提出した量(tCO2)"): _submitted,
            },
        ),
    )
