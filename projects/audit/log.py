"""Appending to the audit log."""

from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from projects.models import AuditEvent, Installation, Project, User

Values = Mapping[Any, object]


def record(
    actor: User | None,
    project: Project | None,
    action: str,
    subject: object,
    before: Values | None = None,
    after: Values | None = None,
) -> None:
    """Call inside the action's transaction, with the project locked. Only differing values are kept."""
    if project is None:
        Installation.lock()
    last = AuditEvent.objects.filter(project=project).order_by("sequence").last()
    event = AuditEvent(
        project=project,
        sequence=last.sequence + 1 if last else 1,
        at=timezone.now(),
        actor=actor,
        action=action,
        subject=str(subject),
        changes=differences(before or {}, after or {}),
        previous_sha256=last.sha256 if last else "",
    )
    event.sha256 = event.digest()
    event.save()


def differences(before: Values, after: Values) -> list[list[str]]:
    rows = (
        [str(label), str(before.get(label, "")), str(after.get(label, ""))] for label in {**after, **before}
    )
    return [row for row in rows if row[1] != row[2]]
