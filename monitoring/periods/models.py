from collections.abc import Collection
from typing import Any

from django.db import models
from django.urls import reverse

from methodologies.engine.dates import Span
from methodologies.engine.reading import Reading
from projects.models import Document, Project, User


class PeriodQuerySet(models.QuerySet["Period"]):
    def visible_to(self, user: User) -> "PeriodQuerySet":
        return self.filter(project__in=Project.objects.visible_to(user))

    def overlapping(self, span: Span) -> "PeriodQuerySet":
        return self.filter(first_day__lte=span.last, last_day__gte=span.first)


class Period(models.Model):
    """A stretch of the crediting period that one report covers."""

    project = models.ForeignKey(Project, models.PROTECT, related_name="periods")
    document = models.OneToOneField(Document, models.PROTECT, related_name="period")
    first_day = models.DateField()
    last_day = models.DateField()
    own_settings = models.JSONField(default=dict)  # only the methodology's `period_settings`

    objects = PeriodQuerySet.as_manager()

    class Meta:
        ordering = ["first_day"]
        constraints = [
            models.CheckConstraint(
                condition=models.Q(first_day__lte=models.F("last_day")), name="period_days_in_order"
            )
        ]

    def __str__(self) -> str:
        return str(self.span)

    def get_absolute_url(self) -> str:
        return reverse("period", args=[self.pk])

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)

    @property
    def dates(self) -> dict[str, str]:
        return {"from": self.first_day.isoformat(), "to": self.last_day.isoformat()}

    @property
    def settings(self) -> dict[str, Any]:
        """The registered plan's settings, with the monitored ones as this period states them."""
        monitored = self.project.methodology.period_settings
        fixed = {key: value for key, value in self.project.settings_in_force.items() if key not in monitored}
        return fixed | dict(self.own_settings)

    def reading(self, participant_ids: Collection[str] = ()) -> Reading:
        return self.project.reading(self.span, self.settings, participant_ids)
