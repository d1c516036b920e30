from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Finding(models.Model):
    """A reviewer's objection. It outlives the version that it was raised on, until a reviewer closes it."""

    class Kind(models.TextChoices):
        FIELD = "field", _("項目")
        ENTRY = "entry", _("記録")
        STEP = "step", _("算定の式")
        EVIDENCE = "evidence", _("添付資料")

    document = models.ForeignKey("projects.Document", models.PROTECT, related_name="findings")
    submission = models.ForeignKey("projects.Submission", models.PROTECT, related_name="+")
    number = models.PositiveIntegerField()
    kind = models.CharField(max_length=10, choices=Kind)
    key = models.TextField()  # what it is about, within `submission`
    label = models.TextField()
    raised_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    is_open = models.BooleanField(default=True)

    class Meta:
        ordering = ["-is_open", "number"]
        constraints = [models.UniqueConstraint(fields=["document", "number"], name="one_finding_per_number")]

    def __str__(self) -> str:
        return _("指摘%(number)d") % {"number": self.number}

    def get_absolute_url(self) -> str:
        return reverse("finding", args=[self.pk])


class FindingMessage(models.Model):
    """Free text may name a household, so it stays erasable; the audit log holds its hash."""

    class Act(models.TextChoices):
        RAISED = "raised", _("指摘")
        REPLIED = "replied", _("返信")
        CLOSED = "closed", _("解決")
        REOPENED = "reopened", _("再指摘")

    finding = models.ForeignKey(Finding, models.PROTECT, related_name="messages")
    act = models.CharField(max_length=10, choices=Act)
    text = models.TextField()
    author = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.get_act_display()
