"""Retiring credits is a job, because it makes a certificate."""

from datetime import datetime

from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from monitoring.credits import records, services
from monitoring.credits.models import Batch
from projects.tasks.progress import Progress
from projects.tasks.work import Action


class Retiring(Action):
    def find(self, batch_id: int, raw: Raw, request_key: str) -> None:
        self._batch = get_object_or_404(Batch.objects.visible_to(self.user), pk=batch_id)
        services.account_of(self.user)
        self._raw, self._key = raw, request_key
        self.project, self.back = self._batch.project, self._batch.get_absolute_url()
        self.title = _("クレジットの無効化")
        movement = services.earlier_movement(self.user, self._batch, request_key)
        retirement = getattr(movement, "retirement", None)
        self.destination = retirement.get_absolute_url() if retirement else self.back

    def act(self, progress: Progress) -> str:
        retired = services.retire(actor=self.user, batch=self._batch, raw=self._raw, request_key=self._key)
        return _("%s tCO2 を無効化しました。") % f"{retired.movement.tonnes:,}"

    def is_overtaken(self, failed_at: datetime) -> bool:
        """A form that is filled in anew has another request key, so a retry would retire as much again."""
        asked = Reading().load(records.Retiring, self._raw)
        return self._batch.movements.filter(
            sender=services.account_of(self.user),
            at__gt=failed_at,
            tonnes=int(asked.tonnes),
            retirement__beneficiary=asked.beneficiary,
        ).exists()
