"""The credit ledger. docs/credits.md describes it."""

from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from methodologies.append_only import AppendOnly
from methodologies.digests import fingerprint
from monitoring.credits.serials import Range, Serials
from monitoring.periods.models import Period
from projects.models import Organisation, Project, Submission, User


class Issuance(AppendOnly):
    """What one certified version added to its period's credits, which may be nothing."""

    period = models.ForeignKey(Period, models.PROTECT, related_name="issuances")
    submission = models.ForeignKey(Submission, models.PROTECT, related_name="issuances")
    certified = models.PositiveBigIntegerField()
    tonnes = models.PositiveBigIntegerField()
    # Set where an administrator issued withheld tonnes; empty for the certification itself.
    release_reason = models.TextField()
    at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(
                fields=["submission"], condition=models.Q(release_reason=""), name="a_version_issues_once"
            )
        ]

    def __str__(self) -> str:
        return str(self.submission)


class BatchQuerySet(models.QuerySet["Batch"]):
    def described(self) -> "BatchQuerySet":
        return self.select_related("issuance__period", "issuance__submission").defer(
            "issuance__submission__ledger_gzip", "issuance__submission__pdf"
        )

    def visible_to(self, user: User) -> "BatchQuerySet":
        return self.filter(pk__in=Movement.objects.visible_to(user).values("batch"))


class Batch(AppendOnly):
    """The tonnes of one issuance that have one vintage."""

    issuance = models.ForeignKey(Issuance, models.PROTECT, related_name="batches")
    project = models.ForeignKey(Project, models.PROTECT, related_name="batches")
    vintage = models.PositiveSmallIntegerField()
    first = models.PositiveBigIntegerField()
    last = models.PositiveBigIntegerField()

    objects = BatchQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["project", "vintage", "first"], name="numbering_never_forks"),
            models.CheckConstraint(condition=models.Q(first__lte=models.F("last")), name="batch_not_empty"),
        ]

    def __str__(self) -> str:
        return str(self.serials)

    def get_absolute_url(self) -> str:
        return reverse("credit-batch", args=[self.pk])

    @property
    def serials(self) -> Serials:
        return Serials(self.project_id, self.vintage, self.first, self.last)

    @property
    def project_name(self) -> str:
        """As certified: the project's working copy may hold a draft."""
        return str(self.issuance.submission.content["project"]["name"])

    def numbered(self, ranges: list[Range]) -> list[Serials]:
        return [Serials(self.project_id, self.vintage, first, last) for first, last in ranges]


class MovementQuerySet(models.QuerySet["Movement"]):
    def described(self) -> "MovementQuerySet":
        return (
            self.select_related("sender", "receiver", "retirement")
            .defer("retirement__pdf")
            .prefetch_related(models.Prefetch("batch", Batch.objects.described()))
        )

    def visible_to(self, user: User) -> "MovementQuerySet":
        if user.is_administrator:
            return self.all()
        if not user.is_operator:
            return self.none()
        return self.filter(models.Q(sender=user.organisation_id) | models.Q(receiver=user.organisation_id))


class Movement(AppendOnly):
    """Serial numbers of one batch leaving `sender`, reaching `receiver`, or both."""

    class Kind(models.TextChoices):
        ISSUED = "issued", _("発行")
        TRANSFERRED = "transferred", _("移転")
        RETIRED = "retired", _("無効化")
        CANCELLED = "cancelled", _("取消し")

    batch = models.ForeignKey(Batch, models.PROTECT, related_name="movements")
    sequence = models.PositiveIntegerField()
    kind = models.CharField(max_length=20, choices=Kind)
    sender = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    receiver = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="+")
    ranges = models.JSONField()  # [[first, last], …]
    tonnes = models.PositiveBigIntegerField()
    actor = models.ForeignKey(User, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    request_key = models.CharField(max_length=64)  # a repeated request finds its movement by this
    # A cancellation: the period whose over-issuance it corrects, and why.
    corrects = models.ForeignKey(Period, models.PROTECT, null=True, related_name="cancellations")
    reason = models.TextField()
    # A retirement: the hash printed on its certificate.
    certificate_sha256 = models.CharField(max_length=64, db_index=True)

    objects = MovementQuerySet.as_manager()

    class Meta:
        ordering = ["pk"]
        constraints = [
            models.UniqueConstraint(fields=["batch", "sequence"], name="ledger_never_forks"),
            models.UniqueConstraint(fields=["batch", "request_key"], name="one_movement_per_request"),
        ]

    def __str__(self) -> str:
        return "、".join(map(str, self.serials))

    @property
    def serials(self) -> list[Serials]:
        return self.batch.numbered(self.ranges)


class Retirement(models.Model):
    """For whom and why. It may name a person, so it lies outside the append-only ledger."""

    movement = models.OneToOneField(Movement, models.PROTECT, primary_key=True, related_name="retirement")
    beneficiary = models.CharField(max_length=200)
    purpose = models.CharField(max_length=200)
    is_public = models.BooleanField(default=False)
    salt = models.CharField(max_length=32)  # so that nobody can test a guessed name against the hash
    pdf = models.BinaryField()
    pdf_sha256 = models.CharField(max_length=64)

    def __str__(self) -> str:
        return str(self.movement)

    def get_absolute_url(self) -> str:
        return reverse("retirement", args=[self.pk])

    def digest(self, serials: list[Serials]) -> str:
        return fingerprint([self.salt, list(map(str, serials)), self.beneficiary, self.purpose])
