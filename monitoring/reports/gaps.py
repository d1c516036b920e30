"""What stands between a period and the submission of its report."""

import re
from collections.abc import Collection
from urllib.parse import urlencode

from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.engine.problems import Problem
from monitoring.models import Period
from monitoring.reports.claims import contested, moved_entries
from projects.participants.requests import pending
from projects.review.drafts import Gap
from projects.review.evaluation import Evaluation

_MOST_GAPS = 50


def _entry_gap(period: Period, entry_id: str, message: str) -> Gap:
    url = f"{reverse('entry-find', args=[period.pk])}?{urlencode({'id': entry_id})}"
    return Gap(_("記録 %(id)s") % {"id": entry_id}, message, url)


def calculation_gaps(period: Period, evaluation: Evaluation) -> list[Gap]:
    """The engine's faults, each pointing to the page where it is fixed."""
    return [_placed(period, evaluation, problem) for problem in evaluation.problems[:_MOST_GAPS]]


def _placed(period: Period, evaluation: Evaluation, problem: Problem) -> Gap:
    if row := re.match(r"(entries|participants)\[(\d+)\]", problem.field):
        written_id = evaluation.project_file[row[1]][int(row[2])]["id"]
        if row[1] == "entries":
            return _entry_gap(period, written_id, problem.message)
        url = reverse("participant-edit", args=[period.project.participants.get(code=written_id).pk])
        return Gap(_("参加者 %(id)s") % {"id": written_id}, problem.message, url)
    if setting := re.match(r"settings\.(\w+)", problem.field):
        if setting[1] in period.project.methodology.period_settings:
            return Gap(_("この期間の設定"), problem.message, reverse("period-settings", args=[period.pk]))
        return Gap(_("計画（改訂が必要です）"), problem.message, period.project.get_absolute_url())
    return Gap(_("記録"), problem.message, period.get_absolute_url())


def report_gaps(period: Period, evaluation: Evaluation) -> list[Gap]:
    gaps = calculation_gaps(period, evaluation)
    if not evaluation.project_file["entries"]:
        gaps.append(Gap(_("記録"), _("記録がまだ1件もありません。"), period.get_absolute_url()))
    if period.last_day > timezone.localdate():
        message = _("期間がまだ終わっていません。今日までの分を報告するには、終了日を変更してください。")
        gaps.append(Gap(_("期間"), message, reverse("period-days", args=[period.pk])))
    # Until it is matched, such a withdrawal does not reach a participant who also signed on paper.
    if pending(period.project).filter(withdrawn_at__date__lte=period.last_day).exists():
        message = _("未確認のまま撤回された申し込みがあります。どの参加者のものかを先に確かめてください。")
        gaps.append(
            Gap(_("ウェブからの同意"), message, reverse("consent-requests", args=[period.project_id]))
        )
    if evaluation.result:
        # Which report it is stays unsaid: it may be another organisation's.
        message = _("%(what)sは、重なる期間についてすでにほかの報告書で算定されています。")
        for claim in contested(period.document, evaluation.result.details["claims"]):
            gaps.append(_entry_gap(period, claim["entry_id"], message % {"what": claim["label"]}))
    message = _(
        "この記録は、ほかの期間の認証済みの報告書で、別の日付のものとして算定されています。先にその報告書の訂正の認証を受けるか、日付を戻してください。"
    )
    moved = moved_entries(period, evaluation)
    return gaps + [_entry_gap(period, entry_id, message) for entry_id in moved[:_MOST_GAPS]]


def unrecorded_kinds(period: Period, recorded: Collection[str]) -> list[str]:
    """Warnings for what the plan expected and the period lacks: forgotten emissions inflate the result."""
    project = period.project
    expected = project.registered["plan"].get("estimate", {}) if project.registered else {}
    reading = period.reading()
    return [
        _("計画で見込んだ「%(kind)s」の記録が、この期間には1件もありません。") % {"kind": kind.label}
        for kind in project.methodology.entry_kinds
        if expected.get(kind.kind) and kind.applies(reading) and kind.kind not in recorded
    ]
