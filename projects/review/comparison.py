"""What changed between two versions of a document."""

from collections.abc import Callable, Mapping
from decimal import Decimal
from functools import cached_property

from django.utils.translation import gettext as _

from methodologies.engine import explanation
from methodologies.engine.description import by_label, describe, in_one_line
from methodologies.engine.inputs import Consent
from methodologies.engine.numbers import readable, tonnes
from methodologies.engine.records import Raw
from projects.audit.log import differences
from projects.models import Submission
from projects.review.evaluation import Evaluation

ENTRY, PARTICIPANT = "entry", "participant"


def signed(change: Decimal, shown: Callable[[Decimal], str] = readable) -> str:
    return f"{'+' if change > 0 else '-' if change < 0 else '±'}{shown(abs(change))}"


def fields_of(submission: Submission) -> dict[str, str]:
    """Each value that a version states, under its chapter and label."""
    chapters = submission.content["chapters"]
    return by_label([{"label": chapter["title"], "items": chapter["items"]} for chapter in chapters])


def _files(submission: Submission) -> set[tuple[str, str, str]]:
    rows = submission.content["evidence"]
    return {(row["number"], file["name"], file["sha256"]) for row in rows for file in row["files"]}


def _participants(evaluation: Evaluation) -> dict[str, Raw]:
    return {each["id"]: each for each in evaluation.project_file.get("participants", [])}


def _differing(before: Mapping[str, object], after: Mapping[str, object]) -> set[str]:
    return {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}


class Comparison:
    def __init__(self, before: Submission, after: Submission) -> None:
        self.before, self.after = before, after

    @property
    def titles(self) -> list[str]:
        return [_("第%(version)s版") % {"version": each.version} for each in (self.before, self.after)]

    @property
    def figures(self) -> list[list[str]]:
        """[label, before, after, change], down to the creditable amount."""
        old, new = self.before.content["result"], self.after.content["result"]
        keys = {term: key for key, term in new["trace"]["roots"].items()}
        rows = []
        for line in explanation.figures(new):
            former = Decimal(old.get(keys[line.id], 0))
            rows.append(
                [
                    f"{line.label}（{line.unit}）",
                    tonnes(former),
                    tonnes(line.amount),
                    signed(line.amount - former, tonnes),
                ]
            )
        former, now = Decimal(old["creditable"]), Decimal(new["creditable"])
        label = f"{self.after.content['methodology']['creditable_label']}（tCO2）"
        return [*rows, [label, readable(former), readable(now), signed(now - former)]]

    @property
    def fields(self) -> list[list[str]]:
        return differences(fields_of(self.before), fields_of(self.after))

    @property
    def files(self) -> list[tuple[str, str, str, str]]:
        """By hash, so that a file replaced under the same name shows."""
        old, new = _files(self.before), _files(self.after)
        return sorted(
            [*((*file, _("取り外し")) for file in old - new), *((*file, _("追加")) for file in new - old)]
        )

    @cached_property
    def _evaluations(self) -> tuple[Evaluation, Evaluation]:
        return Evaluation.frozen_in(self.before), Evaluation.frozen_in(self.after)

    @property
    def default_tables(self) -> list[str]:
        """The titles of those whose set changed."""
        old, new = self._evaluations
        changed = _differing(old.project_file["defaults"], new.project_file["defaults"])
        return [str(table.title) for table in new.methodology.tables if table.key in changed]

    @property
    def changed_records(self) -> list[tuple[str, str]]:
        """An entry also counts as changed when only its exclusion did, as after a late consent."""
        if self.after.document.is_plan:  # its estimate is among the fields
            return []
        old, new = self._evaluations
        entries = _differing(old.entries, new.entries) | _differing(old.excluded, new.excluded)
        participants = _differing(*self._rosters)
        return [
            *((ENTRY, key) for key in sorted(entries)),
            *((PARTICIPANT, key) for key in sorted(participants)),
        ]

    @cached_property
    def _rosters(self) -> tuple[dict[str, Raw], dict[str, Raw]]:
        old, new = self._evaluations
        return _participants(old), _participants(new)

    def record_row(self, kind: str, key: str) -> list[str]:
        if kind == ENTRY:
            return [_("記録 %(id)s") % {"id": key}, *(entry_text(each, key) for each in self._evaluations)]
        sides = zip(self._evaluations, self._rosters, strict=True)
        return [
            _("参加者 %(id)s") % {"id": key},
            *(_participant(each, roster.get(key)) for each, roster in sides),
        ]


def entry_text(evaluation: Evaluation, key: str) -> str:
    if key not in evaluation.entries:
        return _("（なし）")
    line = evaluation.entry_line(key)
    words = f"{line['date']} {line['kind']}: {line['words']}"
    if key in evaluation.excluded:
        reason = evaluation.excluded_lines([key])[0]["exclusion"]["reason"]
        return _("%(words)s\n算定に入らない: %(reason)s") % {"words": words, "reason": reason}
    return words


def _participant(evaluation: Evaluation, raw: Raw | None) -> str:
    record = evaluation.methodology.participant
    if raw is None or record is None:
        return _("（なし）")
    answers = in_one_line(describe(record, raw, evaluation.reading, record.question_keys()))
    consents = [in_one_line(describe(Consent, each, evaluation.reading)) for each in raw["consents"]]
    return "\n".join(filter(None, [answers, *(consents or [_("同意なし")])]))
