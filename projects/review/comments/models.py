from django.db import models
from django.urls import reverse
from django.utils import timezone

from methodologies.append_only import AppendOnly
from projects.review.models import Status


class CommentPeriodQuerySet(models.QuerySet["CommentPeriod"]):
    def open(self) -> "CommentPeriodQuerySet":
        return self.filter(
            last_day__gte=timezone.localdate(),
            submission__document__latest=models.F("submission"),
            submission__document__status=Status.PUBLIC_COMMENT,
        )


class CommentPeriod(AppendOnly):
    """The days on which the public may comment on one version of a plan."""

    submission = models.OneToOneField("projects.Submission", models.PROTECT, related_name="comment_period")
    first_day = models.DateField()
    last_day = models.DateField()

    objects = CommentPeriodQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.first_day}～{self.last_day}"

    def get_absolute_url(self) -> str:
        return reverse("public-plan", args=[self.submission_id])

    @property
    def is_open(self) -> bool:
        return CommentPeriod.objects.open().filter(pk=self.pk).exists()


class PublicComment(models.Model):
    """Never published, and erasable: a stranger may write anything."""

    submission = models.ForeignKey("projects.Submission", models.PROTECT, related_name="comments")
    sender = models.CharField(max_length=100)
    text = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"comment {self.pk}"
