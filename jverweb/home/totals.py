"""The administrator's totals, for each scheme and for all."""

from collections import Counter, defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import Count, F, Sum

from jverweb.home.stages import Stage, with_stage
from methodologies import registry
from methodologies.engine.methodology import Scheme
from monitoring.credits.ledger import Totals, over_issued
from monitoring.models import Certificate, Movement
from projects.models import Project, User
from projects.review.models import SHELVED
from projects.review.policy import schemes

Kind = Movement.Kind
_CERTIFICATES = "certificates"


@dataclass(frozen=True)
class SchemeTotals:
    scheme: Scheme | None
    counts: Counter[object]  # projects by stage, tonnes by kind of movement, and certificates

    @property
    def by_stage(self) -> list[int]:
        return [self.counts[stage] for stage in Stage]

    @property
    def projects(self) -> int:
        return sum(self.by_stage)

    @property
    def credits(self) -> Totals:
        return Totals(self.counts[Kind.ISSUED], self.counts[Kind.RETIRED], self.counts[Kind.CANCELLED])

    @property
    def certificates(self) -> int:
        return self.counts[_CERTIFICATES]


def totals_context(user: User) -> dict[str, Any]:
    projects, movements = Project.objects.visible_to(user), Movement.objects.visible_to(user)
    # A certificate that a later version replaced no longer counts.
    certificates = Certificate.objects.filter(
        submission__document__project__in=projects, submission__document__approved=F("submission")
    )
    unshelved = projects.exclude(SHELVED)
    rows = [
        *with_stage(unshelved).order_by().values_list("methodology_id", "stage").annotate(Count("pk")),  # type: ignore[misc]
        *movements.order_by().values_list("batch__project__methodology_id", "kind").annotate(Sum("tonnes")),
        *(
            (methodology_id, _CERTIFICATES, count)
            for methodology_id, count in certificates.values_list(
                "submission__document__project__methodology_id"
            ).annotate(Count("pk"))
        ),
    ]
    counts: dict[str, Counter[object]] = defaultdict(Counter)
    for methodology_id, what, amount in rows:
        counts[registry.methodologies()[methodology_id].scheme.key][what] += int(amount)
    return {
        "stages": list(Stage),
        "by_scheme": [
            SchemeTotals(scheme, counts[key]) for key, scheme in schemes().items() if key in counts
        ],
        "overall": SchemeTotals(None, sum(counts.values(), Counter())),
        "over_issued": over_issued().filter(project__in=projects),
    }
