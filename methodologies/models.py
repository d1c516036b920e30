"""Default values as stored: named sets of rows that never change."""

from typing import Any

from django.db import models
from django.urls import reverse
from django.utils import timezone

from methodologies.append_only import AppendOnly


class DefaultValueSet(AppendOnly):
    table_key = models.CharField(max_length=64, db_index=True)
    name = models.CharField(max_length=200)
    source = models.TextField()
    valid_from = models.DateField(null=True)
    valid_until = models.DateField(null=True)
    corrects = models.ForeignKey("self", models.PROTECT, null=True, related_name="corrections")
    sha256 = models.CharField(max_length=64)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("default-set", args=[self.pk])

    @property
    def is_bundled(self) -> bool:
        return self.corrects_id is None

    def as_raw(self) -> dict[str, Any]:
        """As a project file carries it under `defaults`."""
        rows = list(self.rows.order_by("position").values_list("values", flat=True))
        return {"name": self.name, "source": self.source, "rows": rows}


class DefaultValueRow(AppendOnly):
    value_set = models.ForeignKey(DefaultValueSet, models.PROTECT, related_name="rows")
    position = models.PositiveIntegerField()
    values = models.JSONField()  # numbers as strings, to keep them exact

    class Meta:
        constraints = [models.UniqueConstraint(fields=["value_set", "position"], name="one_row_per_position")]

    def __str__(self) -> str:
        return f"{self.value_set_id}:{self.position}"
