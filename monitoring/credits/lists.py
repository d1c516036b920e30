"""The lists of a holder's pages, and what the public register's lists share with them."""

from collections.abc import Callable
from typing import Any

from django.db.models import OuterRef, Q, QuerySet, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.text import Label
from monitoring.credits.models import Batch, Movement
from monitoring.credits.serials import Serials
from projects.lists.expressions import JsonText, place_in
from projects.lists.filters import Filter, by_methodology, by_value, values_in
from projects.lists.listing import Export, Listing
from projects.lists.searching import in_text


def certified_name(batch: str = "") -> JsonText:
    """`Batch.project_name`. `batch` leads from the list's rows to their batch, as "batch__" does."""
    return JsonText(f"{batch}issuance__submission__content_json", "project", "name")


def batch_filters(rows: QuerySet[Any], batch: str = "") -> list[Filter]:
    field = f"{batch}vintage"
    years = {
        str(year): (_("%(year)s年度") % {"year": year}, Q(**{field: year})) for year in values_in(rows, field)
    }
    return [
        Filter("vintage", _("ビンテージ"), years),
        by_methodology(f"{batch}project__methodology_id", rows),
    ]


def batch_columns() -> dict[Label, Callable[[Any], object]]:
    return {
        _("プロジェクト名"): lambda batch: batch.project_name,
        _("モニタリング期間"): lambda batch: batch.issuance.period,
        _("ビンテージ"): lambda batch: batch.vintage,
        _("発行日"): lambda batch: timezone.localdate(batch.issuance.at),
        _("発行された番号"): str,
    }


def movement_columns() -> dict[Label, Callable[[Any], object]]:
    return {
        _("プロジェクト名"): lambda movement: movement.batch.project_name,
        _("ビンテージ"): lambda movement: movement.batch.vintage,
        _("シリアル番号"): str,
        _("量(tCO2)"): lambda movement: movement.tonnes,
    }


def per_batch(movements: QuerySet[Movement], total: Any) -> Subquery:
    own = movements.filter(batch=OuterRef("pk")).order_by().values("batch")
    return Subquery(own.annotate(total=total).values("total"))


def batches_holding(asked: Serials) -> Q:
    return Q(project=asked.project_id, vintage=asked.vintage, first__lte=asked.last, last__gte=asked.first)


def batches_numbered(key: str) -> Q:
    """Those that hold any of the serial numbers that a word names."""
    asked = Serials.read(key)
    return batches_holding(asked) if asked else Q(pk__in=[])


def movements_numbered(key: str) -> Q:
    asked = Serials.read(key)
    if asked is None:
        return Q(pk__in=[])
    near = Movement.objects.filter(batch__in=Batch.objects.filter(batches_holding(asked)))
    return Q(
        pk__in=[
            pk
            for pk, ranges in near.values_list("pk", "ranges")
            if any(first <= asked.last and asked.first <= last for first, last in ranges)
        ]
    )


def holding_list(batches: QuerySet[Batch]) -> Listing:
    return Listing(
        search=[in_text(certified_name())],
        search_label=_("プロジェクト名"),
        filters=batch_filters(batches),
        orders={"project": [certified_name()], "vintage": ["vintage"], "issued": [], "held": ["held"]},
        order="issued",
        export=Export(_("クレジット"), batch_columns() | {_("保有量(tCO2)"): lambda batch: batch.held}),
    )


def _of_retirement(field: str) -> Callable[[Movement], object]:
    return lambda movement: getattr(getattr(movement, "retirement", None), field, None)


def movement_list(movements: QuerySet[Movement]) -> Listing:
    parties = ("sender__name", "receiver__name", "retirement__beneficiary", "retirement__purpose")
    return Listing(
        search=[in_text(certified_name("batch__"), *parties), movements_numbered],
        search_label=_("プロジェクト名、組織名、受益者、シリアル番号"),
        filters=[
            by_value("kind", _("種類"), "kind", Movement.Kind.choices, movements),
            *batch_filters(movements, "batch__"),
        ],
        orders={"at": [], "kind": [place_in("kind", Movement.Kind.values)], "tonnes": ["tonnes"]},
        order="-at",
        export=Export(
            _("クレジットの履歴"),
            {
                _("日時"): lambda movement: timezone.localtime(movement.at),
                _("種類"): lambda movement: movement.get_kind_display(),
                **movement_columns(),
                _("手放した組織"): lambda movement: movement.sender,
                _("受け取った組織"): lambda movement: movement.receiver,
                _("受益者"): _of_retirement("beneficiary"),
                _("目的"): _of_retirement("purpose"),
                _("取消しの理由"): lambda movement: movement.reason,
            },
        ),
    )
