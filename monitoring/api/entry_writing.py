"""Entries that arrive without a period: each goes through the one that holds its days."""

from contextlib import suppress
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _

from methodologies.engine import inputs
from methodologies.engine.containers import as_list, as_map
from methodologies.engine.dates import Span, read_date
from methodologies.engine.problems import Invalid, Problem, Refused, quoted, unknown
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record, record_of
from methodologies.engine.text import in_japanese
from monitoring.api.bodies import checked
from monitoring.api.errors import inside
from monitoring.entries.records import ParticipantCodes, editable_part, entry_record
from monitoring.entries.services import require_open_days, write_entry
from monitoring.imports.comparing import meaning
from monitoring.models import Entry, Period
from projects.errors import NotNow, refuse
from projects.models import Project, User
from projects.participants.services import with_code

MOST_ENTRIES = 500
_MOST_PROBLEMS = 100


def numbered_record(kind: type[inputs.Entry]) -> type[Record]:
    """The sender numbers every entry, so that a retry is recognised."""
    return record_of({"id": kind.id}, entry_record(kind))


class EntryWriter:
    """Use with the project locked."""

    def __init__(self, actor: User, project: Project) -> None:
        self.actor, self.project = actor, project
        self.periods = list(project.periods.select_related("document"))
        self.records = {key: numbered_record(kind) for key, kind in project.methodology.kinds.items()}
        self._readings: dict[int, Reading] = {}

    def period_for(self, kind: str, raw: Raw) -> Period:
        """Failing one that holds its days, any period serves to find the entry's other faults."""
        if not self.periods:
            raise NotNow(_("モニタリング期間がまだありません。先に期間を作ってください。"))
        holding = []
        with suppress(Invalid):
            days = [read_date(raw.get("date")), read_date(raw.get("until") or raw.get("date"))]
            holding = [each for each in self.periods if each.span.overlap(Span(min(days), max(days)))]
        editable = [each for each in self.periods if each.document.is_editable]
        if not holding and not editable and self.project.methodology.kinds[kind].serves_other_periods:
            raise NotNow(_("入力できるモニタリング期間がありません。先に期間を作ってください。"))
        return holding[0] if holding else (editable or self.periods)[-1]

    def _reading(self, period: Period) -> Reading:
        if period.pk not in self._readings:
            self._readings[period.pk] = period.reading(ParticipantCodes(self.project))
        return self._readings[period.pk]

    def _checked(self, kind: str, raw: Raw) -> tuple[Period, dict[str, Any]]:
        period = self.period_for(kind, raw)
        return period, checked(self.records[kind], raw, self._reading(period))

    def _write(self, period: Period, entry: Entry, raw: Raw) -> Entry:
        day = read_date(raw["date"])
        span = Span(day, read_date(raw["until"]) if "until" in raw else day)
        if (
            not span.overlap(period.span)
            and not self.project.methodology.kinds[entry.kind].serves_other_periods
        ):
            refuse("range", "date", _("この日を含むモニタリング期間がありません。先に期間を作ってください。"))
        try:
            return write_entry(self.actor, period, self._reading(period), entry, raw)
        except NotNow as refusal:
            refuse("range", "date", str(refusal))

    def replace(self, entry: Entry, raw: Raw) -> Entry:
        require_open_days(self.project, entry.span)
        period, raw = self._checked(entry.kind, raw)
        return self._write(period, entry, raw)

    def add(self, row: object) -> tuple[str, bool]:
        """The entry's id, and whether it is new."""
        try:
            raw = dict(as_map(row))
        except Invalid as fault:
            refuse(fault.code, "", fault.message)
        kind = raw.pop("kind", None)
        if kind is None:
            refuse("missing", "kind", _("「記録の種類」を入力してください。"))
        if not isinstance(kind, str) or kind not in self.records:
            refuse("unknown", "kind", unknown(_("記録の種類"), kind, self.records).message)
        period, raw = self._checked(kind, raw)
        stored = self.project.entries.select_related("participant").filter(reference=raw["id"]).first()
        if stored is None:
            self._write(period, Entry(project=self.project, kind=kind), raw)
        elif stored.kind != kind or not self._says_the_same(period, stored, raw):
            message = _(
                "%(id)sは、内容の違う記録で使われています。直すときは、その記録を PUT で変更してください。"
            )
            refuse("duplicate", "id", message % {"id": quoted(raw["id"])})
        return raw["id"], stored is None

    def _says_the_same(self, period: Period, stored: Entry, raw: Raw) -> bool:
        if "participant" in raw:
            raw = {**raw, "participant": with_code(self.project, raw["participant"], "participant").code}
        reading, record = self._reading(period), self.records[stored.kind]
        try:
            return bool(
                meaning(reading.load(record, editable_part(stored))) == meaning(reading.load(record, raw))
            )
        except Refused:
            return False


def _rows_in(body: Raw) -> list[Any]:
    for key in body.keys() - {"entries"}:
        refuse("unknown", key, unknown(_("項目"), key, ["entries"]).message)
    if body.get("entries") in (None, []):
        refuse("missing", "entries", _("記録を1件以上入れてください。"))
    try:
        rows = as_list(body["entries"])
    except Invalid as fault:
        refuse(fault.code, "entries", fault.message)
    if len(rows) > MOST_ENTRIES:
        refuse("range", "entries", _("一度に送れる記録は%(most)d件までです。") % {"most": MOST_ENTRIES})
    return rows


@transaction.atomic
@in_japanese()
def add_entries(*, actor: User, project: Project, raw: Raw) -> dict[str, list[str]]:
    """All or nothing. An entry that is stored already, and says the same, is left alone."""
    actor.require_operator_of(project)
    rows = _rows_in(raw)
    writer = EntryWriter(actor, Project.objects.lock(project.pk))
    is_new: dict[str, bool] = {}
    problems: list[Problem] = []
    for index, row in enumerate(rows):
        if len(problems) >= _MOST_PROBLEMS:
            message = _("誤りが多いため、ここから後は調べていません。")
            problems.append(Problem("range", f"entries[{index}]", message))
            break
        try:
            with inside(f"entries[{index}]"):
                reference, added = writer.add(row)
                if reference in is_new:
                    refuse("duplicate", "id", _("%(id)sが2回書かれています。") % {"id": quoted(reference)})
                is_new[reference] = added
        except Refused as refusal:
            problems += refusal.problems
    if problems:
        raise Refused(problems)
    return {
        "created": [reference for reference, added in is_new.items() if added],
        "unchanged": [reference for reference, added in is_new.items() if not added],
    }
