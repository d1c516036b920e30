"""Importing the entries of one kind through one period."""

import json
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from itertools import chain
from operator import itemgetter

from django.utils.translation import gettext as _

from methodologies.engine.batching import batched
from methodologies.engine.dates import Span
from methodologies.engine.problems import quoted
from methodologies.engine.records import Raw
from methodologies.engine.remembered import Remembered
from methodologies.engine.tallies.standing import NOBODY
from methodologies.engine.tallies.tally import Line
from methodologies.engine.tallies.values import OtherValues
from methodologies.tables.batches import Batch
from methodologies.tables.schema import schema_of
from monitoring.entries.inserting import NewEntry, insert_entries
from monitoring.entries.lists import entry_list
from monitoring.entries.models import raw_entry
from monitoring.entries.records import entry_record
from monitoring.imports import entry_undoing
from monitoring.imports.comparing import overlaid
from monitoring.imports.models import Import, ImportChange
from monitoring.imports.target import (
    Change,
    NoChange,
    Outlook,
    Target,
)
from monitoring.imports.unnumbered import ContentReferences, Unnumbered
from monitoring.models import Entry
from monitoring.periods.coverage import days_of
from monitoring.periods.evaluation import evaluation_of_tally, untallied_entries
from monitoring.tallies.storing import current_tally, stored_households
from projects.errors import refuse
from projects.lists.listing import Query
from projects.models import User
from projects.tasks.progress import Progress

_AT_ONCE = 2000


class EntryTarget(Target):
    def __init__(self, upload: Import) -> None:
        super().__init__(upload)
        assert upload.project
        self.project = upload.project
        self.declared = self.project.methodology.kinds[upload.kind]
        self.periods = list(self.project.periods.select_related("document"))
        self.closed = [period for period in self.periods if not period.document.is_editable]
        schema = schema_of(self.project.methodology, upload.kind)
        columns = [replace(each, required=False) if each.key == "id" else each for each in schema.columns]
        self.schema = replace(schema, record=entry_record(self.declared), columns=tuple(columns))
        # Tuples that share their texts, since there may be a million.
        self.added: list[NewEntry] = []
        self.changed: list[NewEntry] = []
        self._expected: dict[str, tuple[Raw, Span]] = {}
        self._values = OtherValues()
        self._content_references = ContentReferences()
        self._days = Remembered(self._placed)
        people = list(self.project.participants.values_list("pk", "code", "merged_into"))
        self.codes = {pk: code for pk, code, _kept in people}
        self.participants = {code: kept or pk for pk, code, kept in people}
        self._merged = {code: self.codes[kept] for _pk, code, kept in people if kept}
        if upload.period:
            self.reading = upload.period.reading(self.participants)

    @cached_property
    def known_ids(self) -> set[str]:  # type: ignore[override]
        return set(self.project.entries.filter(kind=self.upload.kind).values_list("reference", flat=True))

    @cached_property
    def _of_other_kinds(self) -> set[str]:
        kinds = self.project.methodology.kinds.keys() - {self.upload.kind}
        return set(self.project.entries.filter(kind__in=kinds).values_list("reference", flat=True))

    @cached_property
    def unnumbered(self) -> Unnumbered:
        return Unnumbered(self, lambda references: (raw for raw, _span in self._stored(references)))

    def _stored(self, references: Iterable[str]) -> Iterator[tuple[Raw, Span]]:
        for some in batched(references, _AT_ONCE):
            yield from self.project.entries.filter(reference__in=some).with_notes()

    def take_all(self, batch: Batch) -> str:
        columns, blanks = batch.columns, [None] * len(batch.lines)
        references, codes = columns["id"], columns.get("participant", blanks)
        days = list(
            map(self._days.__getitem__, zip(columns["date"], columns.get("until", blanks), strict=True))
        )
        _spans, firsts, lasts, are_open = zip(*days, strict=True)
        if not (
            all(are_open)
            and self.known_ids.isdisjoint(references)
            and self._of_other_kinds.isdisjoint(references)
            and self._merged.keys().isdisjoint(codes)
            and not (self.known_ids and self.unnumbered.may_have_twins(references))
            and self._content_references.claim(references)
        ):
            return ""
        participants, values = map(self.participants.get, codes), list(self._values.of_all(columns))
        notes = [note or "" for note in columns.get("note", blanks)]
        rows = map(itemgetter(0), batch.lines)
        self.added += zip(references, firsts, lasts, participants, values, notes, rows, strict=True)
        return "\0".join([*references, *firsts, *filter(None, codes), *values, *notes])

    def expect(self, records: Sequence[Raw]) -> None:
        known = self.known_ids.intersection(record.get("id", "") for record in records)
        self._expected = {raw["id"]: (raw, span) for raw, span in self._stored(known)}

    def records(self, query: Query) -> Iterator[Raw]:
        assert self.upload.period
        entries = Entry.objects.bearing_on(self.upload.period).filter(kind=self.upload.kind)
        found = entry_list(self.upload.period, self.upload.kind).select(entries, query, usual_order="day")
        return (raw for raw, _span in found.with_notes())

    def judge(self, number: int, record: Raw) -> Change | NoChange:
        raw = record
        if raw.get("participant") in self._merged:
            raw = {**raw, "participant": self._merged[raw["participant"]]}
            self.note(_("統合された参加者IDは、統合先の参加者として読みました。"))
        if "id" not in raw:
            raw = {**raw, "id": self.unnumbered.reference_for(record)}
            if raw["id"] in self.known_ids or self.unnumbered.take_typed(raw):
                self.note(
                    _(
                        "伝票番号がなく、登録済みの記録と内容が同じ行は、同じ記録とみなしました。別の記録なら伝票番号を付けてください。"
                    )
                )
                return NoChange.UNCHANGED
        reference = raw["id"]
        if not self._content_references.claim([reference]):
            message = _(
                "伝票番号のない行に付く番号%(id)sが、ほかの行にも書かれています。同じ記録なら片方の行を消し、別の記録なら伝票番号を付けてください。"
            )
            refuse("duplicate", "id", message % {"id": quoted(reference)})
        if reference in self._of_other_kinds:
            message = _("%(id)sは、このプロジェクトのほかの種類の記録で使われています。")
            refuse("duplicate", "id", message % {"id": quoted(reference)})
        before, former = self._expected.get(reference, (None, None))
        if before:
            raw = overlaid(before, raw, self.mapped)
            if self.says_the_same(self.schema.record, before, raw):
                return NoChange.UNCHANGED
            self.load(self.schema.record, raw)
        span, first, last, is_open = self._days[raw["date"], raw.get("until")]
        if former or not is_open:
            if self.upload.options.get("skip_outside") and all(map(self._is_outside, (span, former or span))):
                return NoChange.SKIPPED
            self._check_days(span, former)
        if "id" not in record:
            self.note(
                _(
                    "伝票番号のない行には、内容から番号を付けます。後で内容を直して取り込み直すと、別の記録として増えます。"
                )
            )
        if not before and self.known_ids and self.unnumbered.has_twin(raw):
            self.note(
                _(
                    "伝票番号の有無だけが登録済みの記録と違う行を、追加しようとしています。二重にならないか確かめてください。"
                )
            )
        participant = self.participants.get(raw.get("participant", ""))
        entry = (reference, first, last, participant, self._values.of(raw), raw.get("note", ""), number)
        (self.changed if before else self.added).append(entry)
        return Change(number, before, raw)

    def _placed(self, days: tuple[str, str | None]) -> tuple[Span, str, str, bool]:
        """The span, its ends as text, and whether a new entry may have it."""
        span = days_of({"date": days[0], "until": days[1]})
        is_open = not (self._is_outside(span) or any(span.overlap(period.span) for period in self.closed))
        return span, span.first.isoformat(), span.last.isoformat(), is_open

    def _is_outside(self, span: Span) -> bool:
        assert self.upload.period
        return not (self.declared.serves_other_periods or span.overlap(self.upload.period.span))

    def _check_days(self, span: Span, former: Span | None) -> None:
        if self._is_outside(span):
            message = _(
                "この期間（%(period)s）の外の日付です。日付を直すか、「読み方を変える」で期間外の行を除いてください。"
            )
            refuse("range", "date", message % {"period": self.upload.period})
        if former and self._is_outside(former):
            message = _("この伝票番号は、ほかの期間の記録（%(date)s）で使われています。")
            refuse("duplicate", "id", message % {"date": former.first})
        for period in self.closed:
            if span.overlap(period.span) or (former and former.overlap(period.span)):
                message = _("提出済みの期間（%(period)s）にかかる記録は、追加も変更もできません。")
                refuse("range", "date", message % {"period": period})

    def outlooks(self) -> Iterator[Outlook]:
        replaced = {entry[0] for entry in self.changed}
        for period in self.periods:
            if period in self.closed:
                continue
            first, last = period.dates["from"], period.dates["to"]
            coming = [
                entry
                for entry in chain(self.changed, self.added)
                if (entry[1] <= last and entry[2] >= first) or self.declared.serves_other_periods
            ]
            if not (coming or replaced):
                continue
            tally, others = current_tally(period, keep=False), untallied_entries(period)
            now = evaluation_of_tally(period, tally.copy(), others)
            kept = [entry for entry in others if entry["id"] not in replaced]
            if tally.remove(replaced) or coming or len(kept) < len(others):
                if self.declared.adds_up:
                    tally.add(self.upload.kind, self._lines(coming))
                else:
                    kept += map(self._raw, coming)
                yield period, now, evaluation_of_tally(period, tally, kept)

    def _lines(self, entries: Iterable[NewEntry]) -> Iterator[Line]:
        households = stored_households(self.project)
        for reference, day, _last, participant, values, _note, _row in entries:
            yield (
                reference,
                day,
                self.codes.get(participant or 0),
                values,
                households.get(participant, NOBODY),
            )

    def _raw(self, entry: NewEntry) -> Raw:
        reference, day, _last, participant, values, _note, _row = entry
        code = self.codes.get(participant or 0)
        return raw_entry(reference, self.upload.kind, date.fromisoformat(day), code, json.loads(values))

    def write(self, actor: User, progress: Progress) -> None:
        step = _("保存しています")
        for batch in progress.batches(step, self.changed, len(self.changed)):
            replaced = self.project.entries.filter(reference__in=[entry[0] for entry in batch])
            ImportChange.objects.bulk_create(
                ImportChange(
                    upload=self.upload,
                    row_id=row.pop("pk"),
                    replaces_id=row["source_id"],
                    before=row | {key: row[key].isoformat() for key in ("first_day", "last_day")},
                )
                for row in replaced.values("pk", *entry_undoing.WRITTEN)
            )
            entry_undoing.overwrite(map(self._entry, batch))
        insert_entries(
            self.project.pk,
            self.upload.kind,
            self.upload.pk,
            progress.batches(step, self.added, len(self.added)),
            len(self.added),
        )

    def _entry(self, entry: NewEntry) -> Entry:
        reference, first, last, participant, values, note, row = entry
        return Entry(
            project_id=self.project.pk,
            kind=self.upload.kind,
            reference=reference,
            first_day=first,
            last_day=last,
            participant_id=participant,
            values=json.loads(values),
            note=note,
            source_id=self.upload.pk,
            source_row=row,
        )

    def check_undo(self) -> None:
        anywhere = self.declared.serves_other_periods
        entry_undoing.check_undo(self.upload, self.periods, serves_other_periods=anywhere)

    def undo(self, actor: User) -> None:
        entry_undoing.undo(self.upload)
