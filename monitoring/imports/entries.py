"""Importing the entries of one kind through one period."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date
from functools import cached_property
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.dates import Span
from methodologies.engine.problems import quoted
from methodologies.engine.records import Raw
from methodologies.tables.schema import schema_of
from monitoring.entries.records import entry_record
from monitoring.entries.services import COLUMN_KEYS
from monitoring.imports.comparing import overlaid
from monitoring.imports.models import Import, ImportChange
from monitoring.imports.progress import Progress
from monitoring.imports.target import (
    Change,
    NoChange,
    Outlook,
    Target,
    already_submitted,
    edited_since,
    submitted_since,
)
from monitoring.imports.unnumbered import Unnumbered
from monitoring.models import Entry
from monitoring.periods.evaluation import project_file_of
from projects.errors import NotNow, refuse
from projects.models import User

_WRITTEN = (
    "first_day", "last_day", "participant_id", "values", "note", "source_id", "source_row", "edited_since_import",
)  # fmt: skip


def _save(entries: Iterable[Entry]) -> None:
    Entry.objects.bulk_create(
        entries, update_conflicts=True, unique_fields=["project", "reference"], update_fields=_WRITTEN
    )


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
        self.spans: dict[str, Span] = {}
        people = list(self.project.participants.values_list("pk", "code", "merged_into"))
        self.codes = {pk: code for pk, code, _kept in people}
        self.participants = {code: kept or pk for pk, code, kept in people}
        if upload.period:
            self.reading = upload.period.reading(self.participants)

    @cached_property
    def stored(self) -> dict[str, tuple[dict[str, Any], Span]]:
        return {raw["id"]: (raw, span) for raw, span in self.project.entries.with_notes()}

    @cached_property
    def known_ids(self) -> set[str]:  # type: ignore[override]
        return {key for key, (raw, _span) in self.stored.items() if raw["kind"] == self.upload.kind}

    @cached_property
    def unnumbered(self) -> Unnumbered:
        return Unnumbered(self, {key: self.stored[key][0] for key in self.known_ids})

    def records(self) -> Iterator[Raw]:
        assert self.upload.period
        entries = Entry.objects.bearing_on(self.upload.period).filter(kind=self.upload.kind)
        return (raw for raw, _span in entries.order_by("first_day", "pk").with_notes())

    def judge(self, number: int, record: Raw) -> Change | NoChange:
        raw = dict(record)
        if "participant" in raw:
            raw["participant"] = self.codes[self.participants[raw["participant"]]]
            if raw["participant"] != record["participant"]:
                self.note(_("統合された参加者IDは、統合先の参加者として読みました。"))
        if "id" not in raw:
            raw["id"] = self.unnumbered.reference_for(record)
            if raw["id"] in self.stored or self.unnumbered.take_typed(raw):
                self.note(
                    _(
                        "伝票番号がなく、登録済みの記録と内容が同じ行は、同じ記録とみなしました。別の記録なら伝票番号を付けてください。"
                    )
                )
                return NoChange.UNCHANGED
        before, former = self.stored.get(raw["id"], (None, None))
        if before:
            if before["kind"] != raw["kind"]:
                message = _("%(id)sは、このプロジェクトのほかの種類の記録で使われています。")
                refuse("duplicate", "id", message % {"id": quoted(raw["id"])})
            raw = overlaid(before, raw, self.mapped)
            if self.says_the_same(self.schema.record, before, raw):
                return NoChange.UNCHANGED
        span = self.load(self.schema.record, raw).span
        if self.upload.options.get("skip_outside") and all(map(self._is_outside, (span, former or span))):
            return NoChange.SKIPPED
        self._check_days(span, former)
        if "id" not in record:
            self.note(
                _(
                    "伝票番号のない行には、内容から番号を付けます。後で内容を直して取り込み直すと、別の記録として増えます。"
                )
            )
        if not before and self.unnumbered.has_twin(raw):
            self.note(
                _(
                    "伝票番号の有無だけが登録済みの記録と違う行を、追加しようとしています。二重にならないか確かめてください。"
                )
            )
        self.spans[raw["id"]] = span
        return Change(number, before, raw)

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

    def outlooks(self, changes: Sequence[Change]) -> Iterator[Outlook]:
        for period in self.periods:
            if period in self.closed:
                continue
            now, days = project_file_of(period), period.span
            kept = [entry for entry in now["entries"] if entry["id"] not in self.spans]
            added = [
                change.after
                for change in changes
                if self.declared.serves_other_periods or self.spans[change.after["id"]].overlap(days)
            ]
            if added or len(kept) < len(now["entries"]):
                yield period, now, now | {"entries": kept + added}

    def write(self, actor: User, changes: Sequence[Change], progress: Progress) -> None:
        for batch in progress.batches(_("保存しています"), changes, len(changes)):
            replaced = [change.after["id"] for change in batch if change.before]
            ImportChange.objects.bulk_create(
                ImportChange(
                    upload=self.upload,
                    row_id=row.pop("pk"),
                    replaces_id=row["source_id"],
                    before=row | {key: row[key].isoformat() for key in ("first_day", "last_day")},
                )
                for row in self.project.entries.filter(reference__in=replaced).values("pk", *_WRITTEN)
            )
            _save(map(self._entry, batch))

    def _entry(self, change: Change) -> Entry:
        raw = change.after
        span = self.spans[raw["id"]]
        return Entry(
            project_id=self.project.pk,
            kind=raw["kind"],
            reference=raw["id"],
            first_day=span.first,
            last_day=span.last,
            participant_id=self.participants.get(raw.get("participant", "")),
            values={key: value for key, value in raw.items() if key not in COLUMN_KEYS},
            note=raw.get("note", ""),
            source_id=self.upload.pk,
            source_row=change.row,
        )

    def check_undo(self) -> None:
        upload = self.upload
        former = {
            Span(date.fromisoformat(before["first_day"]), date.fromisoformat(before["last_day"]))
            for before in upload.changes.values_list("before", flat=True)
            if before
        }
        for period in self.periods:
            touched = any(span.overlap(period.span) for span in former) or (
                upload.entries.filter(first_day__lte=period.last_day, last_day__gte=period.first_day).exists()
            )
            if (touched and period in self.closed) or (
                (touched or self.declared.serves_other_periods) and submitted_since(period, upload)
            ):
                raise already_submitted(period)
        if later := upload.replacements.filter(upload__state=Import.State.APPLIED).last():
            message = _("後の「%(later)s」が同じ記録を変更しています。先にそちらを取り消してください。")
            raise NotNow(message % {"later": later.upload})
        if edited := list(upload.entries.filter(edited_since_import=True)[:6]):
            raise edited_since([entry.reference for entry in edited])
        if not self.declared.serves_other_periods and not all(
            any(span.overlap(period.span) for period in self.periods) for span in former
        ):
            raise NotNow(_("元の日付がどの期間にも入らない記録があるため、取り消せません。"))

    def undo(self, actor: User) -> None:
        changes = self.upload.changes
        references = dict(
            self.upload.entries.filter(pk__in=changes.values("row_id")).values_list("pk", "reference")
        )
        restored = []
        for row_id, before in changes.values_list("row_id", "before"):
            if not before or row_id not in references:
                continue  # deleted by hand since, and so it stays
            if former := before["participant_id"]:
                if former not in self.codes:
                    message = _("記録 %(id)s の元の参加者が削除されているため、取り消せません。")
                    raise NotNow(message % {"id": references[row_id]})
                before["participant_id"] = self.participants[self.codes[former]]
            restored.append(
                Entry(project=self.project, kind=self.upload.kind, reference=references[row_id], **before)
            )
        _save(restored)
        self.upload.entries.all().delete()
