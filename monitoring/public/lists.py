"""The register's lists. They search, sort and export nothing but what its pages show."""

from collections.abc import Callable

from django.db.models import F, Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.catalogue import translated
from monitoring.credits import lists as credits
from monitoring.credits.models import Batch, Movement
from projects.lists.expressions import JsonText, place_in
from projects.lists.filters import by_methodology, methodology_titles
from projects.lists.listing import Export, Listing
from projects.lists.searching import in_labels, in_text
from projects.models import Submission


def plan_list(plans: QuerySet[Submission]) -> Listing:
    name = JsonText("content_json", "project", "name")
    organisation = JsonText("content_json", "organisation", "name")
    prefecture = JsonText("content_json", "inputs", "plan", "site", "prefecture")
    methodology, titles = "document__project__methodology_id", methodology_titles()
    return Listing(
        search=[in_text(name, organisation, prefecture), in_labels(methodology, titles)],
        search_label=_("プロジェクト名、事業者、都道府県"),
        filters=[by_methodology(methodology, plans)],
        orders={
            "number": ["document__project_id"],
            "name": [name],
            "organisation": [organisation],
            "prefecture": [prefecture],
            "methodology": [place_in(methodology, titles)],
        },
        order="-number",
        export=Export(
            _("登録されたプロジェクト"),
            {
                _("プロジェクト名"): lambda plan: plan.content["project"]["name"],
                _("事業者"): lambda plan: plan.content["organisation"]["name"],
                _("都道府県"): lambda plan: plan.content["inputs"]["plan"]["site"]["prefecture"],
                _("制度"): lambda plan: translated(plan.content["methodology"]["scheme"]),
                _("方法論"): lambda plan: translated(plan.content["methodology"]["title"]),
            },
        ),
    )


def issuance_list(batches: QuerySet[Batch]) -> Listing:
    return Listing(
        search=[in_text(credits.certified_name()), credits.batches_numbered],
        search_label=_("プロジェクト名、シリアル番号"),
        filters=credits.batch_filters(batches),
        orders={
            "issued": [],
            "project": [credits.certified_name()],
            "serials": ["project_id", "vintage", "first"],
            "tonnes": [F("last") - F("first")],
            "retired": ["retired"],
            "cancelled": ["cancelled"],
        },
        order="-issued",
        export=Export(
            _("発行されたクレジット"),
            {
                **credits.batch_columns(),
                _("発行量(tCO2)"): lambda batch: batch.serials.tonnes,
                _("無効化量(tCO2)"): lambda batch: batch.retired,
                _("取消量(tCO2)"): lambda batch: batch.cancelled,
            },
        ),
    )


def _if_published(cell: Callable[[Movement], object]) -> Callable[[Movement], object]:
    return lambda movement: cell(movement) if movement.retirement.is_public else _("非公開")


def retirement_list(retired: QuerySet[Movement]) -> Listing:
    name = credits.certified_name("batch__")
    published = in_text(
        "retirement__beneficiary", "retirement__purpose", "sender__name", only=Q(retirement__is_public=True)
    )
    return Listing(
        search=[in_text(name), published, credits.movements_numbered],
        search_label=_("プロジェクト名、受益者、シリアル番号"),
        filters=credits.batch_filters(retired, "batch__"),
        orders={"at": [], "project": [name], "tonnes": ["tonnes"]},
        order="-at",
        export=Export(
            _("無効化されたクレジット"),
            {
                _("日付"): lambda movement: timezone.localdate(movement.at),
                **credits.movement_columns(),
                _("受益者"): _if_published(lambda movement: movement.retirement.beneficiary),
                _("目的"): _if_published(lambda movement: movement.retirement.purpose),
                _("無効化した組織"): _if_published(lambda movement: movement.sender),
            },
        ),
    )
