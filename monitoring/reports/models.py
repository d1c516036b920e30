from django.db import models

from methodologies.append_only import AppendOnly
from projects.models import Submission


class Claim(AppendOnly):
    """Something that a submitted report counts and no other may count on the same days, such as a stand."""

    submission = models.ForeignKey(Submission, models.PROTECT, related_name="claims")
    subject_sha256 = models.CharField(max_length=64, db_index=True)
    first_day = models.DateField()
    last_day = models.DateField()

    def __str__(self) -> str:
        return self.subject_sha256
