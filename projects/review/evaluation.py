"""A project file together with what the engine made of it, whether live or frozen."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from methodologies import registry
from methodologies.engine import project_file
from methodologies.engine.calculation import Result
from methodologies.engine.dates import Span
from methodologies.engine.defaults import Defaults
from methodologies.engine.description import describe, in_one_line
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from projects.models import Submission


def build_project_file(
    methodology: Methodology,
    span: Span,
    settings: Raw,
    defaults: Defaults,
    participants: Sequence[Raw],
    entries: Sequence[Raw],
) -> dict[str, Any]:
    return {
        "format": project_file.FORMAT,
        "methodology": methodology.id,
        "methodology_version": methodology.version,
        "period": {"from": span.first.isoformat(), "to": span.last.isoformat()},
        "settings": settings,
        **({"participants": participants} if methodology.participant else {}),
        "entries": entries,
        "defaults": defaults.as_json(),
    }


def entry_in_words(methodology: Methodology, entry: Raw, reading: Reading) -> str:
    """All that an entry says besides its number and date, and besides what goes without saying."""
    kind = methodology.kinds[entry["kind"]]
    keys = [
        key
        for key, each in kind.fields.items()
        if key not in ("id", "date") and each.raw_in(entry) != each.default
    ]
    return in_one_line(describe(kind, entry, reading, keys))


@dataclass
class Evaluation:
    project_file: dict[str, Any]
    result: Result | None
    problems: list[Problem] = field(default_factory=list)

    @classmethod
    def of(cls, file: dict[str, Any]) -> "Evaluation":
        try:
            return cls(file, registry.calculate(file))
        except Refused as refusal:
            return cls(file, None, refusal.problems)

    @classmethod
    def frozen_in(cls, submission: Submission) -> "Evaluation":
        ledger = submission.ledger
        return cls(ledger["project_file"], Result(submission.content["result"], ledger["details"]))

    @property
    def methodology(self) -> Methodology:
        return registry.methodologies()[self.project_file["methodology"]]

    @property
    def excluded(self) -> dict[str, str]:
        """The code of the reason, by entry id."""
        return self.result.details["excluded"] if self.result else {}

    @cached_property
    def entries(self) -> dict[str, Raw]:
        return {entry["id"]: entry for entry in self.project_file["entries"]}

    @cached_property
    def reading(self) -> Reading:
        return self.methodology.reading(self.methodology.bundled_defaults(), self.project_file["settings"])

    def entry_line(self, entry_id: str) -> dict[str, Any]:
        entry = self.entries[entry_id]
        return {
            "id": entry_id,
            "date": entry["date"],
            "kind": self.methodology.kinds[entry["kind"]].label,
            "participant": entry.get("participant"),
            "words": entry_in_words(self.methodology, entry, self.reading),
        }

    def excluded_lines(self, entry_ids: list[str]) -> list[dict[str, Any]]:
        assert self.result
        exclusions = {each["code"]: each for each in self.result.summary["exclusions"]}
        codes = self.result.details["excluded"]
        return [
            self.entry_line(entry_id) | {"exclusion": exclusions[codes[entry_id]]} for entry_id in entry_ids
        ]
