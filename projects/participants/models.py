from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.append_only import AppendOnly
from methodologies.engine.inputs import CONSENT_METHODS

# Stored in place of an erased name, so that every list, export and statement says so.
ERASED = "（消去済み）"


class Participant(models.Model):
    """The only lasting place for a household's personal details. Everything else knows it by `code`."""

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="participants")
    code = models.CharField(max_length=64)
    name = models.CharField(max_length=200)
    address = models.CharField(max_length=200)
    note = models.TextField()
    search_key = models.TextField()
    household_key = models.CharField(max_length=64, default="", db_index=True)  # see households.py
    # A merged participant stays as an alias, so that its id still resolves. Never points at another alias.
    merged_into = models.ForeignKey("self", models.PROTECT, null=True, related_name="aliases")
    answers = models.JSONField(default=dict)  # to the methodology's questions, as in the project file
    # Derived from the consent history after each event, in the project file's form.
    consents = models.JSONField(default=list)
    erased_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ["code"]
        indexes = [
            models.Index(fields=["project", "merged_into", "code"], name="roster_in_order"),
            models.Index(fields=["project", "merged_into", "household_key"], name="roster_by_household"),
        ]
        constraints = [
            models.UniqueConstraint(fields=["project", "code"], name="one_participant_per_code"),
            models.CheckConstraint(
                condition=models.Q(erased_at=None) | models.Q(name=ERASED, address="", note=""),
                name="erased_details_stay_erased",
            ),
        ]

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
        MOVED = "moved", _("統合先への引き継ぎ")

    participant = models.ForeignKey(Participant, models.PROTECT, related_name="consent_events")
    kind = models.CharField(max_length=20, choices=Kind)
    date = models.DateField()
    method = models.CharField(max_length=20)
    wording = models.ForeignKey(ConsentWording, models.PROTECT, null=True, related_name="+")
    stove_only = models.BooleanField(default=False)
    earlier_sales_traceable = models.BooleanField(default=False)
    answers = models.JSONField(default=dict)  # as they stood when consent was given
    scan = models.ForeignKey("projects.Evidence", models.PROTECT, null=True, related_name="+")
    # The line that this one voids, moves or adds a scan to; for a consent or withdrawal, the one it repeats.
    about = models.ForeignKey("self", models.PROTECT, null=True, related_name="follow_ups")
    recorded_by = models.ForeignKey("projects.User", models.PROTECT, null=True, related_name="+")
    recorded_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.date} {self.get_kind_display()}"

    @property
    def is_own_withdrawal(self) -> bool:
        """Made by the participant through a private link, not written down by an operator."""
        return self.kind == self.Kind.WITHDRAWN and self.recorded_by_id is None

    @property
    def method_label(self) -> str:
        return str(CONSENT_METHODS.get(self.method, ""))


class ConsentLink(models.Model):
    """A project's open consent page. Its token is printed on posters, so it is no secret."""

    project = models.OneToOneField("projects.Project", models.PROTECT, related_name="+")
    token = models.CharField(max_length=64, unique=True)
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.project)

    def get_absolute_url(self) -> str:
        return reverse("consent-page", args=[self.token])


class ConsentRequest(models.Model):
    """What a customer sent from the consent page. Deciding on it empties the name and the address."""

    class State(models.TextChoices):
        PENDING = "pending", _("確認待ち")
        CONFIRMED = "confirmed", _("確認済み")
        DECLINED = "declined", _("不受理")

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="consent_requests")
    state = models.CharField(max_length=20, choices=State, default=State.PENDING)
    name = models.CharField(max_length=200)
    address = models.CharField(max_length=200)
    answers = models.JSONField(default=dict)
    pledges = models.JSONField(default=list)  # the keys of the boxes that were ticked
    wording = models.ForeignKey(ConsentWording, models.PROTECT, related_name="+")
    sent_at = models.DateTimeField(default=timezone.now)
    withdrawn_at = models.DateTimeField(null=True)  # only for a withdrawal made before confirmation
    event = models.OneToOneField(ConsentEvent, models.PROTECT, null=True, related_name="request")

    class Meta:
        ordering = ["pk"]

    def __str__(self) -> str:
        return _("受付番号 %(number)d") % {"number": self.pk}

    def get_absolute_url(self) -> str:
        return reverse("consent-request", args=[self.pk])


class PrivateLink(models.Model):
    """Lets its holder see one record and withdraw. It gains its participant when a request is confirmed."""

    project = models.ForeignKey("projects.Project", models.PROTECT, related_name="+")
    token_sha256 = models.CharField(max_length=64, unique=True)
    request = models.OneToOneField(ConsentRequest, models.PROTECT, null=True, related_name="private_link")
    participant = models.ForeignKey(Participant, models.CASCADE, null=True, related_name="private_links")
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return str(self.participant or self.request)


class DistinctPair(models.Model):
    """Two participants who look alike, and whom an operator found to be different households."""

    earlier = models.ForeignKey(Participant, models.CASCADE, related_name="+")
    later = models.ForeignKey(Participant, models.CASCADE, related_name="+")

    class Meta:
        constraints = [models.UniqueConstraint(fields=["earlier", "later"], name="one_row_per_distinct_pair")]

    def __str__(self) -> str:
        return f"{self.earlier} / {self.later}"
