"""A limit on how often something may happen, shared by every process through the database."""

from datetime import timedelta

from django.db import models, transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac


class Throttle(models.Model):
    key = models.CharField(max_length=64, unique=True)  # keyed hash: it may stand for a visitor's address
    count = models.PositiveIntegerField(default=0)
    resets_at = models.DateTimeField(db_index=True)

    def __str__(self) -> str:
        return self.key


@transaction.atomic
def allow(key: str, *, most: int, per: timedelta) -> bool:
    """Count one more attempt under `key`. False once there have been `most` within `per`."""
    now = timezone.now()
    Throttle.objects.filter(resets_at__lte=now).delete()
    digest = salted_hmac("throttle", key, algorithm="sha256").hexdigest()
    Throttle.objects.get_or_create(key=digest, defaults={"resets_at": now + per})
    return bool(Throttle.objects.filter(key=digest, count__lt=most).update(count=models.F("count") + 1))
