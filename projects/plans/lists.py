from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from projects.lists.expressions import place_in
from projects.lists.filters import Filter, by_methodology, by_value, methodology_titles
from projects.lists.listing import Export, Listing
from projects.lists.searching import in_labels, in_text
from projects.models import Project, Status
from projects.review.models import SHELVED


def _by_status(visible: QuerySet[Project]) -> Filter:
    """Drafts that were put away are left out until asked for."""
    usual = by_value("status", _("計画の状態"), "plan_document__status", Status.choices, visible)
    if Status.WITHDRAWN not in usual.options:
        return usual
    wider = {"": (_("取り下げた下書き以外"), ~SHELVED), "all": (_("すべて"), Q())}
    return Filter(usual.key, usual.label, {**wider, **usual.options})


def project_list(visible: QuerySet[Project]) -> Listing:
    titles = methodology_titles()
    return Listing(
        search=[in_text("name", "organisation__name"), in_labels("methodology_id", titles)],
        search_label=_("プロジェクト名、組織名、方法論"),
        filters=[
            _by_status(visible),
            by_methodology("methodology_id", visible),
        ],
        orders={
            "created": [],
            "name": ["name"],
            "organisation": ["organisation__name"],
            "methodology": [place_in("methodology_id", titles)],
            "status": [place_in("plan_document__status", Status.values)],
        },
        order="-created",
        export=Export(
            _("プロジェクト"),
            {
                _("番号"): lambda project: project.pk,
                _("名称"): lambda project: project.name,
                _("組織"): lambda project: project.organisation,
                _("方法論"): lambda project: project.methodology.title,
                _("計画の状態"): lambda project: project.document.get_status_display(),
            },
        ),
    )
