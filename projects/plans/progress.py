"""How far a plan has come, and what stands between it and submission."""

from dataclasses import dataclass
from decimal import localcontext
from functools import cached_property

from django.urls import reverse
from django.utils.translation import gettext as _

from methodologies.engine.dossier import Answers, Assessment
from methodologies.engine.numbers import ARITHMETIC, round_half_up
from methodologies.engine.problems import Problem
from methodologies.engine.text import Label
from methodologies.forms.record_form import place_in_words
from projects.evidence.checklist import checklist, evidence_gaps
from projects.models import Evidence, Project
from projects.plans.answers import answers_of
from projects.plans.eligibility import unmet_conditions
from projects.plans.estimate import Estimate, estimate
from projects.plans.models import crediting_span
from projects.plans.steps import PlanStep, plan_steps
from projects.review.drafts import Gap


@dataclass(frozen=True)
class StepState:
    key: str
    title: Label
    url: str
    is_done: bool


class PlanProgress:
    def __init__(
        self, project: Project, answers: Answers | None = None, attached: list[Evidence] | None = None
    ) -> None:
        self.project, self.methodology = project, project.methodology
        self.answers = answers or answers_of(project)
        self.reading = self.answers.reading
        self.steps = plan_steps(project, self.answers)
        self.checklist = checklist(project.document, self.answers, attached)

    def url(self, step: PlanStep) -> str:
        return reverse("plan-step", args=[self.project.pk, step.key])

    @cached_property
    def estimate(self) -> Estimate | None:
        """None until the crediting period and some expected quantities are there."""
        raw = self.project.plan.get("estimate", {})
        if not crediting_span(self.project.plan) or not any(raw.values()):
            return None
        return estimate(self.methodology, self.reading, self.project.first_year, raw)

    @cached_property
    def assessments(self) -> dict[str, Assessment]:
        found = {}
        for section in self.methodology.sections:
            raw = self.project.plan.get(section.key, {})
            if section.assess and not self.reading.faults(section.record, raw):
                with localcontext(ARITHMETIC):
                    found[section.key] = section.assess(self.reading.load(section.record, raw), self.answers)
        return found

    def problems(self, step: PlanStep) -> list[Problem]:
        stored = {key: value for key, value in step.stored(self.project).items() if key in step.record.fields}
        if step.key == "monitoring":
            stored = _without_dropped_parameters(step, stored)
        problems = self.reading.faults(step.record, stored, step.keys)
        if step.key == "eligibility":
            problems += unmet_conditions(self.methodology, stored)
        if step.key in self.assessments and not self.assessments[step.key].passed:
            problems.append(Problem("ineligible", "", str(self.assessments[step.key].verdict)))
        if self.estimate and step.settings_keys:
            problems += [each for each in self.estimate.settings_problems if each.key in step.settings_keys]
        if self.estimate and step.key == "estimate":
            problems += self._estimate_problems(self.estimate)
        return list(dict.fromkeys(problems))

    def _estimate_problems(self, estimated: Estimate) -> list[Problem]:
        on_a_step = {key for step in self.steps.values() for key in step.settings_keys or ()}
        problems = [
            *estimated.row_problems,
            *(each for each in estimated.settings_problems if each.key not in on_a_step),
        ]
        result = estimated.evaluation.result
        if result and self.methodology.estimate_must_reduce and round_half_up(result.tonnes, 9) <= 0:
            problems.append(
                Problem(
                    "ineligible",
                    "",
                    _("見込みでは排出量が減りません。この方法論では、減る計画だけを提出できます。"),
                )
            )
        return problems

    @cached_property
    def gaps(self) -> dict[str, list[Gap]]:
        """By step. A step that was never saved is one gap, not one for each of its fields."""
        found = {}
        for key, step in self.steps.items():
            problems = self.problems(step)
            if problems and key not in self.project.saved_steps:
                found[key] = [Gap(str(step.title), _("まだ入力していません。"), self.url(step))]
            else:
                found[key] = [
                    Gap(
                        place_in_words(step.title, step.record, each.field),
                        each.message,
                        f"{self.url(step)}?check",
                    )
                    for each in problems
                ]
        return found | {"evidence": evidence_gaps(self.project.document, self.checklist)}

    @property
    def all_gaps(self) -> list[Gap]:
        return [gap for gaps in self.gaps.values() for gap in gaps]

    @property
    def states(self) -> list[StepState]:
        saved = self.project.saved_steps
        evidence_url = reverse("evidence", args=[self.project.plan_document_id])
        return [
            *(
                StepState(key, step.title, self.url(step), key in saved and not self.gaps[key])
                for key, step in self.steps.items()
            ),
            StepState("evidence", _("添付資料"), evidence_url, not self.gaps["evidence"]),
        ]


def _without_dropped_parameters(step: PlanStep, stored: dict[str, object]) -> dict[str, object]:
    """Answers for a parameter that no longer applies stay stored, and are no fault."""
    written = stored.get("parameters")
    applying = step.record.fields["parameters"].record.fields  # type: ignore[attr-defined]
    kept = (
        {key: value for key, value in written.items() if key in applying} if isinstance(written, dict) else {}
    )
    return stored | {"parameters": kept}
