"""What an open period's page suggests doing next."""

from typing import Any

from django.http import HttpRequest
from django.utils import timezone

from monitoring.models import Entry, Period
from monitoring.periods.coverage import coverage
from monitoring.periods.missing_consent import missing_consent
from monitoring.periods.unusual import unusual_values
from projects.review.evaluation import Evaluation
from projects.web import page_of

_MOST_UNUSUAL = 20
_MOST_OTHERS = 5000


def next_steps(request: HttpRequest, period: Period, evaluation: Evaluation) -> dict[str, Any]:
    """Names participants, as everyone who may open a period's page may also see them."""
    project, entries = period.project, evaluation.project_file["entries"]
    others = Entry.objects.beside(period).order_by("-pk")
    unusual = unusual_values(project.methodology, entries, others[:_MOST_OTHERS].as_raw(), evaluation.members)
    consent = missing_consent(evaluation)
    page = page_of(request, consent.asks if consent else [])
    people = {
        each.code: each
        for each in project.participants.filter(code__in=[ask.code for ask in page], erased_at=None)
    }
    return {
        "months": [month.first for month in period.span.months()],
        "grid": coverage(
            project.methodology,
            period.reading(),
            period.span,
            entries,
            timezone.localdate(),
            evaluation.weight,
        ),
        "unusual": unusual[:_MOST_UNUSUAL],
        "more_unusual": len(unusual[_MOST_UNUSUAL:]),
        "consent": consent,
        "page": page,
        "asks": [(people[ask.code], ask) for ask in page if ask.code in people],
    }
