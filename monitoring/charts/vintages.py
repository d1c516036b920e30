"""Credits by the fiscal year in which their reduction took place."""

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from methodologies.engine.description import Item
from monitoring.credits.ledger import Kind, tonnes_held, tonnes_where
from monitoring.credits.models import Movement
from projects.charts.items import TONNES, chart_item


def vintage_charts(movements: QuerySet[Movement], holder_id: int | None = None) -> list[Item]:
    """What became of all that was issued, or with a holder, of what it received and did not pass on."""
    went: dict[str, object] = {"sender": holder_id} if holder_id else {"sender__isnull": False}
    sums = movements.values("batch__vintage").annotate(
        held=tonnes_held(holder_id),
        retired=tonnes_where(kind=Kind.RETIRED, **went),
        cancelled=tonnes_where(kind=Kind.CANCELLED, **went),
    )
    names = {"held": _("保有量"), "retired": _("無効化量"), "cancelled": _("取消量")}
    rows = [
        row
        for row in sums.order_by("batch__vintage").values("batch__vintage", *names)
        if any(row[key] for key in names)
    ]
    if not rows:
        return []
    years = [_("%(year)s年度") % {"year": row["batch__vintage"]} for row in rows]
    series = {name: [row[key] for row in rows] for key, name in names.items()}
    note = _("ビンテージは、CO2を減らした年度のことです。無効化とは、クレジットを使い終えることです。")
    return [chart_item("bars", _("ビンテージ別のクレジット"), TONNES, years, series, note)]
