"""Importing a correction of a default-value set. Rows that the file lacks keep their values."""

from collections.abc import Iterable, Iterator
from datetime import date
from functools import cached_property
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from methodologies import registry
from methodologies.default_sets import add_corrected_set
from methodologies.engine.dates import Span
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.models import DefaultValueSet
from methodologies.tables.schema import schema_of_defaults
from monitoring.imports.comparing import overlaid
from monitoring.imports.models import Import
from monitoring.imports.target import (
    Change,
    NoChange,
    Outlook,
    Target,
    already_submitted,
    submitted_since,
)
from monitoring.models import Entry, Period
from monitoring.periods.evaluation import evaluation_of_tally, untallied_entries
from monitoring.tallies.storing import current_tally
from projects.errors import NotNow
from projects.lists.listing import Query
from projects.models import User
from projects.tasks.progress import Progress


def _validity(stored: DefaultValueSet) -> Span:
    return Span(stored.valid_from or date.min, stored.valid_until or date.max)


class DefaultSetTarget(Target):
    def __init__(self, upload: Import) -> None:
        super().__init__(upload)
        assert upload.corrects
        self.corrects = upload.corrects
        self.table = registry.default_tables()[upload.kind]
        self.schema, self.reading = schema_of_defaults(self.table), Reading()

    @property
    def corrections(self) -> QuerySet[DefaultValueSet]:
        return DefaultValueSet.objects.filter(table_key=self.table.key).exclude(corrects=None).order_by("pk")

    @property
    def days(self) -> Span:
        first, last = (self.upload.options["set"].get(key) for key in ("valid_from", "valid_until"))
        return Span(
            date.fromisoformat(first) if first else date.min, date.fromisoformat(last) if last else date.max
        )

    @cached_property
    def rows(self) -> dict[object, Raw]:
        """Those of the set to correct; or of the newest, if this very file made it for the same days."""
        base, newest = self.corrects, self.corrections.last()
        same_file = Import.objects.filter(sha256=self.upload.sha256, corrects=base, added_set=newest)
        if newest and _validity(newest) == self.days and same_file.exists():
            base = newest
        return {self.load(self.table.row, raw).key: raw for raw in base.as_raw()["rows"]}

    def records(self, query: Query) -> Iterable[Raw]:
        return list(self.corrects.as_raw()["rows"])

    def judge(self, number: int, record: Raw) -> Change | NoChange:
        key = self.load(self.table.row, record).key
        before = self.rows.get(key)
        after = overlaid(before or {}, record, self.mapped)
        if before and self.says_the_same(self.table.row, before, after):
            return NoChange.UNCHANGED
        self.load(self.table.row, after)
        self.rows[key] = after
        return Change(number, before, after)

    def _corrected(self) -> dict[str, Any]:
        return {**self.upload.options["set"], "rows": list(self.rows.values())}

    def _periods(self) -> QuerySet[Period]:
        users = [key for key, each in registry.methodologies().items() if self.table in each.tables]
        return Period.objects.filter(
            project__methodology_id__in=users, first_day__gte=self.days.first, last_day__lte=self.days.last
        ).select_related("project", "document")

    def outlooks(self) -> Iterator[Outlook]:
        corrected = {key: self._corrected()[key] for key in ("name", "source", "rows")}
        for period in self._periods().order_by("project", "first_day", "pk"):
            if period.document.is_editable and Entry.objects.bearing_on(period).exists():
                tally, others = current_tally(period, keep=False), untallied_entries(period)
                then = evaluation_of_tally(period, tally, others, defaults={self.table.key: corrected})
                yield period, evaluation_of_tally(period, tally, others), then

    def write(self, actor: User, progress: Progress) -> None:
        self.upload.added_set = add_corrected_set(corrects=self.corrects, raw=self._corrected())

    def check_undo(self) -> None:
        for period in self._periods():
            if submitted_since(period, self.upload):
                raise already_submitted(period)
        if self.corrections.last() != self.upload.added_set:
            raise NotNow(
                _("この後に別の訂正版が加わっているため、取り消せません。訂正版を作って直してください。")
            )

    def undo(self, actor: User) -> None:
        """A set is never removed, so those that it displaced are added again, for the days that it covered."""
        added, bundled = self.upload.added_set, self.table.bundled.raw
        assert added
        displaced = [({key: bundled[key] for key in ("name", "source", "rows")}, self.days)]
        for earlier in self.corrections.exclude(pk=added.pk):
            if days := _validity(earlier).overlap(self.days):
                displaced = [*(displaced if days != self.days else []), (earlier.as_raw(), days)]
        for raw, days in displaced:
            ends = {"valid_from": days.first, "valid_until": days.last}
            dates = {key: day.isoformat() for key, day in ends.items() if day not in (date.min, date.max)}
            add_corrected_set(corrects=added, raw=raw | dates)
