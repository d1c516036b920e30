"""Working out what a file would do, without saving anything."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from itertools import islice
from typing import Any, BinaryIO, cast

from django.db.models import Max
from django.utils.translation import gettext as _

from methodologies.digests import canonical_json, fingerprint
from methodologies.engine.problems import MOST_PROBLEMS, Problem, Refused, too_many_problems
from methodologies.engine.records import Raw
from methodologies.models import DefaultValueSet
from methodologies.tables.batches import Batch
from methodologies.tables.reader import Table
from methodologies.tables.rows import Row
from methodologies.tables.schema import PARTICIPANTS
from monitoring.imports.comparing import in_words
from monitoring.imports.default_sets import DefaultSetTarget
from monitoring.imports.entries import EntryTarget
from monitoring.imports.models import Import
from monitoring.imports.participants import ParticipantTarget
from monitoring.imports.target import Change, Target
from projects.audit.log import differences
from projects.errors import NotNow
from projects.review.evaluation import Evaluation
from projects.tasks.progress import Progress

_AT_ONCE = 2000
MOST_SHOWN = 500  # new rows, and changed rows
_READER_OPTIONS = ("sheet", "header_row", "encoding", "mapping", "units")
_UNSTORABLE = re.compile("[\0\ud800-\udfff]")


def target_of(upload: Import) -> Target:
    if upload.corrects:
        return DefaultSetTarget(upload)
    return ParticipantTarget(upload) if upload.kind == PARTICIPANTS else EntryTarget(upload)


def require_open_period(upload: Import) -> None:
    if upload.corrects or upload.kind == PARTICIPANTS:
        return
    if upload.period is None:
        raise NotNow(_("この期間は削除されています。"))
    if not upload.period.document.is_editable:
        raise NotNow(_("提出済みの期間（%(period)s）には取り込めません。") % {"period": upload.period})


def _basis(upload: Import) -> list[int | None] | None:
    """Differs once anything has changed that the project's results rest on. Read it before those."""
    if upload.project is None:
        return None
    latest = upload.project.audit_events.aggregate(last=Max("sequence"))["last"]
    return [latest, DefaultValueSet.objects.aggregate(last=Max("pk"))["last"]]


class ImportPlan:
    def __init__(self, upload: Import, file: BinaryIO, progress: Progress) -> None:
        require_open_period(upload)
        self.basis = _basis(upload)
        self.target, self.progress = target_of(upload), progress
        self.table: Table | None = None
        self.shown: dict[str, list[Change]] = {"new": [], "changed": []}
        self._digest = hashlib.sha256()
        self.counts: Counter[str] = Counter()
        self.faulty: list[Row] = []
        self.errors: list[Problem] = []
        options = {key: upload.options[key] for key in _READER_OPTIONS if upload.options.get(key)}
        target = self.target
        try:
            self.table = Table(file, target.schema, target.reading, known_ids=target.known_ids, **options)
            self._judge(self.table)
        except Refused as refusal:
            self.errors += refusal.problems

    def _judge(self, table: Table) -> None:
        self.target.mapped = table.layout.mapped
        waiting: list[Row] = []
        step = _("読んでいます")
        for part in table.parts():
            if isinstance(part, Row):
                waiting.append(part)
            else:
                self._judge_rows(table, waiting)
                if taken := self.target.take_all(part):
                    self._count_new(table, part, taken)
                else:
                    waiting += table.rows_of(part)
            if len(waiting) >= _AT_ONCE:
                self._judge_rows(table, waiting)
            self.progress.report(step, table.findings.rows, table.height)
        self._judge_rows(table, waiting)

    def _judge_rows(self, table: Table, rows: list[Row]) -> None:
        """Empties `rows`."""
        self.target.expect([row.record for row in rows if not row.errors])
        changes = []
        for row in rows:
            try:
                verdict = None if row.errors else self.target.judge(row.number, row.record)
            except Refused as refusal:
                row.errors, verdict = [table.locate(row, problem) for problem in refusal.problems], None
            if isinstance(verdict, Change):
                changes.append(verdict)
            elif verdict:
                self.counts[verdict.value] += 1
            else:
                self._reject(row)
        self._count(changes)
        rows.clear()

    def _count_new(self, table: Table, batch: Batch, taken: str) -> None:
        self._digest.update(taken.encode())
        self.counts["new"] += len(batch.lines)
        if room := MOST_SHOWN - len(self.shown["new"]):
            self.shown["new"] += (
                Change(row.number, None, row.record) for row in islice(table.rows_of(batch), room)
            )

    def _reject(self, row: Row) -> None:
        self.faulty.append(row)
        self.errors += row.errors
        if len(self.errors) > MOST_PROBLEMS:
            raise Refused([too_many_problems()])

    def _count(self, changes: list[Change]) -> None:
        self._digest.update(canonical_json(changes).encode())
        for key, shown in self.shown.items():
            alike = [each for each in changes if bool(each.before) == (key == "changed")]
            self.counts[key] += len(alike)
            shown += alike[: MOST_SHOWN - len(shown)]

    def preview(self, shown: Raw | None = None) -> dict[str, Any]:
        """Has a `fingerprint`, of all that would be written and of its effect, if it can be applied.

        The effects are taken from the preview that was `shown` if neither they nor the rows can have changed.
        """
        counts = {key: self.counts[key] for key in ("new", "changed", "unchanged", "skipped")}
        preview: dict[str, Any] = {
            "counts": counts | {"faulty": len(self.faulty)},
            "errors": [error.as_json() for error in self.errors],
            "new": self._in_words(self.shown["new"]),
            "changed": self._in_words(self.shown["changed"]),
        }
        if any(self.shown.values()) and not self.errors:
            preview["basis"] = basis = [*self.basis, self._digest.hexdigest()] if self.basis else None
            preview["effects"] = (
                shown["effects"] if shown and basis and shown["basis"] == basis else self._effects()
            )
            preview["fingerprint"] = fingerprint([self._digest.hexdigest(), counts, preview["effects"]])
        if self.table:
            layout = self.table.layout
            preview["read"] = self.table.as_json()
            preview["sheets"], preview["headers"] = layout.sheets, [asdict(each) for each in layout.headers]
        preview["notes"] = list(self.target.notes.items())
        return dict(_storable(preview))

    def _effects(self) -> list[dict[str, Any]]:
        self.progress.report(_("算定への影響を計算しています"))
        return [
            {
                "project": str(period.project),
                "period": str(period),
                "now": _figures(now),
                "then": _figures(then),
            }
            for period, now, then in self.target.outlooks()
        ]

    def _in_words(self, changes: list[Change]) -> list[dict[str, Any]]:
        schema, reading, rows = self.target.schema, self.target.reading, []
        for change in changes:
            before, after = (in_words(raw or {}, schema, reading) for raw in (change.before, change.after))
            name = after.get(schema.by_key[schema.identity[0]].label, "")
            rows.append({"row": change.row, "id": name, "differences": differences(before, after)})
        return rows


@contextmanager
def planned(upload: Import, progress: Progress) -> Iterator[ImportPlan]:
    with upload.file.storage.open(upload.file.name or "", "rb") as file:
        yield ImportPlan(upload, cast(BinaryIO, file.file), progress)


def _figures(evaluation: Evaluation) -> dict[str, Any]:
    file = evaluation.project_file
    if not file["entries"]:
        return {"result": "0", "creditable": "0", "excluded": 0}
    if evaluation.result is None:
        return {"problems": [_placed(problem, file) for problem in evaluation.problems[:5]]}
    summary = evaluation.result.summary
    return {
        "result": summary["result"],
        "creditable": summary["creditable"],
        "excluded": sum(each["count"] for each in summary["exclusions"]),
    }


def _placed(problem: Problem, file: dict[str, Any]) -> str:
    place = re.match(r"(entries|participants)\[(\d+)\]", problem.field)
    return f"{file[place[1]][int(place[2])]['id']}: {problem.message}" if place else problem.message


def _storable(value: Any) -> Any:
    """A cell in error may hold characters that PostgreSQL refuses in JSON."""
    if isinstance(value, dict):
        return {key: _storable(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_storable(each) for each in value]
    return _UNSTORABLE.sub("\ufffd", value) if isinstance(value, str) else value
