from typing import Any

from django.db import models
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.models import User


class ApiToken(models.Model):
    """Acts as its user, with whatever rights the user has at the time."""

    user = models.ForeignKey(User, models.PROTECT, related_name="api_tokens")
    name = models.CharField(max_length=100)
    sha256 = models.CharField(max_length=64, unique=True)  # a copy of the database opens no account
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return _("API トークン %(number)d") % {"number": self.pk}


@receiver(post_save, sender=User)
def _end_tokens_of_removed_user(instance: User, **_signal: Any) -> None:
    """So that restoring the account does not bring them back."""
    if not instance.is_active:
        instance.api_tokens.filter(revoked_at=None).update(revoked_at=timezone.now())


class Receipt(models.Model):
    """What a request with an idempotency key was answered. The key and the request are keyed hashes."""

    key = models.CharField(max_length=64, unique=True)  # of the user and their key
    request = models.CharField(max_length=64)
    # JSON as text, to be repeated byte for byte. Ids, days and amounts; never a person's name or address.
    answer = models.TextField()
    created_at = models.DateTimeField(default=timezone.now, db_index=True)

    def __str__(self) -> str:
        return self.key
