from django.db import models
from django.utils.translation import gettext_lazy as _

from methodologies.engine.dates import Span


class CountedSubject(models.Model):
    """A household or a machine that a version counts on certain days.

    Written at submission, so that a later edit hides no match. Not append-only, because a household's
    key derives from its address and must be erasable with it.
    """

    class Kind(models.TextChoices):
        HOUSEHOLD = "household", _("参加者")
        EQUIPMENT = "equipment", _("設備")

    submission = models.ForeignKey("projects.Submission", models.PROTECT, related_name="subjects")
    kind = models.CharField(max_length=10, choices=Kind)
    key = models.CharField(max_length=64, db_index=True)
    label = models.TextField()  # a participant's id, or a machine's maker and serial number
    first_day = models.DateField()
    last_day = models.DateField()

    def __str__(self) -> str:
        return f"{self.get_kind_display()} {self.label}"

    @property
    def span(self) -> Span:
        return Span(self.first_day, self.last_day)
