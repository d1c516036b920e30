"""A document as it would be submitted now, and the chapters that plans and reports share."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine import explanation
from methodologies.engine.description import Item, table_item, value_item
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import readable, tonnes
from methodologies.engine.records import Raw
from methodologies.engine.text import Label
from projects.models import CountedSubject, Document, Submission
from projects.pdf.japanese_dates import dates_with_era
from projects.review.evaluation import Evaluation

SNAPSHOT_FORMAT = 1
Chapter = dict[str, Any]


@dataclass(frozen=True)
class Gap:
    """Something that stops a submission, and where it is fixed."""

    place: str
    message: str
    url: str


@dataclass
class Draft:
    document: Document
    evaluation: Evaluation | None
    chapters: list[Chapter]
    evidence: list[dict[str, Any]]
    inputs: dict[str, Any]
    gaps: list[Gap]
    subtitle: str = ""
    revision: str = ""  # what this version is to the approved one, such as 追加報告
    warnings: Sequence[str] = ()  # besides the result's own
    # Rows that grow with the project, kept out of the content.
    records: dict[str, Any] = field(default_factory=dict)
    # Content that the review needs and the PDF does not print.
    for_review: dict[str, Any] = field(default_factory=dict)
    subjects: Sequence[CountedSubject] = ()
    rests_on: Submission | None = None

    @property
    def name(self) -> str:
        return f"{self.document}・{self.revision}" if self.revision else str(self.document)

    @property
    def title(self) -> str:
        return f"{self.name}（{self.subtitle}）" if self.subtitle else self.name

    def content(self) -> dict[str, Any]:
        """All that the PDF and the review pages show."""
        project = self.document.project
        methodology = project.methodology
        result = self.evaluation.result if self.evaluation else None
        return {
            "format": SNAPSHOT_FORMAT,
            "kind": self.document.kind,
            "title": self.name,
            "subtitle": self.subtitle,
            "project": {
                "id": project.pk,
                "name": project.name if self.document.is_plan else project.name_in_force,
            },
            "organisation": {"id": project.organisation_id, "name": project.organisation.name},
            "methodology": {
                "id": methodology.id,
                "version": methodology.version,
                "title": str(methodology.title),
                "scheme": str(methodology.scheme.name),
                "status": f"{methodology.scheme.status}{methodology.status}",
                "creditable_label": str(methodology.scheme.creditable_label),
            },
            "inputs": self.inputs,
            "result": result.summary if result else None,
            "evidence": self.evidence,
            "chapters": self.chapters,
            "replaces": approved.sha256 if (approved := self.document.approved) else None,
            **self.for_review,
        }

    def ledger(self) -> dict[str, Any]:
        assert self.evaluation and self.evaluation.result and not self.evaluation.members
        return {
            "project_file": self.evaluation.project_file,
            "details": self.evaluation.result.details,
            **self.records,
        }


def chapter(title: Label, items: Sequence[Item], *, annex: bool = False) -> Chapter:
    return {"title": str(title), "items": list(items), "annex": annex}


def text_item(text: Label) -> Item:
    return {"label": "", "text": str(text)}


def methodology_items(methodology: Methodology) -> list[Item]:
    return [
        value_item(_("制度"), methodology.scheme.name),
        value_item(_("方法論"), f"{methodology.title}（{methodology.id}）"),
        value_item(_("根拠とした文書"), dates_with_era(methodology.official_text)),
    ]


def figure_items(summary: Raw, methodology: Methodology) -> list[Item]:
    rows = [[line.label, f"{tonnes(line.amount)} {line.unit}"] for line in explanation.figures(summary)]
    rows.append(
        [str(methodology.scheme.creditable_label), f"{readable(Decimal(summary['creditable']))} tCO2"]
    )
    return [value_item(label, value) for label, value in rows]


def working_chapters(evaluation: Evaluation) -> list[Chapter]:
    """How the result came about, what was left out of it, and on what it rests."""
    assert evaluation.result
    summary = evaluation.result.summary
    notes = []
    if exclusions := summary["exclusions"]:
        rows = [[each["reason"], readable(Decimal(each["count"]))] for each in exclusions]
        notes.append(table_item(_("算定に入らなかった記録"), [_("理由"), _("件数")], rows))
    if warnings := summary["warnings"]:
        notes.append({"label": _("注意"), "list": [warning["message"] for warning in warnings]})
    if rulings := summary["rulings"]:
        notes.append(
            {"label": _("方法論に定めがない点の扱い"), "list": [ruling["text"] for ruling in rulings]}
        )
    if used := evaluation.project_file["defaults"]:
        rows = [[table.title, used[table.key]["source"]] for table in evaluation.methodology.tables]
        notes.append(table_item(_("デフォルト値"), [_("表"), _("出典")], rows))
    return [
        chapter(_("算定の過程"), [{"label": "", "working": "result"}]),
        *([chapter(_("算定についての注記"), notes)] if notes else []),
    ]
