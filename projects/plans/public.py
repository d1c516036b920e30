"""The part of a plan that is shown for public comment.

Each part is named here, so that a new question in the plan stays private until somebody adds it.
"""

from django.utils.translation import gettext as _

from methodologies.engine.description import describe, table_item, value_item
from methodologies.engine.dossier import Frequency
from projects.charts.results import waterfall
from projects.pdf.japanese_dates import span_with_era
from projects.plans.models import crediting_span
from projects.plans.monitoring_plan import monitored
from projects.plans.progress import PlanProgress
from projects.plans.records import Site
from projects.review.drafts import Chapter, chapter, figure_items, methodology_items, working_chapters


def public_chapters(progress: PlanProgress) -> list[Chapter]:
    project, methodology, reading = progress.project, progress.methodology, progress.reading
    span, evaluation = crediting_span(project.plan), progress.estimate and progress.estimate.evaluation
    if not (span and evaluation and evaluation.result):
        return []
    overview = [
        *progress.steps["overview"].items(project, reading),
        value_item(_("事業者"), project.organisation),
        *describe(Site, project.plan.get("site", {}), reading, ["prefecture"]),
        *methodology_items(methodology),
        value_item(methodology.scheme.period_label, span_with_era(span)),
    ]
    verdicts = [
        value_item(progress.steps[key].title, each.verdict) for key, each in progress.assessments.items()
    ]
    summary = evaluation.result.summary
    chapters = [
        chapter(_("プロジェクトの概要"), overview),
        chapter(_("適格性基準"), [*progress.steps["eligibility"].items(project, reading), *verdicts]),
        chapter(_("1年間の見込み"), [*figure_items(summary, methodology), *waterfall(summary)]),
        *working_chapters(evaluation),
        _monitoring(progress),
    ]
    papers = [
        row.item for row in progress.checklist if row.applies and row.attached and not row.item.deferrable
    ]
    if papers:
        rows = [[item.number, item.title] for item in papers]
        chapters.append(
            chapter(_("提出された資料"), [table_item("", [_("資料番号"), _("資料の内容")], rows)])
        )
    return chapters


def _monitoring(progress: PlanProgress) -> Chapter:
    """Without who is responsible, which may be a person's name."""
    written = progress.project.plan.get("monitoring", {}).get("parameters", {})
    rows = []
    for parameter in monitored(progress.methodology, progress.answers):
        own = written.get(parameter.key, {})
        frequency = Frequency(own.get("frequency", parameter.frequency))
        rows.append([parameter.label, own.get("method", parameter.method), frequency.label])
    table = table_item("", [_("項目"), _("測定方法"), _("測定頻度")], rows)
    return chapter(progress.methodology.scheme.annex_title, [table])
