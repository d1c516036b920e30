"""Turning a certified report into serial numbers."""

from decimal import Decimal

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import Max
from django.utils.translation import gettext as _

from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import in_japanese
from monitoring.credits import ledger, records
from monitoring.credits.apportioning import tonnes_by_vintage
from monitoring.credits.ledger import Standing
from monitoring.credits.models import Issuance, Movement
from monitoring.credits.serials import MOST_TONNES
from monitoring.periods.models import Period
from projects.errors import NotNow
from projects.models import Project, Submission, User
from projects.review.services import mark_issued


def issue_credits(actor: User, submission: Submission) -> None:
    """Follows certification, inside its transaction and under its lock."""
    if submission.document.project.methodology.scheme.certificate_title:
        return
    certified = int(Decimal(submission.content["result"]["creditable"]))
    if certified > MOST_TONNES:
        raise NotNow(_("量が大きすぎて発行できません。記録の数値と単位を確かめるよう、差し戻してください。"))
    period = Period.objects.get(document=submission.document)
    standing = Standing.of(period)
    issuance = _issue(actor, period, submission, certified, standing.due(certified))
    if standing.issued or issuance.tonnes:
        mark_issued(actor=actor, submission=submission)


def may_release(user: User, project: Project) -> bool:
    return user.is_administrator and user.organisation_id != project.organisation_id


@transaction.atomic
@in_japanese()
def release_withheld(*, actor: User, period: Period, raw: Raw, seen: int) -> Issuance:
    """Issue cancelled tonnes anew, because the report in force is right. `seen` is the amount that was shown."""
    if not may_release(actor, period.project):
        raise PermissionDenied
    Project.objects.lock(period.project_id)
    reason = Reading().load(records.Release, raw).reason
    standing = Standing.of(period)
    if not standing.withheld or standing.withheld != seen:
        message = _("発行を保留している量は、現在 %(tonnes)s tCO2 です。期間の画面で確かめてください。")
        raise NotNow(message % {"tonnes": f"{standing.withheld:,}"})
    in_force = period.issuances.latest("pk").submission
    return _issue(actor, period, in_force, standing.certified, standing.withheld, reason)


def _issue(
    actor: User, period: Period, submission: Submission, certified: int, tonnes: int, reason: str = ""
) -> Issuance:
    project = period.project
    issuance = period.issuances.create(
        submission=submission, certified=certified, tonnes=tonnes, release_reason=reason
    )
    for vintage, share in tonnes_by_vintage(tonnes, period.span).items():
        used = project.batches.filter(vintage=vintage).aggregate(end=Max("last", default=0))["end"]
        batch = issuance.batches.create(project=project, vintage=vintage, first=used + 1, last=used + share)
        ledger.append(
            actor=actor,
            batch=batch,
            ranges=[[batch.first, batch.last]],
            log_in=project,
            sequence=1,
            kind=Movement.Kind.ISSUED,
            receiver=project.organisation,
            reason=reason,
        )
    return issuance
