"""The plan's estimate: expected yearly quantities, put through the same calculation as a report."""

import re
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.containers import ListOf
from methodologies.engine.dates import Span
from methodologies.engine.inputs import SpanEntry
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Problem
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Raw, Record, record_of
from projects.review.evaluation import Evaluation, build_project_file

_SUPPLIED = ("id", "date", "until", "participant")


def _questions(methodology: Methodology, kind: type[Record]) -> dict[str, Field[Any]]:
    """A row about participants answers for them what each would be asked."""
    participant = methodology.participant
    if participant is None or "participant" not in kind.fields:
        return {}
    return {key: participant.fields[key] for key in participant.question_keys()}


def estimate_record(methodology: Methodology, reading: Reading) -> type[Record]:
    lists: dict[str, Field[Any]] = {}
    for kind in methodology.entry_kinds:
        if kind.applies(reading):
            fields = {key: field for key, field in kind.fields.items() if key not in _SUPPLIED}
            row = record_of(fields | _questions(methodology, kind))
            # The first kind is the activity itself, without which there is nothing to estimate.
            lists[kind.kind] = ListOf(kind.label, row, hint=kind.hint, default=[] if lists else None)
    return record_of(lists)


@dataclass
class Estimate:
    evaluation: Evaluation
    row_problems: list[Problem]  # placed as the estimate's form places them
    settings_problems: list[Problem]


def estimate(methodology: Methodology, reading: Reading, year: Span, raw: Raw) -> Estimate:
    entries: list[Raw] = []
    participants: list[Raw] = []
    places: dict[str, str] = {}
    first, last = year.first.isoformat(), year.last.isoformat()
    for kind in methodology.entry_kinds:
        questions = _questions(methodology, kind)
        for index, row in enumerate(raw.get(kind.kind, []) if kind.applies(reading) else []):
            name = _("%(kind)sの見込み%(number)d") % {"kind": kind.label, "number": index + 1}
            entry = {key: value for key, value in row.items() if key not in questions}
            entry |= {"id": name, "kind": kind.kind, "date": first} | (
                {"until": last} if issubclass(kind, SpanEntry) else {}
            )
            places[f"entries[{len(entries)}]"] = f"{kind.kind}[{index}]"
            if questions:
                places[f"participants[{len(participants)}]"] = f"{kind.kind}[{index}]"
                consent = {"date": first, "method": "signature", "stove_only": True}
                participants.append(
                    {"id": name, "consents": [consent]} | {key: row[key] for key in questions if key in row}
                )
                entry["participant"] = name
            entries.append(entry)
    file = build_project_file(
        methodology, year, reading.raw_settings, reading.defaults, participants, entries
    )
    evaluation = Evaluation.of(file)
    row_problems, settings_problems = [], []
    for problem in evaluation.problems:
        head, rest = re.fullmatch(r"([^.]*)(.*)", problem.field, re.DOTALL).groups()  # type: ignore[union-attr]
        if head == "settings":
            settings_problems.append(replace(problem, field=rest.removeprefix(".")))
        else:
            row_problems.append(replace(problem, field=places[head] + rest if head in places else ""))
    return Estimate(evaluation, row_problems, settings_problems)
