"""What a report tells its reviewer beyond its own figures, frozen with it."""

from collections.abc import Collection
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.description import Item, by_label, describe, value_item
from methodologies.engine.numbers import number
from monitoring.models import Period
from monitoring.periods.services import settings_in_words
from projects.audit.log import differences
from projects.models import Document, Submission
from projects.review.comparison import signed
from projects.review.evaluation import Evaluation


def _creditable_change(approved: Submission, evaluation: Evaluation) -> Decimal:
    assert evaluation.result
    return evaluation.result.creditable - Decimal(approved.content["result"]["creditable"])


def revision_name(document: Document, evaluation: Evaluation) -> str:
    """Empty for a report that has no approved version yet."""
    if not document.approved:
        return ""
    adds = evaluation.result and _creditable_change(document.approved, evaluation) > 0
    return _("追加報告") if adds else _("訂正")


def revision_items(document: Document, evaluation: Evaluation) -> list[Item]:
    approved = document.approved
    if not (approved and evaluation.result):
        return []
    words = {"version": approved.version, "tonnes": number(approved.content["result"]["creditable"])}
    return [
        value_item(_("認証済みの量"), _("%(tonnes)s tCO2（第%(version)d版）") % words),
        value_item(_("認証済みの量との差"), f"{signed(_creditable_change(approved, evaluation))} tCO2"),
    ]


def settings_against_plan(period: Period) -> list[list[str]]:
    """[label, in the plan, in this period] for each setting that differs."""
    project, methodology = period.project, period.project.methodology
    planned = describe(
        methodology.settings, project.settings_in_force, period.reading(), methodology.period_settings
    )
    return differences(by_label(planned), settings_in_words(period))


def benchmarks(period: Period, plan: Submission) -> list[dict[str, Any]]:
    """The figures are copied, since this report's verifier may not see the previous one."""
    against = {_("計画での見込み"): plan}
    earlier = period.project.periods.filter(last_day__lt=period.first_day)
    for before in earlier.select_related("document").order_by("-first_day"):
        document = before.document
        if document.approved:
            against[_("前の期間（認証済み）")] = document.approved
            break
        if document.is_under_review and document.latest:
            against[_("前の期間（審査中）")] = document.latest
            break
    return [
        {"label": label, **{key: each.content["result"][key] for key in ("period", "result")}}
        for label, each in against.items()
    ]


def unmatchable_households(counted: Collection[str], matchable: int) -> list[str]:
    if missing := len(counted) - matchable:
        message = _(
            "算定に入った参加者のうち%(count)d人は、氏名か番地までの住所がないため、ほかのプロジェクトと照合できません。"
        )
        return [message % {"count": missing}]
    return []
