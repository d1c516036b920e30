import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone


def storage_name(evidence: "Evidence", _uploaded_name: str) -> str:
    # The uploaded name may be a person's, and never reaches the file system.
    return f"evidence/{evidence.project_id}/{uuid.uuid4().hex}"


class Evidence(models.Model):
    """A file, or for a deferrable checklist item a note on its state of preparation.

    Removing one only takes it off the checklist, because submitted versions may name it.
    """

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="evidence")
    # None for what holds personal data, such as a consent scan: no dossier includes it.
    document = models.ForeignKey("projects.Document", models.PROTECT, null=True, related_name="evidence")
    item = models.CharField(max_length=64)
    file = models.FileField(upload_to=storage_name)
    name = models.CharField(max_length=255)
    size = models.PositiveBigIntegerField(default=0)
    sha256 = models.CharField(max_length=64)
    note = models.TextField()
    added_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    added_at = models.DateTimeField(default=timezone.now)
    removed_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name or self.note

    def get_absolute_url(self) -> str:
        return reverse("evidence-download", args=[self.pk])
