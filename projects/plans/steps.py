"""The guided steps of a project's plan."""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.description import Item, describe
from methodologies.engine.dossier import Answers
from methodologies.engine.inputs import Period
from methodologies.engine.reading import Reading
from methodologies.engine.records import Record
from methodologies.engine.text import Label
from projects.models import Project
from projects.plans import records
from projects.plans.eligibility import eligibility_record
from projects.plans.estimate import estimate_record
from projects.plans.monitoring_plan import monitored, monitoring_record


@dataclass(frozen=True)
class PlanStep:
    """Its answers lie in `Project.plan` under its key, or, given `settings_keys`, in `Project.settings`."""

    key: str
    title: Label
    intro: Label
    record: type[Record]
    settings_keys: Collection[str] | None = None

    @property
    def keys(self) -> Collection[str]:
        return self.record.fields.keys() if self.settings_keys is None else self.settings_keys

    def stored(self, project: Project) -> dict[str, Any]:
        """The whole record that this step edits all or a part of."""
        return dict(project.plan.get(self.key, {}) if self.settings_keys is None else project.settings)

    def own_part(self, project: Project) -> dict[str, Any]:
        return {key: value for key, value in self.stored(project).items() if key in self.keys}

    def items(self, project: Project, reading: Reading) -> list[Item]:
        return describe(self.record, self.stored(project), reading, self.keys)


def plan_steps(project: Project, answers: Answers) -> dict[str, PlanStep]:
    methodology = project.methodology
    steps = [
        PlanStep("overview", _("名称と概要"), "", records.Overview),
        PlanStep(
            "parties",
            _("事業者"),
            _("プロジェクトに責任を持つ事業者と、一緒に行う事業者です。"),
            records.Parties,
        ),
        PlanStep("site", _("実施場所"), "", records.Site),
        PlanStep(
            "crediting",
            methodology.scheme.period_label,
            _("CO2の量を数える全体の期間です。報告は、この中を区切って行います。"),
            Period,
        ),
        PlanStep(
            "other_schemes",
            _("ほかの制度への申請"),
            _("同じ削減量を二つの制度で数えることはできません。"),
            records.OtherSchemes,
        ),
        PlanStep(
            "subsidies",
            _("補助金"),
            _("設備の購入などに、国や自治体の補助金を使うかどうかを答えます。"),
            records.Subsidies,
        ),
        PlanStep(
            "eligibility",
            _("適格性基準"),
            _("この方法論を使うための条件です。すべてに「はい」と答えられる必要があります。"),
            eligibility_record(methodology),
        ),
        *(
            PlanStep(each.key, each.title, each.intro, methodology.settings, each.keys)
            for each in methodology.settings_steps
        ),
        *(PlanStep(each.key, each.title, each.intro, each.record) for each in methodology.sections),
        PlanStep(
            "estimate",
            _("1年間の見込み"),
            _(
                "最初の1年間に見込む量を、おおよそで入力します。報告と同じ計算で、CO2の量を見積もります。当てはまらない項目は、何も追加せずに進めます。"
            ),
            estimate_record(methodology, answers.reading),
        ),
        PlanStep(
            "monitoring",
            methodology.scheme.annex_title,
            _(
                "モニタリングとは、算定に使う量を測って記録することです。一般的な方法を入れてあるので、実際に合わせて直してください。"
            ),
            monitoring_record(monitored(methodology, answers)),
        ),
    ]
    by_key = {step.key: step for step in steps}
    if len(by_key) < len(steps) or "evidence" in by_key:
        raise RuntimeError(f"{methodology.id} gives a step a key that is taken.")
    return by_key
