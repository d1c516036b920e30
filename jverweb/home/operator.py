"""The operator's home page: a card for each project, those that need the operator first."""

from dataclasses import dataclass
from typing import Any

from django.urls import reverse
from django.utils.translation import gettext as _

from jverweb.home.actions import Action, Need, actions_of
from jverweb.home.deadlines import Deadline, deadlines_of
from jverweb.home.facts import Facts, facts_of
from jverweb.home.findings import is_answered
from jverweb.home.months import RecordedDays, record_gaps, recorded_days
from jverweb.home.stages import Stage
from monitoring.credits.ledger import over_issued
from projects.lists.paging import LinkedPage
from projects.plans.answers import answers_of
from projects.plans.progress import PlanProgress
from projects.review.drafts import Gap
from projects.web import Request

# Each draft on the page is judged as its own page would judge it, which takes a moment.
CARDS_PER_PAGE = 12


@dataclass(frozen=True)
class Card:
    facts: Facts
    action: Action
    other_actions: list[Action]
    plan_gaps: list[Gap]
    record_gaps: list[Gap]
    deadlines: list[Deadline]

    @property
    def group(self) -> str:
        if self.action.is_own:
            return _("あなたの番です")
        return _("待っているもの") if self.action.need == Need.WAITING else _("終わったもの")

    @property
    def track(self) -> list[Stage]:
        if self.facts.stage == Stage.REJECTED or self.facts.plan.is_shelved:
            return []
        return [each for each in Stage if each != Stage.REJECTED]

    @property
    def findings(self) -> list[tuple[Any, bool]]:
        return [(finding, is_answered(finding)) for finding in self.facts.findings]


def operator_context(request: Request) -> dict[str, Any]:
    projects = [(facts, actions_of(facts)) for facts in facts_of(request.user)]
    projects.sort(key=lambda each: _rank(*each))
    page = LinkedPage(request, projects, size=CARDS_PER_PAGE)
    recorded = recorded_days(facts for facts, _actions in page)
    return {
        "page": page,
        "cards": [_card(facts, actions, recorded) for facts, actions in page],
        "over_issued": over_issued().filter(project__organisation=request.user.organisation_id),
    }


def _rank(facts: Facts, actions: list[Action]) -> tuple[bool, Need]:
    return not any(deadline.days_late for deadline in deadlines_of(facts)), actions[0].need


def _card(facts: Facts, actions: list[Action], recorded: RecordedDays) -> Card:
    plan_gaps = []
    if facts.plan.is_editable and not facts.plan.is_shelved:
        project = facts.project
        answers = answers_of(project, facts.reading(project.first_year, project.settings))
        progress = PlanProgress(project, answers, facts.evidence)
        plan_gaps = _plan_gaps(progress)
        actions = [_plan_action(progress) if each.need == Need.PLAN else each for each in actions]
    first, *others = dict.fromkeys(actions)
    gaps = [
        gap
        for period in facts.open_periods
        if period.has_entries
        for gap in record_gaps(facts, period, recorded)
    ]
    return Card(facts, first, others, plan_gaps, gaps, deadlines_of(facts))


def _plan_gaps(progress: PlanProgress) -> list[Gap]:
    """One for each unfinished step, in few words: the project's page names every field."""
    found = []
    for step in progress.states:
        count = {"count": len(progress.gaps[step.key])}
        if not count["count"]:
            continue
        if step.key == "evidence":
            found.append(Gap(str(step.title), _("あと%(count)d点") % count, step.url))
        elif step.key in progress.project.saved_steps:
            found.append(
                Gap(str(step.title), _("直す箇所が%(count)d件") % count, progress.gaps[step.key][0].url)
            )
        else:
            found += progress.gaps[step.key]
    return found


def _plan_action(progress: PlanProgress) -> Action:
    if not progress.all_gaps:
        text = _("計画に必要なものがそろいました。内容を確かめて、提出してください。")
        return Action(
            Need.PLAN, text, _("計画の提出へ進む"), reverse("plan-submit", args=[progress.project.pk])
        )
    step = next(step for step in progress.states if not step.is_done)
    text = _("次は「%(step)s」です。途中でやめても、続きから入力できます。") % {"step": step.title}
    return Action(Need.PLAN, text, _("入力を続ける"), step.url)
