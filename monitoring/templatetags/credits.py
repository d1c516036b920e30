"""What a period's page shows of its credits."""

from typing import Any

from django import template

from monitoring.credits.apportioning import VINTAGE_BY_DAYS, days_by_vintage
from monitoring.credits.issuing import may_release
from monitoring.credits.ledger import Standing
from monitoring.periods.models import Period
from projects.models import User
from projects.review.consent_effect import consent_effect

register = template.Library()


@register.simple_tag
def credits_of(period: Period, user: User) -> dict[str, Any] | None:
    document, project = period.document, period.project
    if not document.approved_id or not (user.is_administrator or user.operates(project)):
        return None
    issuances = list(period.issuances.prefetch_related("submission", "batches"))
    if not issuances:
        return None
    standing = Standing.of(period)
    # The page has already unpacked `latest`, which is the approved version unless a revision is under way.
    approved = document.latest if document.is_approved else document.approved
    effect = consent_effect(approved) if approved and not document.is_under_review else None
    return {
        "standing": standing,
        "issuances": issuances,
        "cancellations": period.cancellations.select_related("batch"),
        "vintage_rule": VINTAGE_BY_DAYS.text,
        "days": days_by_vintage(period.span),
        "effect": effect,
        "further": standing.due(effect.creditable) if effect else 0,
        "may_release": may_release(user, project),
    }
