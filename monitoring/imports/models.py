import uuid

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.models import DefaultValueSet
from projects.models import Evidence, Organisation, Project, User


def storage_name(_upload: "Import", _uploaded_name: str) -> str:
    return f"imports/{uuid.uuid4().hex}"


class ImportQuerySet(models.QuerySet["Import"]):
    def visible_to(self, user: User) -> "ImportQuerySet":
        seen = models.Q(project__in=Project.objects.visible_to(user))
        return self.filter(seen | models.Q(project=None) if user.is_administrator else seen)


class Import(models.Model):
    """One file on its way in: participants of a project, entries of a period, or default values."""

    class State(models.TextChoices):
        READING = "reading", _("読み込み中")
        PREVIEWED = "previewed", _("確認待ち")
        APPLYING = "applying", _("取り込み中")
        APPLIED = "applied", _("取り込み済み")
        FAILED = "failed", _("失敗")
        UNDONE = "undone", _("取り消し済み")

    project = models.ForeignKey(Project, models.PROTECT, null=True, related_name="imports")
    period = models.ForeignKey("monitoring.Period", models.SET_NULL, null=True, related_name="+")
    corrects = models.ForeignKey(DefaultValueSet, models.PROTECT, null=True, related_name="+")
    kind = models.CharField(max_length=64)  # "participants", an entry kind, or a default table's key
    file = models.FileField(upload_to=storage_name)
    name = models.CharField(max_length=255)
    sha256 = models.CharField(max_length=64)
    options = models.JSONField(default=dict)  # docs/imports.md lists the keys
    state = models.CharField(max_length=20, choices=State, default=State.READING)
    task_id = models.CharField(max_length=64)  # any other task for this import is stale
    message = models.TextField()
    preview = models.JSONField(default=dict)
    evidence = models.ForeignKey(Evidence, models.PROTECT, null=True, related_name="+")
    added_set = models.ForeignKey(DefaultValueSet, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    created_by = models.ForeignKey(User, models.PROTECT, related_name="+")
    applied_at = models.DateTimeField(null=True)
    applied_by = models.ForeignKey(User, models.PROTECT, null=True, related_name="+")

    objects = ImportQuerySet.as_manager()

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        """Without the file's name, which may be a person's."""
        return _("取り込み %(number)d") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("import", args=[self.pk])

    @property
    def is_working(self) -> bool:
        return self.state in (self.State.READING, self.State.APPLYING)

    @property
    def was_applied(self) -> bool:
        return self.state in (self.State.APPLIED, self.State.UNDONE)

    @property
    def is_ready(self) -> bool:
        return self.state == self.State.PREVIEWED and bool(self.preview.get("fingerprint"))


class ImportChange(models.Model):
    """What undoing needs to know of one row. A new entry needs none: it names its import itself."""

    upload = models.ForeignKey(Import, models.CASCADE, related_name="changes")
    row_id = models.BigIntegerField()  # of the entry or the participant, which may since have been deleted
    before = models.JSONField(null=True)  # None for a new participant
    replaces = models.ForeignKey(Import, models.PROTECT, null=True, related_name="replacements")
    after_sha256 = models.CharField(max_length=64)
    consent_events = models.JSONField(default=list)

    def __str__(self) -> str:
        return f"{self.upload_id}:{self.row_id}"


class RememberedMapping(models.Model):
    """The headers that an organisation, or the administrators, mapped by hand for one kind of table."""

    organisation = models.ForeignKey(Organisation, models.CASCADE, null=True, related_name="+")
    table = models.CharField(max_length=130)
    mapping = models.JSONField(default=dict)

    class Meta:
        constraints = [
            models.UniqueConstraint(fields=["organisation", "table"], name="one_mapping_per_table"),
            models.UniqueConstraint(
                fields=["table"], condition=models.Q(organisation=None), name="one_shared_mapping_per_table"
            ),
        ]

    def __str__(self) -> str:
        return self.table
