"""Checking that a chain of the audit log is as it was written."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from projects.models import AuditEvent, Project


@dataclass(frozen=True)
class BrokenLink:
    sequence: int
    reason: str

    def __str__(self) -> str:
        return _("%(sequence)d番の記録: %(reason)s") % {"sequence": self.sequence, "reason": self.reason}


@dataclass(frozen=True)
class ChainState:
    length: int  # of the sound part
    head_sha256: str  # whoever notes it can later tell that the end was not cut off or rewritten
    broken: BrokenLink | None = None


def verify_chain(project: Project | None) -> ChainState:
    """A project's chain, or with None the installation's. Stops at the first broken link."""
    length, head = 0, ""
    for event in AuditEvent.objects.filter(project=project).order_by("sequence").iterator(2000):
        if reason := _fault(event, length + 1, head):
            return ChainState(length, head, BrokenLink(length + 1, reason))
        length, head = event.sequence, event.sha256
    if project and not length:  # creating a project writes its first link
        return ChainState(0, "", BrokenLink(1, _("記録がなくなっています。")))
    return ChainState(length, head)


def _fault(event: AuditEvent, sequence: int, previous_sha256: str) -> str:
    if event.sequence != sequence:
        return _("記録がなくなっています。")
    if event.sha256 != event.digest():
        return _("内容が、書かれたときのハッシュ値と合いません。")
    if event.previous_sha256 != previous_sha256:
        return _("一つ前の記録とつながっていません。どちらかが書き換えられています。")
    return ""
