from typing import Any

from django.http.response import HttpResponseBase
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from methodologies.engine.numbers import read_number
from methodologies.engine.text import in_japanese
from methodologies.tables.export import write_records
from monitoring.imports.planning import target_of
from monitoring.imports.views import destination
from monitoring.models import Period
from projects.exports import list_download, table_download
from projects.models import Project
from projects.web import Request, visible_project


@require_safe
@in_japanese()
def export(request: Request, *, empty: bool = False, **place: Any) -> HttpResponseBase:
    """A template is an export without rows."""
    target = target_of(destination(request, **place))
    records, label = () if empty else target.records(), target.schema.label
    return table_download(
        request,
        _("%(label)s_ひな形") % {"label": label} if empty else label,
        lambda file, chosen: write_records(file, target.schema, records, target.reading, format=chosen),
    )


@require_safe
def projects(request: Request) -> HttpResponseBase:
    visible = Project.objects.visible_to(request.user).select_related("organisation", "plan_document")
    rows = (
        [
            each.pk,
            each.name,
            str(each.organisation),
            str(each.methodology.title),
            each.document.get_status_display(),
        ]
        for each in visible.iterator()
    )
    header = [_("番号"), _("名称"), _("組織"), _("方法論"), _("計画の状態")]
    return list_download(request, _("プロジェクト"), header, rows)


def _period_row(period: Period) -> list[object]:
    latest = period.document.latest
    submitted = read_number(latest.content["result"]["creditable"]) if latest else None
    return [period.first_day, period.last_day, period.document.get_status_display(), submitted]


@require_safe
def periods(request: Request, project_id: int) -> HttpResponseBase:
    found = visible_project(request, project_id).periods.select_related("document")
    header = [_("開始日"), _("終了日"), _("報告の状態"), _("提出した量(tCO2)")]
    rows = map(_period_row, found.prefetch_related("document__latest"))
    return list_download(request, _("モニタリング期間"), header, rows)
