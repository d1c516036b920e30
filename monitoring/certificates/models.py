from django.db import models
from django.urls import reverse

from methodologies.append_only import AppendOnly
from projects.models import Submission


class Certificate(AppendOnly):
    """The outcome of a certified report under a scheme that issues no credits."""

    submission = models.OneToOneField(Submission, models.PROTECT, related_name="certificate")
    number = models.CharField(max_length=40, unique=True)
    issued_at = models.DateTimeField()
    content_sha256 = models.CharField(max_length=64, unique=True)  # printed on it, for the public look-up
    pdf = models.BinaryField()
    pdf_sha256 = models.CharField(max_length=64)

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("certificate", args=[self.pk])
