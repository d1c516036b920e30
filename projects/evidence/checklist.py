"""Which evidence a document needs, and what it has."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from methodologies.engine.description import Item, table_item
from methodologies.engine.dossier import Answers, EvidenceItem
from projects.models import Document, Evidence
from projects.plans.answers import answers_of
from projects.review.drafts import Gap

REPORT_ITEMS = (
    EvidenceItem(
        "records",
        _("添付資料"),
        _("伝票、検針票、分析結果など、記録の裏づけとなる資料"),
        _("提出物に含まれます。参加者の氏名や住所は伏せてください。"),
        required=False,
    ),
)


@dataclass(frozen=True)
class ChecklistRow:
    item: EvidenceItem
    applies: bool
    attached: list[Evidence]

    @property
    def is_missing(self) -> bool:
        return self.applies and self.item.required and not self.attached


def items_of(document: Document) -> dict[str, EvidenceItem]:
    return {
        item.key: item
        for item in (document.project.methodology.evidence if document.is_plan else REPORT_ITEMS)
    }


def checklist(
    document: Document, answers: Answers | None = None, attached: list[Evidence] | None = None
) -> list[ChecklistRow]:
    """Given the plan's answers and the document's evidence, it makes no query."""
    answers = answers or answers_of(document.project)
    if attached is None:
        attached = list(document.evidence.filter(removed_at=None).order_by("pk"))
    return [
        ChecklistRow(item, item.applies(answers), [each for each in attached if each.item == key])
        for key, item in items_of(document).items()
    ]


def evidence_gaps(document: Document, rows: list[ChecklistRow]) -> list[Gap]:
    url = reverse("evidence", args=[document.pk])
    return [
        Gap(
            _("%(number)s「%(title)s」") % vars(row.item),
            str(_("まだ添付していません。")),
            f"{url}#item-{row.item.key}",
        )
        for row in rows
        if row.is_missing
    ]


def evidence_index(rows: list[ChecklistRow]) -> list[dict[str, Any]]:
    """As a snapshot keeps it. Files under an item that no longer applies are left out."""
    return [
        {
            "item": row.item.key,
            "number": str(row.item.number),
            "title": str(row.item.title),
            "applies": row.applies,
            "deferrable": row.item.deferrable,
            "files": [
                {"id": each.pk, "name": each.name, "size": each.size, "sha256": each.sha256}
                for each in row.attached
                if row.applies and each.file
            ],
            "notes": [each.note for each in row.attached if row.applies and each.note],
        }
        for row in rows
    ]


def index_item(index: list[dict[str, Any]], leading_rows: list[list[str]] | None = None) -> Item:
    rows = [
        [f"{row['number']}{' ※' if row['deferrable'] else ''}", row["title"], _state(row)] for row in index
    ]
    return table_item("", [_("資料番号"), _("資料の内容"), _("添付の状況")], [*(leading_rows or []), *rows])


def _state(row: dict[str, Any]) -> str:
    lines = [file["name"] for file in row["files"]] + [
        _("準備状況: %(note)s") % {"note": note} for note in row["notes"]
    ]
    return "\n".join(lines) or str(_("添付なし") if row["applies"] else _("該当しない"))
