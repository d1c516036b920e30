from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.append_only import AppendOnly
from methodologies.engine.inputs import CONSENT_METHODS


class Participant(models.Model):
    """The only place that holds a household's personal details. Everything else knows it by `code`."""

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="participants")
    code = models.CharField(max_length=64)
    name = models.CharField(max_length=200)
    address = models.CharField(max_length=200)
    note = models.TextField()
    search_key = models.TextField()
    answers = models.JSONField(default=dict)  # to the methodology's questions, as in the project file
    # Derived from the consent history after each event, in the project file's form.
    consents = models.JSONField(default=list)

    class Meta:
        ordering = ["code"]
        constraints = [models.UniqueConstraint(fields=["project", "code"], name="one_participant_per_code")]

    def __str__(self) -> str:
        return self.code

    def get_absolute_url(self) -> str:
        return reverse("participant", args=[self.pk])

    @property
    def has_consent(self) -> bool:
        return any("withdrawn" not in consent for consent in self.consents)


class ConsentWording(AppendOnly):
    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="wordings")
    version = models.PositiveIntegerField()
    text = models.TextField()
    created_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["-version"]
        constraints = [models.UniqueConstraint(fields=["project", "version"], name="one_wording_per_version")]

    def __str__(self) -> str:
        return _("第%(version)d版") % {"version": self.version}


class ConsentEvent(AppendOnly):
    """One line of a participant's consent history. A mistake is undone by a further line."""

    class Kind(models.TextChoices):
        GIVEN = "given", _("同意")
        WITHDRAWN = "withdrawn", _("撤回")
        VOIDED = "voided", _("誤記録の取り消し")
        SCAN_ADDED = "scan_added", _("同意書の追加")

    participant = models.ForeignKey(Participant, models.PROTECT, related_name="consent_events")
    kind = models.CharField(max_length=20, choices=Kind)
    date = models.DateField()
    method = models.CharField(max_length=20)
    wording = models.ForeignKey(ConsentWording, models.PROTECT, null=True, related_name="+")
    stove_only = models.BooleanField(default=False)
    earlier_sales_traceable = models.BooleanField(default=False)
    answers = models.JSONField(default=dict)  # as they stood when consent was given
    scan = models.ForeignKey("projects.Evidence", models.PROTECT, null=True, related_name="+")
    about = models.ForeignKey("self", models.PROTECT, null=True, related_name="follow_ups")
    recorded_by = models.ForeignKey("projects.User", models.PROTECT, null=True, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.date} {self.get_kind_display()}"

    @property
    def method_label(self) -> str:
        return str(CONSENT_METHODS.get(self.method, ""))
