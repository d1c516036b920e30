from collections.abc import Iterator
from datetime import date
from typing import TYPE_CHECKING, Any

from django.db import models

from methodologies.engine.dates import Span
from projects.models import Participant, Project

if TYPE_CHECKING:
    from monitoring.periods.models import Period


def raw_entry(
    reference: str, kind: str, day: date, participant: str | None, values: dict[str, Any]
) -> dict[str, Any]:
    raw = {"id": reference, "kind": kind, "date": day.isoformat(), **values}
    if participant is not None:
        raw["participant"] = participant
    return raw


def kinds_serving_other_periods(project: Project) -> list[str]:
    return [kind.kind for kind in project.methodology.entry_kinds if kind.serves_other_periods]


class EntryQuerySet(models.QuerySet["Entry"]):
    def bearing_on(self, period: "Period") -> "EntryQuerySet":
        return self.dated_for(period).filter(project=period.project)

    def dated_for(self, period: "Period") -> "EntryQuerySet":
        """Of any project: those with a day in the period, and those of kinds that serve other periods too."""
        inside = models.Q(first_day__lte=period.last_day, last_day__gte=period.first_day)
        return self.filter(inside | models.Q(kind__in=kinds_serving_other_periods(period.project)))

    def overlapping(self, span: Span) -> "EntryQuerySet":
        return self.filter(first_day__lte=span.last, last_day__gte=span.first)

    def beside(self, period: "Period") -> "EntryQuerySet":
        """The project's other entries."""
        kinds = [
            kind.kind for kind in period.project.methodology.entry_kinds if not kind.serves_other_periods
        ]
        outside = models.Q(first_day__gt=period.last_day) | models.Q(last_day__lt=period.first_day)
        return self.filter(outside, project=period.project, kind__in=kinds)

    def for_list(self) -> "EntryQuerySet":
        return self.select_related("participant", "source").defer("source__preview", "source__options")

    def as_raw(self) -> Iterator[dict[str, Any]]:
        columns = self.values_list("reference", "kind", "first_day", "participant__code", "values")
        return (raw_entry(*row) for row in columns.iterator(10_000))

    def with_notes(self) -> Iterator[tuple[dict[str, Any], Span]]:
        """As `as_raw`, with each entry's note and days."""
        columns = ("reference", "kind", "first_day", "participant__code", "values", "last_day", "note")
        for reference, kind, first, code, values, last, note in self.values_list(*columns).iterator(10_000):
            yield (
                raw_entry(reference, kind, first, code, values) | ({"note": note} if note else {}),
                Span(first, last),
            )


class Entry(models.Model):
    """An entry belongs to the project, not to a period: one that crosses a period's end counts in both."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="entries", db_index=False)
    kind = models.CharField(max_length=64)
    reference = models.CharField(max_length=64)  # the project file's `id`
    first_day = models.DateField()
    last_day = models.DateField()
    participant = models.ForeignKey(Participant, models.PROTECT, null=True, related_name="entries")
    values = models.JSONField()  # its other keys as in the project file; numbers as strings, to stay exact
    note = models.TextField()  # may name people, so it stays out of snapshots and the audit log
    # The import that last wrote it, and its row in that file.
    source = models.ForeignKey("monitoring.Import", models.PROTECT, null=True, related_name="entries")
    source_row = models.PositiveIntegerField(null=True)
    edited_since_import = models.BooleanField(default=False)

    objects = EntryQuerySet.as_manager()

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["project", "reference"], name="one_entry_per_reference")
        ]
        indexes = [
            models.Index(fields=["project", "kind", "first_day", "last_day"], name="entries_by_kind_and_day")
        ]

    def __str__(self) -> str:
        return self.reference

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)

    def as_raw(self) -> dict[str, Any]:
        code = self.participant.code if self.participant else None
        return raw_entry(self.reference, self.kind, self.first_day, code, self.values)
