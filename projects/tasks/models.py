from datetime import timedelta

from django.db import models
from django.urls import reverse
from django.utils import timezone

RESULTS = "results"  # the storage's folder
FILE_LIFETIME = timedelta(hours=1)
JOB_LIFETIME = timedelta(days=1)


class Job(models.Model):
    """One user's slow request. It is short-lived, and nothing else refers to it."""

    class State(models.TextChoices):
        WORKING = "working"
        DONE = "done"
        FAILED = "failed"

    user = models.ForeignKey("projects.User", models.CASCADE, related_name="jobs")
    project = models.ForeignKey("projects.Project", models.CASCADE, related_name="jobs")
    kind = models.CharField(max_length=200)  # the dotted path of a `Work`
    arguments = models.JSONField(default=dict)
    makes_file = models.BooleanField()
    task_id = models.CharField(max_length=64)  # any other task for this job is stale
    state = models.CharField(max_length=20, choices=State, default=State.WORKING)
    outcome = models.TextField()  # the file's name for the user, what was done, or why it failed
    changed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"job {self.pk}"

    def get_absolute_url(self) -> str:
        return reverse("job", args=[self.pk])

    @property
    def stored_name(self) -> str:
        """Not a FileField, so that no backup takes the file along."""
        return f"{RESULTS}/{self.task_id}"

    @property
    def has_file(self) -> bool:
        is_fresh = timezone.now() - self.changed_at < FILE_LIFETIME
        return self.makes_file and self.state == self.State.DONE and is_fresh

    def unchanged(self) -> models.QuerySet["Job"]:
        """This row, unless its task has ended or been replaced since it was read."""
        return Job.objects.filter(pk=self.pk, task_id=self.task_id, state=self.state)
