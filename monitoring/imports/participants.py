"""Importing a project's participants with their consents."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.digests import fingerprint
from methodologies.engine.records import Raw
from methodologies.tables.schema import CONSENTS, PARTICIPANTS, schema_of
from monitoring.imports.comparing import overlaid
from monitoring.imports.consents import History
from monitoring.imports.models import Import, ImportChange
from monitoring.imports.target import (
    Change,
    NoChange,
    Outlook,
    Target,
    already_submitted,
    edited_since,
    submitted_since,
)
from monitoring.models import Entry
from monitoring.periods.evaluation import evaluation_of_tally, untallied_entries
from monitoring.tallies.storing import current_tally, tally_supposing
from projects.errors import NotNow, refuse
from projects.lists.listing import Query
from projects.models import ConsentEvent, Participant, User
from projects.participants import records
from projects.participants.consent import Kind, consents_from, erased_message, standing_events
from projects.participants.lists import PARTICIPANT_LIST
from projects.participants.services import fill
from projects.tasks.progress import Progress

_WRITTEN = ("name", "address", "note", "search_key", "household_key", "answers", "consents")


def _whole(participant: Participant) -> dict[str, Any]:
    return {"id": participant.code, **records.as_raw(participant), CONSENTS: participant.consents}


def _details(raw: Raw) -> dict[str, Any]:
    return {key: value for key, value in raw.items() if key not in ("id", CONSENTS)}


def _state(participant: Participant, events: Sequence[ConsentEvent]) -> str:
    """Differs once somebody has edited the participant or added to the history."""
    lines = [*standing_events(events), *(each for each in events if each.kind == Kind.SCAN_ADDED)]
    return fingerprint([records.as_raw(participant), participant.merged_into_id, [each.pk for each in lines]])


class ParticipantTarget(Target):
    def __init__(self, upload: Import) -> None:
        super().__init__(upload)
        assert upload.project
        self.project = upload.project
        self.schema = schema_of(self.project.methodology, PARTICIPANTS)
        self.reading = records.participant_reading(self.project)
        self.record = records.participant_record(self.project)
        self.histories: dict[str, History] = {}
        self.outcomes: dict[str, Raw] = {}  # an old id's row and the kept one's have one outcome

    @cached_property
    def known_ids(self) -> dict[str, Participant]:  # type: ignore[override]
        return {each.code: each for each in self.project.participants.select_related("merged_into")}

    @cached_property
    def events(self) -> dict[int, list[ConsentEvent]]:
        events = defaultdict(list)
        for event in ConsentEvent.objects.filter(participant__project=self.project).order_by("pk"):
            events[event.participant_id].append(event)
        return events

    @cached_property
    def undone(self) -> set[int]:
        changes = ImportChange.objects.filter(upload__project=self.project, upload__state=Import.State.UNDONE)
        return {pk for pks in changes.values_list("consent_events", flat=True) for pk in pks}

    def records(self, query: Query) -> Iterable[Raw]:
        return map(
            _whole,
            PARTICIPANT_LIST.select(self.project.participants.filter(merged_into=None), query).iterator(),
        )

    def judge(self, number: int, record: Raw) -> Change | NoChange:
        found = self.known_ids.get(record["id"])
        stored = found and (found.merged_into or found)
        code = stored.code if stored else record["id"]
        before = self.outcomes.get(code) or (_whole(stored) if stored else None)
        former = _details(before or {})
        details = overlaid(former, _details(record), self.mapped)
        if stored is not found:
            self.note(_("統合された参加者IDの行は、同意と撤回だけを統合先の参加者のものとして読みました。"))
            details = former
        elif before and self.says_the_same(self.record, former, details):
            details = former
        else:
            self.load(self.record, details)
        history = self.histories.get(code) or History(self.events[stored.pk] if stored else [], self.undone)
        history.take(record[CONSENTS], self.mapped, renewed=bool(self.upload.options.get("consent_renewed")))
        after = {"id": code, **details, CONSENTS: history.consents}
        ends = {(each["date"], each.get("withdrawn")) for each in after[CONSENTS]}
        if any((each["date"], each.get("withdrawn")) not in ends for each in record[CONSENTS]):
            self.note(_("ファイルでは続いている同意でも、その後に撤回があれば、撤回されたままになります。"))
        if before and before[CONSENTS] and not record[CONSENTS] and f"{CONSENTS}.date" in self.mapped:
            self.note(_("同意の欄が空でも、登録済みの同意は残ります。やめた方には撤回日を入れてください。"))
        if after == before:
            return NoChange.UNCHANGED
        if stored and stored.erased_at:
            refuse("ineligible", "id", erased_message(stored))
        self.histories[code], self.outcomes[code] = history, after
        return Change(number, before, after)

    def outlooks(self) -> Iterator[Outlook]:
        stored = {self.known_ids[code].pk for code in self.outcomes if code in self.known_ids}
        supposed = {
            code: {"id": code, **records.answers_in(self.project, raw), CONSENTS: raw[CONSENTS]}
            for code, raw in self.outcomes.items()
            if code in self.known_ids
        }
        for period in self.project.periods.select_related("document") if stored else ():
            with_entries = Entry.objects.bearing_on(period).values_list("participant", flat=True).distinct()
            if stored.isdisjoint(with_entries):
                continue
            if period.document.is_editable:
                others = untallied_entries(period)
                now = evaluation_of_tally(period, current_tally(period, keep=False), others)
                tally = tally_supposing(period, supposed)
                yield period, now, evaluation_of_tally(period, tally, others, participants=supposed)
            else:
                self.notes[_("提出済みの期間（%(period)s）の結果は変わりません。") % {"period": period}] = 0

    def _save(self, outcomes: Iterable[Raw]) -> list[Participant]:
        people = []
        for raw in outcomes:
            people.append(Participant(project=self.project, code=raw["id"], consents=raw[CONSENTS]))
            fill(people[-1], raw)
        return Participant.objects.bulk_create(
            people, update_conflicts=True, unique_fields=["project", "code"], update_fields=_WRITTEN
        )

    def write(self, actor: User, progress: Progress) -> None:
        for batch in progress.batches(_("保存しています"), self.outcomes.values(), len(self.outcomes)):
            people = [(each, self.histories[each.code]) for each in self._save(batch)]
            for participant, history in people:
                for event in history.added:
                    event.pk, event.participant, event.recorded_by = None, participant, actor
                    event.answers = participant.answers if event.kind == Kind.GIVEN else {}
            ConsentEvent.objects.bulk_create(event for _each, history in people for event in history.added)
            ImportChange.objects.bulk_create(
                ImportChange(
                    upload=self.upload,
                    row_id=each.pk,
                    before=records.as_raw(self.known_ids[each.code]) if each.code in self.known_ids else None,
                    after_sha256=_state(each, history.events),
                    consent_events=[event.pk for event in history.added],
                )
                for each, history in people
            )

    def _changed(self) -> list[tuple[ImportChange, Participant]]:
        people = {each.pk: each for each in self.known_ids.values()}
        return [(each, people[each.row_id]) for each in self.upload.changes.all() if each.row_id in people]

    def _new(self) -> QuerySet[Participant]:
        return self.project.participants.filter(
            pk__in=self.upload.changes.filter(before__isnull=True).values("row_id")
        )

    def check_undo(self) -> None:
        theirs = Entry.objects.filter(participant__in=self.upload.changes.values("row_id"))
        for period in self.project.periods.select_related("document"):
            if submitted_since(period, self.upload) and theirs.bearing_on(period).exists():
                raise already_submitted(period)
        edited = [
            each.code
            for change, each in self._changed()
            if change.after_sha256 != _state(each, self.events[each.pk])
        ]
        if edited := edited or [each.code for each in self._new().filter(aliases__isnull=False)]:
            raise edited_since(edited)
        if used := self._new().filter(entries__isnull=False).first():
            message = _(
                "この取り込みで加えた参加者（%(id)s など）に記録があるため、取り消せません。先に記録の取り込みを取り消してください。"
            )
            raise NotNow(message % {"id": used})

    def undo(self, actor: User) -> None:
        """A new participant with a history cannot be deleted, and stays as a bare id."""
        voidings, outcomes, today = [], [], timezone.localdate()
        for change, each in self._changed():
            voids = [
                ConsentEvent(participant=each, kind=Kind.VOIDED, date=today, about_id=pk, recorded_by=actor)
                for pk in change.consent_events
            ]
            voidings += voids
            consents = consents_from([*self.events[each.pk], *voids])
            outcomes.append({"id": each.code, **(change.before or {}), CONSENTS: consents})
        ConsentEvent.objects.bulk_create(voidings)
        self._save(outcomes)
        self._new().filter(consent_events=None).delete()
