"""The plan as a document: its chapters, in order."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from methodologies.engine.description import Item, value_item
from methodologies.engine.dossier import Assessment
from methodologies.engine.trace_json import TraceWriter
from projects.charts.results import waterfall
from projects.evidence.checklist import evidence_index, index_item
from projects.models import Document
from projects.pdf.japanese_dates import span_with_era
from projects.plans.models import crediting_span
from projects.plans.monitoring_plan import monitored, monitoring_items
from projects.plans.progress import PlanProgress
from projects.plans.public import public_chapters
from projects.review.drafts import (
    Chapter,
    Draft,
    chapter,
    figure_items,
    methodology_items,
    text_item,
    working_chapters,
)
from projects.review.matches.subjects import equipment


def plan_draft(document: Document) -> Draft:
    project = document.project
    progress = PlanProgress(project)
    index = evidence_index(progress.checklist)
    scheme = project.methodology.scheme
    annex = monitoring_items(
        monitored(project.methodology, progress.answers), project.plan.get("monitoring", {})
    )
    own_papers = [
        ["－", str(scheme.plan_title), _("本書")],
        ["－", _("別紙 %(title)s") % {"title": scheme.annex_title}, _("本書")],
    ]
    chapters = [
        *_main_chapters(progress),
        chapter(_("別紙 %(title)s") % {"title": scheme.annex_title}, annex, annex=True),
        chapter(_("資料一覧"), [index_item(index, own_papers), *_index_notes(progress)], annex=True),
    ]
    evaluation = progress.estimate.evaluation if progress.estimate else None
    inputs = {"plan": project.plan, "settings": project.settings}
    span = crediting_span(project.plan)
    return Draft(
        document,
        evaluation,
        chapters,
        index,
        inputs,
        progress.all_gaps,
        for_review={"public_chapters": public_chapters(progress)},
        subjects=equipment(project.plan, span) if span else (),
    )


def _main_chapters(progress: PlanProgress) -> Iterator[Chapter]:
    project, methodology = progress.project, progress.methodology

    def items(key: str) -> list[Item]:
        return progress.steps[key].items(project, progress.reading)

    def titled(key: str) -> Item:
        """A group that has its step's own title needs no second heading."""
        title = str(progress.steps[key].title)
        groups = (item.get("items", [item]) if item["label"] == title else [item] for item in items(key))
        return {"label": title, "items": [item for group in groups for item in group]}

    span = crediting_span(project.plan)
    period = value_item(methodology.scheme.period_label, span_with_era(span) if span else _("（未入力）"))
    yield chapter(
        _("プロジェクトの概要"), [*items("overview"), *methodology_items(methodology), period, titled("site")]
    )
    yield chapter(_("事業者"), items("parties"))
    yield chapter(_("ほかの制度と補助金"), [titled("other_schemes"), titled("subsidies")])
    yield chapter(_("適格性基準"), items("eligibility"))
    for section in methodology.sections:
        yield chapter(
            section.title, [*items(section.key), *assessment_items(progress.assessments.get(section.key))]
        )
    if settings := [each for step in methodology.settings_steps if (each := titled(step.key))["items"]]:
        yield chapter(_("算定の前提"), settings)
    expected = [value_item(_("見込みの期間"), span_with_era(project.first_year))] if span else []
    if progress.estimate and (result := progress.estimate.evaluation.result):
        figures = [*figure_items(result.summary, methodology), *waterfall(result.summary)]
        yield chapter(_("1年間の見込み"), [*expected, *figures, *items("estimate")])
        yield from working_chapters(progress.estimate.evaluation)
    else:
        yield chapter(
            _("1年間の見込み"),
            [*items("estimate"), text_item(_("入力がそろっていないため、まだ見積もれません。"))],
        )


def assessment_items(assessment: Assessment | None) -> list[Item]:
    if assessment is None:
        return []
    writer = TraceWriter()
    trace = writer.write({f"figure{number}": term for number, term in enumerate(assessment.working)})
    rulings = [{"key": key, "text": str(ruling.text)} for key, ruling in writer.rulings.items()]
    return [
        value_item(_("判定"), assessment.verdict),
        {"label": "", "working": {"trace": trace, "rulings": rulings}},
    ]


def _index_notes(progress: PlanProgress) -> list[Item]:
    source = progress.methodology.evidence_source
    notes = [
        _("この一覧は%(source)sによります。") % {"source": source}
        if source
        else _("この一覧は、方法論の条件をもとに jverweb が提案するものです。")
    ]
    if any(row.item.deferrable for row in progress.checklist):
        notes.append(_("※の資料は準備状況の説明で代えることができ、意見募集の対象になりません。"))
    return [text_item(note) for note in notes]
