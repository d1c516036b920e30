import gzip
import json
from functools import cached_property
from typing import TYPE_CHECKING, Any

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.append_only import AppendOnly
from methodologies.catalogue import translated

if TYPE_CHECKING:
    from projects.review.findings.models import Finding


class Status(models.TextChoices):
    DRAFT = "draft", _("下書き")
    SUBMITTED = "submitted", _("審査待ち")
    PUBLIC_COMMENT = "public_comment", _("意見募集")
    VALIDATED = "validated", _("妥当性確認済み")
    VERIFIED = "verified", _("検証済み")
    RETURNED = "returned", _("差し戻し")
    REJECTED = "rejected", _("却下")
    WITHDRAWN = "withdrawn", _("取り下げ")
    REGISTERED = "registered", _("登録済み")
    CERTIFIED = "certified", _("認証済み")
    ISSUED = "issued", _("発行済み")
    # Only an event has this one: the document goes back to the status of its approved version.
    ABANDONED = "abandoned", _("改訂の取りやめ")


EDITABLE = (Status.DRAFT, Status.RETURNED, Status.WITHDRAWN)
UNDER_REVIEW = (Status.SUBMITTED, Status.PUBLIC_COMMENT, Status.VALIDATED, Status.VERIFIED)
APPROVED = (Status.REGISTERED, Status.CERTIFIED, Status.ISSUED)


class SchemePolicy(models.Model):
    """How a scheme's documents are reviewed. Without a row, one administrator decides alone."""

    scheme = models.CharField(max_length=64, unique=True)
    comment_days = models.PositiveSmallIntegerField(default=0)  # 0: no public comment
    needs_verifier = models.BooleanField(default=False)
    report_days = models.PositiveSmallIntegerField(null=True)  # after a period's end; only a reminder

    def __str__(self) -> str:
        return self.scheme

    @classmethod
    def of(cls, scheme: str) -> "SchemePolicy":
        return cls.objects.filter(scheme=scheme).first() or cls(scheme=scheme)


class Document(models.Model):
    """A plan or a report, through all its versions."""

    class Kind(models.TextChoices):
        PLAN = "plan"
        REPORT = "report"

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="documents")
    kind = models.CharField(max_length=10, choices=Kind)
    status = models.CharField(max_length=20, choices=Status, default=Status.DRAFT)
    status_since = models.DateTimeField(default=timezone.now)
    # The version that `status` is about: the newest, or the approved one once a revision is abandoned.
    latest = models.ForeignKey("Submission", models.PROTECT, null=True, related_name="+")
    # Stays in force while a later version is written and reviewed.
    approved = models.ForeignKey("Submission", models.PROTECT, null=True, related_name="+")
    verifier = models.ForeignKey("projects.Organisation", models.PROTECT, null=True, related_name="+")

    def __str__(self) -> str:
        scheme = self.project.methodology.scheme
        return str(scheme.plan_title if self.is_plan else scheme.report_title)

    def get_absolute_url(self) -> str:
        return (
            reverse("project", args=[self.project_id]) if self.is_plan else reverse("report", args=[self.pk])
        )

    @property
    def is_plan(self) -> bool:
        return self.kind == self.Kind.PLAN

    @property
    def is_editable(self) -> bool:
        return self.status in EDITABLE

    @property
    def is_unsent_draft(self) -> bool:
        return self.status == Status.DRAFT and self.latest_id is None

    @property
    def is_shelved(self) -> bool:
        """Withdrawn without ever having been submitted."""
        return self.status == Status.WITHDRAWN and self.latest_id is None

    @property
    def is_under_review(self) -> bool:
        return self.status in UNDER_REVIEW

    @property
    def is_approved(self) -> bool:
        return self.status in APPROVED

    @property
    def takes_findings(self) -> bool:
        return self.is_under_review or self.status == Status.RETURNED

    @property
    def open_findings(self) -> "models.QuerySet[Finding]":
        return self.findings.filter(is_open=True)

    @property
    def last_event(self) -> "ReviewEvent | None":
        return (
            ReviewEvent.objects.filter(submission__document=self)
            .select_related("actor")
            .order_by("pk")
            .last()
        )


# For projects whose plan `is_shelved`.
SHELVED = models.Q(plan_document__status=Status.WITHDRAWN, plan_document__latest=None)
# For rows whose `submission` is approved or under review.
IN_FORCE = models.Q(submission__document__approved=models.F("submission")) | models.Q(
    submission__document__latest=models.F("submission"), submission__document__status__in=UNDER_REVIEW
)


class SubmissionManager(models.Manager["Submission"]):
    def get_queryset(self) -> models.QuerySet["Submission"]:
        return super().get_queryset().defer("ledger_gzip", "pdf")


class Submission(AppendOnly):
    """A frozen version of a document. docs/stored-data.md describes its parts and their hashes."""

    document = models.ForeignKey(Document, models.PROTECT, related_name="submissions")
    version = models.PositiveIntegerField()
    title = models.TextField()
    submitted_at = models.DateTimeField()
    submitted_by = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    content_json = models.TextField()  # text, because a JSON column would not keep the hashed bytes
    ledger_gzip = models.BinaryField()
    pdf = models.BinaryField()
    content_sha256 = models.CharField(max_length=64, unique=True)  # printed in the PDF
    sha256 = models.CharField(max_length=64, unique=True)  # over the content and the PDF
    rests_on = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")  # a report's plan
    # The scheme's policy as it stood at submission.
    comment_days = models.PositiveSmallIntegerField(default=0)
    needs_verifier = models.BooleanField(default=False)

    objects = SubmissionManager()

    class Meta:
        base_manager_name = "objects"
        ordering = ["-version"]
        constraints = [
            models.UniqueConstraint(fields=["document", "version"], name="one_submission_per_version")
        ]

    def __str__(self) -> str:
        return _("%(title)s 第%(version)d版") % {"title": translated(self.title), "version": self.version}

    def get_absolute_url(self) -> str:
        return reverse("submission", args=[self.pk])

    @property
    def stages(self) -> list[Status]:
        """The way from submission to approval, under this version's policy."""
        is_plan = self.document.is_plan
        stages = [Status.SUBMITTED]
        if self.comment_days:
            stages.append(Status.PUBLIC_COMMENT)
        if self.needs_verifier:
            stages.append(Status.VALIDATED if is_plan else Status.VERIFIED)
        return [*stages, Status.REGISTERED if is_plan else Status.CERTIFIED]

    @property
    def next_stage(self) -> Status | None:
        document, stages = self.document, self.stages
        if document.latest_id != self.pk or not document.is_under_review:
            return None
        return stages[stages.index(Status(document.status)) + 1]

    @cached_property
    def content(self) -> dict[str, Any]:
        return dict(json.loads(self.content_json))

    @cached_property
    def ledger(self) -> dict[str, Any]:
        return dict(json.loads(gzip.decompress(self.ledger_gzip)))


class ReviewEvent(AppendOnly):
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="events")
    status = models.CharField(max_length=20, choices=Status)  # where the document went
    comment = models.TextField()
    actor = models.ForeignKey("projects.User", models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(
            {Status.SUBMITTED.value: _("提出"), Status.DRAFT.value: _("改訂を開始")}.get(self.status)
            or self.get_status_display()
        )
