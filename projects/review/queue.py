"""The reviewers' queue."""

from django.core.exceptions import PermissionDenied
from django.db.models import Count, Exists, F, OuterRef, Q, QuerySet
from django.http.response import HttpResponseBase
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies import registry
from methodologies.engine.text import Label
from projects.lists.expressions import JsonText, place_in
from projects.lists.filters import Filter, by_methodology, by_value
from projects.lists.listing import Export, Listing
from projects.lists.searching import in_text
from projects.lists.showing import ShownList
from projects.models import Document, Status
from projects.review.models import UNDER_REVIEW
from projects.review.policy import schemes
from projects.review.selectors import awaiting, followed_documents
from projects.web import Request


def _filters(documents: QuerySet[Document]) -> list[Filter]:
    statuses: dict[str, tuple[Label, Q]] = {
        "": (_("審査中のすべて"), Q(status__in=UNDER_REVIEW)),
        "mine": (_("自分の番"), Q(is_mine=True)),
        **{value: (label, Q(status=value)) for value, label in Status.choices if value != Status.ABANDONED},
        "any": (_("すべて"), Q()),
    }
    kinds = [(Document.Kind.PLAN.value, _("計画書")), (Document.Kind.REPORT.value, _("報告書"))]
    of_scheme = {
        key: (
            scheme.name,
            Q(
                project__methodology_id__in=[
                    each.id for each in registry.by_scheme() if each.scheme.key == key
                ]
            ),
        )
        for key, scheme in schemes().items()
    }
    return [
        Filter("status", _("状態"), statuses),
        by_value("kind", _("書類"), "kind", kinds, documents),
        Filter("scheme", _("制度"), of_scheme),
        by_methodology("project__methodology_id", documents),
    ]


def _queue_list(documents: QuerySet[Document]) -> Listing:
    # As submitted: a verifier may not learn the name in the working copy.
    name = JsonText("latest__content_json", "project", "name")
    return Listing(
        search=[in_text(name, "project__organisation__name")],
        search_label=_("プロジェクト名、組織名"),
        filters=_filters(documents),
        orders={
            "kind": ["kind"],
            "project": [name],
            "status": [place_in("status", Status.values)],
            "submitted": ["latest__submitted_at"],
            "wait": [F("status_since").desc()],
        },
        order="-wait",
        export=Export(
            _("審査する書類"),
            {
                _("書類"): lambda document: document.latest,
                _("プロジェクト名"): lambda document: document.latest.content["project"]["name"],
                _("組織"): lambda document: document.project.organisation,
                _("状態"): lambda document: document.get_status_display(),
                _("自分の番"): lambda document: document.is_mine,
                _("未解決の指摘"): lambda document: document.open_count,
                _("検証機関"): lambda document: document.verifier,
                _("提出日"): lambda document: timezone.localdate(document.latest.submitted_at),
                _("今の状態になった日時"): lambda document: timezone.localtime(document.status_since),
            },
        ),
    )


@require_safe
def queue(request: Request) -> HttpResponseBase:
    if request.user.is_operator:
        raise PermissionDenied
    submitted = followed_documents(request.user).exclude(latest=None)
    documents = (
        submitted.select_related("latest", "verifier")
        .defer("latest__pdf", "latest__ledger_gzip")
        .annotate(
            open_count=Count("findings", filter=Q(findings__is_open=True)),
            is_mine=Exists(awaiting(request.user).filter(pk=OuterRef("pk"))),
        )
    )
    return ShownList(request, _queue_list(submitted), documents).respond("review/queue.html")
