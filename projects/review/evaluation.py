"""A project file together with what the engine made of it, whether live or frozen."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from methodologies import registry
from methodologies.engine import project_file
from methodologies.engine.calculation import Result, calculate
from methodologies.engine.dates import Span
from methodologies.engine.defaults import Defaults
from methodologies.engine.description import describe, in_one_line
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.tallies.members import Members, by_member, excluded_members, weights_of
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


LookUp = Callable[[Collection[str]], Mapping[str, Raw]]


@dataclass
class Evaluation:
    """With `members`, the file and the result's details hold the stand-ins of a tally."""

    project_file: dict[str, Any]
    result: Result | None
    problems: list[Problem] = field(default_factory=list)
    members: Mapping[str, Members] = field(default_factory=dict)
    look_up: LookUp | None = None  # finds the real entries behind the stand-ins

    @classmethod
    def of(
        cls, file: dict[str, Any], members: Mapping[str, Members] | None = None, look_up: LookUp | None = None
    ) -> "Evaluation":
        members = members or {}
        try:
            methodology = project_file.methodology_of(file, registry.methodologies())
            return cls(file, calculate(file, methodology, weights_of(members)), [], members, look_up)
        except Refused as refusal:
            return cls(file, None, refusal.problems, members, look_up)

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

    def weight(self, entry_id: str) -> int:
        return self.members[entry_id].size if entry_id in self.members else 1

    def participants_of(self, entry_id: str) -> Sequence[str | None]:
        """One for each real entry."""
        behind = self.members.get(entry_id)
        return behind.participants if behind else [self.entries[entry_id].get("participant")]

    @cached_property
    def real_excluded(self) -> dict[str, str]:
        return excluded_members(self.excluded, self.members) if self.members else self.excluded

    def real_parts(self, term_id: str) -> Mapping[str, str]:
        """What each real entry adds to a sum."""
        assert self.result
        parts: dict[str, str] = self.result.details["entries_by_term"][term_id]
        return by_member(parts, self.members) if self.members else parts

    def entry_line(self, entry_id: str) -> dict[str, Any]:
        return self.entry_lines([entry_id])[0]

    def entry_lines(self, entry_ids: Sequence[str]) -> list[dict[str, Any]]:
        """Of real entries. One that was deleted a moment ago is left out."""
        entries = self.look_up(entry_ids) if self.look_up else self.entries
        return [
            {
                "id": entry["id"],
                "date": entry["date"],
                "kind": self.methodology.kinds[entry["kind"]].label,
                "participant": entry.get("participant"),
                "words": entry_in_words(self.methodology, entry, self.reading),
            }
            for entry in (entries[entry_id] for entry_id in entry_ids if entry_id in entries)
        ]

    def excluded_lines(self, entry_ids: list[str]) -> list[dict[str, Any]]:
        assert self.result
        exclusions = {each["code"]: each for each in self.result.summary["exclusions"]}
        codes = self.real_excluded
        return [line | {"exclusion": exclusions[codes[line["id"]]]} for line in self.entry_lines(entry_ids)]
