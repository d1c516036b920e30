"""The monitoring report as a document: its chapters, in order."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.description import Item, describe, table_item, value_item
from methodologies.engine.numbers import number, tonnes
from methodologies.engine.records import Raw
from monitoring.charts.monthly import monthly_items
from monitoring.charts.period import result_charts
from monitoring.models import Period
from monitoring.periods.evaluation import live_evaluation, quick_evaluation
from monitoring.reports import review
from monitoring.reports.gaps import report_gaps, unrecorded_kinds
from projects.evidence.checklist import checklist, evidence_index, index_item
from projects.models import ConsentEvent, Document, Project, Submission
from projects.pdf.japanese_dates import span_with_era
from projects.review.drafts import (
    Chapter,
    Draft,
    chapter,
    figure_items,
    methodology_items,
    text_item,
    working_chapters,
)
from projects.review.evaluation import Evaluation
from projects.review.matches.subjects import equipment, households


def report_outline(document: Document) -> Draft:
    """Enough for a preview and for listing the gaps, however long the ledger. It cannot be submitted."""
    period = document.project.periods.get(document=document)
    return _outline(document, period, quick_evaluation(period))


def _outline(document: Document, period: Period, evaluation: Evaluation) -> Draft:
    plan = document.project.document.approved
    assert plan
    index = evidence_index(checklist(document))
    return Draft(
        document,
        evaluation,
        [*_chapters(period, plan, evaluation), chapter(_("資料一覧"), [index_item(index)])],
        index,
        {"plan_sha256": plan.sha256, "period": period.dates, "settings": period.settings},
        report_gaps(period, evaluation),
        subtitle=str(period),
        revision=review.revision_name(document, evaluation),
        warnings=_unrecorded(period, evaluation),
        rests_on=plan,
    )


def report_draft(document: Document) -> Draft:
    project = document.project
    period = project.periods.get(document=document)
    evaluation = live_evaluation(period)
    outline = _outline(document, period, evaluation)
    plan, counted = outline.rests_on, _counted_participants(period, evaluation)
    assert plan
    homes = households(project, counted, period.span)
    return replace(
        outline,
        records={"consent_history": _consent_history(project)},
        for_review={
            "benchmarks": review.benchmarks(period, plan),
            "settings_against_plan": review.settings_against_plan(period),
            "data_gaps": [
                *outline.warnings,
                *review.unmatchable_households(counted, len({home.label for home in homes})),
            ],
        },
        subjects=[*homes, *equipment(plan.content["inputs"]["plan"], period.span)],
    )


def _chapters(period: Period, plan: Submission, evaluation: Evaluation) -> Iterator[Chapter]:
    methodology = period.project.methodology
    overview = [
        value_item(_("プロジェクト名"), period.project.name_in_force),
        value_item(_("事業者"), period.project.organisation),
        *methodology_items(methodology),
        value_item(_("登録された計画"), plan),
        value_item(
            _("モニタリング期間"),
            _("%(span)s、%(days)d日間") % {"span": span_with_era(period.span), "days": period.span.days},
        ),
    ]
    yield chapter(_("報告の概要"), overview)
    if evaluation.result:
        planned = value_item(
            _("計画での見込み（最初の1年間）"), f"{tonnes(plan.content['result']['result'])} tCO2"
        )
        figures = figure_items(evaluation.result.summary, methodology)
        revision = review.revision_items(period.document, evaluation)
        yield chapter(_("算定結果"), [*figures, *revision, planned, *result_charts(period, evaluation)])
    else:
        yield chapter(_("算定結果"), [text_item(_("入力に直すところがあるため、まだ算定できません。"))])
    yield chapter(_("モニタリングの実績"), [*_record_items(period, evaluation), *monthly_items(evaluation)])
    if settings := _settings_items(period):
        yield chapter(_("算定の前提"), settings)
    if evaluation.result:
        yield from working_chapters(evaluation)


def _entries_inside(period: Period, evaluation: Evaluation) -> list[Raw]:
    first, last = period.dates["from"], period.dates["to"]
    return [
        entry
        for entry in evaluation.project_file["entries"]
        if entry["date"] <= last and entry.get("until", entry["date"]) >= first
    ]


def _counted_participants(period: Period, evaluation: Evaluation) -> set[str]:
    excluded = evaluation.excluded
    counted = (entry["id"] for entry in _entries_inside(period, evaluation) if entry["id"] not in excluded)
    return set(filter(None, chain.from_iterable(map(evaluation.participants_of, counted))))


def _unrecorded(period: Period, evaluation: Evaluation) -> list[str]:
    return unrecorded_kinds(period, {entry["kind"] for entry in evaluation.project_file["entries"]})


def _record_items(period: Period, evaluation: Evaluation) -> list[Item]:
    file, excluded, inside = evaluation.project_file, evaluation.excluded, _entries_inside(period, evaluation)
    recorded: Counter[str] = Counter()
    left_out: Counter[str] = Counter()
    for entry in inside:
        recorded[entry["kind"]] += evaluation.weight(entry["id"])
        left_out[entry["kind"]] += evaluation.weight(entry["id"]) if entry["id"] in excluded else 0
    rows = [
        [kind.label, number(recorded[key]), number(left_out[key])]
        for key, kind in evaluation.methodology.kinds.items()
        if recorded[key]
    ]
    header = [_("記録の種類"), _("期間内の件数"), _("うち算定に入らない件数")]
    items = [table_item("", header, rows) if rows else text_item(_("この期間の記録はありません。"))]
    if "participants" in file:
        counted = _counted_participants(period, evaluation)
        registered = period.project.participants.filter(merged_into=None).count()
        items.append(value_item(_("登録されている参加者の数"), number(registered)))
        items.append(value_item(_("算定に入った参加者の数"), number(len(counted))))
    if warnings := _unrecorded(period, evaluation):
        items.append({"label": _("注意"), "list": warnings})
    return items


def _settings_items(period: Period) -> list[Item]:
    methodology, reading = period.project.methodology, period.reading()
    shown = {key for step in methodology.settings_steps for key in step.keys}
    items = describe(methodology.settings, period.settings, reading, shown)
    if changes := review.settings_against_plan(period):
        items.append(table_item(_("計画と違う点"), [_("項目"), _("計画"), _("この期間")], changes))
    return items


def _consent_history(project: Project) -> list[dict[str, Any]]:
    """By participant id, with the hash of each scan."""
    columns = ("pk", "participant__code", "kind", "date", "about_id", "wording__version", "scan__sha256")
    keys = ("id", "participant", "kind", "date", "about", "wording", "scan_sha256")
    rows = ConsentEvent.objects.filter(participant__project=project).order_by("pk").values_list(*columns)
    return [dict(zip(keys, row, strict=True)) | {"date": row[3].isoformat()} for row in rows]
