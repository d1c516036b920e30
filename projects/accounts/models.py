from typing import TYPE_CHECKING

from django.contrib.auth.models import AbstractUser
from django.core.exceptions import PermissionDenied
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

if TYPE_CHECKING:
    from projects.plans.models import Project


class Installation(models.Model):
    """One row. Locking it puts actions that span all projects in order."""

    is_demo = models.BooleanField(default=False)
    # Shown to everybody, as whom to ask.
    run_by = models.CharField(max_length=200, default="")
    contact = models.CharField(max_length=200, default="")

    def __str__(self) -> str:
        return "installation"

    @classmethod
    def get(cls) -> "Installation":
        return cls.objects.get_or_create(pk=1)[0]

    @classmethod
    def lock(cls) -> "Installation":
        return cls.objects.select_for_update().get_or_create(pk=1)[0]


class Organisation(models.Model):
    name = models.CharField(_("組織名"), max_length=200, unique=True)
    # Fixed at creation: whoever verifies runs no project.
    is_verifier = models.BooleanField(default=False)

    class Meta:
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("organisation", args=[self.pk])

    @property
    def member_role(self) -> "Role":
        return Role.VERIFIER if self.is_verifier else Role.OPERATOR


class Role(models.TextChoices):
    OPERATOR = "operator", _("事業者")
    VERIFIER = "verifier", _("検証機関")
    ADMINISTRATOR = "administrator", _("管理者")


class User(AbstractUser):
    first_name = None  # type: ignore[assignment]
    last_name = None  # type: ignore[assignment]
    name = models.CharField(_("氏名"), max_length=100)
    role = models.CharField(max_length=20, choices=Role)
    organisation = models.ForeignKey(
        Organisation, models.PROTECT, null=True, blank=True, related_name="members"
    )

    class Meta:
        constraints = [
            models.CheckConstraint(
                condition=models.Q(role=Role.ADMINISTRATOR) | models.Q(organisation__isnull=False),
                name="only_administrators_lack_an_organisation",
            )
        ]

    def __str__(self) -> str:
        return self.name

    def get_full_name(self) -> str:
        return self.name

    def get_short_name(self) -> str:
        return self.name

    @property
    def is_administrator(self) -> bool:
        return self.role == Role.ADMINISTRATOR

    @property
    def is_operator(self) -> bool:
        return self.role == Role.OPERATOR

    @property
    def is_verifier(self) -> bool:
        return self.role == Role.VERIFIER

    def operates(self, project: "Project") -> bool:
        return self.is_operator and self.organisation_id == project.organisation_id

    def require_administrator(self) -> None:
        if not self.is_administrator:
            raise PermissionDenied

    def require_operator_of(self, project: "Project") -> None:
        if not self.operates(project):
            raise PermissionDenied


class InvitationQuerySet(models.QuerySet["Invitation"]):
    def open(self) -> "InvitationQuerySet":
        return self.filter(closed_at=None, expires_at__gt=timezone.now())


class Invitation(models.Model):
    email = models.EmailField(_("メールアドレス"))
    role = models.CharField(max_length=20, choices=Role)
    organisation = models.ForeignKey(Organisation, models.PROTECT, null=True, related_name="invitations")
    token_sha256 = models.CharField(max_length=64, unique=True)  # a copy of the database opens no account
    expires_at = models.DateTimeField()
    closed_at = models.DateTimeField(null=True)  # accepted or revoked

    objects = InvitationQuerySet.as_manager()

    def __str__(self) -> str:
        return f"invitation {self.pk}"
