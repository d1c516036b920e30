from django.db.models import Max, Min, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.dates import Span
from projects.audit.models import ACTIONS, AuditEvent
from projects.lists.filters import by_month, by_value
from projects.lists.listing import Export, Listing
from projects.lists.searching import in_labels, in_text


def _changes(event: AuditEvent) -> str:
    return "\n".join(f"{label}: {before} → {after}" for label, before, after in event.changes)


def event_list(events: QuerySet[AuditEvent]) -> Listing:
    first, last = events.aggregate(Min("at"), Max("at")).values()
    days = Span(timezone.localdate(first), timezone.localdate(last)) if first else None
    return Listing(
        search=[in_text("subject", "actor__name"), in_labels("action", ACTIONS)],
        search_label=_("操作、対象、担当者"),
        filters=[
            by_value("action", _("操作の種類"), "action", ACTIONS.items(), events),
            by_month(days, "at__date", "at__date"),
        ],
        orders={"at": ["sequence"]},
        order="-at",
        export=Export(
            _("履歴"),
            {
                _("番号"): lambda event: event.sequence,
                _("日時"): lambda event: timezone.localtime(event.at),
                _("操作の種類"): str,
                _("対象"): lambda event: event.subject,
                _("担当者"): lambda event: event.actor,
                _("変更の内容"): _changes,
                "SHA-256": lambda event: event.sha256,
            },
        ),
    )
