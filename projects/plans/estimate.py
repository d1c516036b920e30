"""The plan's estimate: expected yearly quantities, put through the same calculation as a report."""

import re
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.containers import ListOf
from methodologies.engine.dates import Span
from methodologies.engine.description import applying_values
from methodologies.engine.inputs import Entry, SpanEntry
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Problem
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Raw, Record, record_of, unless
from projects.review.evaluation import Evaluation, build_project_file

_SUPPLIED = ("id", "date", "until", "participant")


def _questions(methodology: Methodology, kind: type[Record]) -> dict[str, Field[Any]]:
    """A row about participants answers for them what each would be asked."""
    participant = methodology.participant
    if participant is None or "participant" not in kind.fields:
        return {}
    return participant.estimate_questions()


def estimate_record(methodology: Methodology, reading: Reading) -> type[Record]:
    lists: dict[str, Field[Any]] = {}
    left_over: dict[str, Field[Any]] = {}
    for kind in methodology.entry_kinds:
        fields = {key: field for key, field in kind.fields.items() if key not in _SUPPLIED}
        row = record_of(fields | _questions(methodology, kind))
        if kind.applies(reading):
            # The first kind is the activity itself, without which there is nothing to estimate.
            lists[kind.kind] = ListOf(kind.label, row, hint=kind.hint, default=[] if lists else None)
        else:
            # A condition on the field's own key: forms show it while rows are stored, and nothing reads it.
            stored = unless(kind.kind, None, [])
            hint = _("設定を変える前に入力した行です。今の設定では算定に入りません。")
            left_over[kind.kind] = ListOf(kind.label, row, hint=hint, default=[], when=stored)
    return record_of(left_over | lists)


def _left_over_rows(methodology: Methodology, reading: Reading, raw: Raw) -> list[Problem]:
    """Only the operator may drop what they typed under other settings."""
    message = _(
        "「%(kind)s」は今の設定では使いません。要らなければ「この行を外す」で外し、使うなら設定を元に戻してください。"
    )
    return [
        Problem("ineligible", kind.kind, message % {"kind": kind.label})
        for kind in methodology.entry_kinds
        if raw.get(kind.kind) and not kind.applies(reading)
    ]


@dataclass
class Estimate:
    evaluation: Evaluation
    row_problems: list[Problem]  # placed as the estimate's form places them
    settings_problems: list[Problem]


def _dated(kind: type[Entry], name: str, days: Span) -> dict[str, str]:
    until = {"until": days.last.isoformat()} if issubclass(kind, SpanEntry) else {}
    return {"id": name, "kind": kind.kind, "date": days.first.isoformat(), **until}


def estimate(methodology: Methodology, reading: Reading, year: Span, raw: Raw) -> Estimate:
    entries: list[Raw] = []
    participants: list[Raw] = []
    places: dict[str, str] = {}
    consent = {"date": year.first.isoformat(), "method": "signature", "stove_only": True}
    for kind in methodology.entry_kinds:
        questions = _questions(methodology, kind)
        for index, row in enumerate(raw.get(kind.kind, []) if kind.applies(reading) else []):
            name = _("%(kind)sの見込み%(number)d") % {"kind": kind.label, "number": index + 1}
            entry = {key: value for key, value in row.items() if key not in questions}
            if questions:
                places[f"participants[{len(participants)}]"] = f"{kind.kind}[{index}]"
                asked = applying_values(record_of(questions), row, reading)
                answers = {field.key: row[field.key] for field, _value in asked if field.key in row}
                participants.append({"id": name, "consents": [consent], **answers})
                entry["participant"] = name
            for count, days in enumerate(kind.expected_days(reading, year), 1):
                places[f"entries[{len(entries)}]"] = f"{kind.kind}[{index}]"
                entries.append(entry | _dated(kind, name if count == 1 else f"{name}-{count}", days))
    file = build_project_file(
        methodology, year, reading.raw_settings, reading.defaults, participants, entries
    )
    evaluation = Evaluation.of(file)
    row_problems = _left_over_rows(methodology, reading, raw)
    settings_problems = []
    for problem in evaluation.problems:
        head, rest = re.fullmatch(r"([^.]*)(.*)", problem.field, re.DOTALL).groups()  # type: ignore[union-attr]
        if head == "settings":
            settings_problems.append(replace(problem, field=rest.removeprefix(".")))
        else:
            row_problems.append(replace(problem, field=places[head] + rest if head in places else ""))
    return Estimate(evaluation, list(dict.fromkeys(row_problems)), settings_problems)
