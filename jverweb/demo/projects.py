"""Entering a demo project from its file in fixtures/demo/."""

import json
from datetime import date
from functools import cache
from typing import Any

from django.core.files.base import ContentFile

from methodologies.engine.dates import ONE_DAY, add_months
from methodologies.engine.defaults import FIXTURES
from methodologies.engine.records import Raw
from monitoring.entries.services import save_entry
from monitoring.models import Period
from monitoring.periods.services import open_period
from projects.evidence.checklist import checklist
from projects.evidence.services import attach_evidence
from projects.models import Project, User
from projects.participants.services import add_participant
from projects.plans.answers import answers_of
from projects.plans.monitoring_plan import monitored
from projects.plans.services import create_project, save_step
from projects.plans.steps import plan_steps

_CREDITING_MONTHS = 36


@cache
def demo_file(methodology_id: str) -> dict[str, Any]:
    return dict(json.loads((FIXTURES / "demo" / f"{methodology_id}.json").read_text(encoding="utf-8")))


def demo_ids() -> list[str]:
    return sorted(path.stem for path in (FIXTURES / "demo").glob("*.json"))


def step_answers(project: Project, demo: Raw, key: str) -> Raw:
    """What the demo answers on one step of the plan, given the steps before it."""
    answers = answers_of(project)
    step = plan_steps(project, answers)[key]
    if step.settings_keys is not None:
        return {name: value for name, value in demo["settings"].items() if name in step.keys}
    start = demo["period"]["from"]
    estimate: dict[str, list[Raw]] = {}
    for row in demo["estimate"]:
        estimate.setdefault(row["kind"], []).append(
            {name: value for name, value in row.items() if name != "kind"}
        )
    parameters = monitored(project.methodology, answers)
    by_step = {
        "overview": {"name": demo["name"], "summary": demo["summary"]},
        "parties": {
            "representative": project.plan["parties"]["representative"] | {"address": demo["site"]["address"]}
        },
        "site": demo["site"],
        "crediting": {
            "from": start,
            "to": str(add_months(date.fromisoformat(start), _CREDITING_MONTHS) - ONE_DAY),
        },
        "other_schemes": {"applied": "no"},
        "subsidies": {"received": "no"},
        "eligibility": {
            name: {"met": "yes", "explanation": text} for name, text in demo["conditions"].items()
        },
        "estimate": estimate,
        "monitoring": {
            "responsible": "見本 業務課長",
            "quality_control": "毎月、入力した者とは別の担当者が、伝票と入力値を照合する。",
            "parameters": {
                each.key: {"frequency": "yearly"}
                for each in parameters
                if each.frequency.value == "unspecified"
            },
        },
        **demo.get("sections", {}),
    }
    return dict(by_step[key])


def write_plan(operator: User, methodology_id: str, demo: Raw) -> Project:
    """A plan that is ready to submit."""
    project = create_project(actor=operator, methodology_id=methodology_id, name=demo["name"])
    for key in plan_steps(project, answers_of(project)):
        project = save_step(actor=operator, project=project, key=key, raw=step_answers(project, demo, key))
    for row in checklist(project.document):
        if row.is_missing:
            file = ContentFile(f"デモ用の架空の資料です。\n{row.item.title}\n".encode(), "見本資料.txt")
            attach_evidence(actor=operator, document=project.document, item=row.item.key, file=file)
    return project


def enter_period(operator: User, project: Project, demo: Raw) -> Period:
    for participant in demo.get("participants", []):
        add_participant(actor=operator, project=project, raw=participant)
    period = open_period(actor=operator, project=project, raw=demo["period"])
    for entry in demo["entries"]:
        save_entry(actor=operator, period=period, kind=entry["kind"], raw=entry)
    return period
