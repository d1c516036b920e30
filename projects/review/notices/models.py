from django.db import models
from django.utils import timezone


class Notice(models.Model):
    recipient = models.ForeignKey("projects.User", models.CASCADE, related_name="notices")
    submission = models.ForeignKey("projects.Submission", models.PROTECT, related_name="+")
    text = models.TextField()  # never what somebody wrote, which may name a household
    path = models.CharField(max_length=200)
    at = models.DateTimeField(default=timezone.now)
    is_read = models.BooleanField(default=False)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.text
