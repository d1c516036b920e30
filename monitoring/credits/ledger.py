"""Appending to the ledger, and the balances that follow from it."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

from django.db.models import F, OuterRef, Q, QuerySet, Subquery, Sum
from django.db.models.expressions import Combinable
from django.db.models.functions import Coalesce
from django.utils.translation import gettext as _

from methodologies.engine.text import in_japanese
from monitoring.credits import serials
from monitoring.credits.models import Batch, Issuance, Movement
from monitoring.credits.serials import Range
from monitoring.periods.models import Period
from projects.audit import log
from projects.models import Project, User

Kind = Movement.Kind


def holdings(batch: Batch) -> dict[int, list[Range]]:
    """The numbers of a batch that each organisation holds now, by its id."""
    held: dict[int, list[Range]] = defaultdict(list)
    for movement in batch.movements.all():
        if movement.sender_id:
            held[movement.sender_id] = serials.without(held[movement.sender_id], movement.ranges)
        if movement.receiver_id:
            held[movement.receiver_id] = serials.joined([*held[movement.receiver_id], *movement.ranges])
    return {holder: ranges for holder, ranges in held.items() if ranges}


def visible_holdings(batch: Batch, user: User) -> dict[int, list[Range]]:
    """Only an administrator learns what others hold."""
    return {
        holder: ranges
        for holder, ranges in holdings(batch).items()
        if user.is_administrator or holder == user.organisation_id
    }


@in_japanese()
def append(
    *, actor: User, batch: Batch, ranges: list[Range], log_in: Project | None, **facts: Any
) -> Movement:
    """Call with the project locked. `facts` holds the `sequence` that was next when the ranges were chosen."""
    movement = Movement.objects.create(
        batch=batch, ranges=ranges, tonnes=serials.count(ranges), actor=actor, **facts
    )
    told = {_("量"): f"{movement.tonnes:,} tCO2", _("理由"): movement.reason}
    if movement.kind == Kind.TRANSFERRED:
        told[_("移転先")] = str(movement.receiver)
    log.record(actor, log_in, f"credits.{movement.kind}", movement, after=told)
    return movement


def tonnes_where(**conditions: object) -> Sum:
    return Sum("tonnes", filter=Q(**conditions), default=0)


def tonnes_held(holder_id: int | None = None) -> Combinable:
    """By one organisation, or by all together."""
    if holder_id is None:
        return tonnes_where(receiver__isnull=False) - tonnes_where(sender__isnull=False)
    return tonnes_where(receiver=holder_id) - tonnes_where(sender=holder_id)


@dataclass(frozen=True)
class Totals:
    issued: int
    retired: int
    cancelled: int

    @classmethod
    def of(cls, movements: QuerySet[Movement]) -> "Totals":
        kinds = (Kind.ISSUED, Kind.RETIRED, Kind.CANCELLED)
        return cls(**movements.aggregate(**{kind.value: tonnes_where(kind=kind) for kind in kinds}))

    @property
    def held(self) -> int:
        return self.issued - self.retired - self.cancelled


@dataclass(frozen=True)
class Standing:
    """A period's credits against the version of its report that is in force."""

    certified: int
    issued: int
    cancelled: int

    @classmethod
    def of(cls, period: Period) -> "Standing":
        issuances = list(period.issuances.all())
        return cls(
            issuances[-1].certified if issuances else 0,
            sum(issuance.tonnes for issuance in issuances),
            sum(cancellation.tonnes for cancellation in period.cancellations.all()),
        )

    @property
    def net(self) -> int:
        return self.issued - self.cancelled

    @property
    def excess(self) -> int:
        """Issued, but no longer certified: to be cancelled."""
        return max(0, self.net - self.certified)

    @property
    def withheld(self) -> int:
        """Cancelled, though the report in force still counts them."""
        return max(0, self.certified - self.net)

    def due(self, certified: int) -> int:
        """What a new version issues. It may repeat the fault that was cancelled, so withheld tonnes stay so."""
        return max(0, certified - self.net - self.withheld)


def over_issued() -> QuerySet[Period]:
    """The periods with an `excess`, which each carries."""
    issuances = Issuance.objects.filter(period=OuterRef("pk"))
    cancellations = Movement.objects.filter(corrects=OuterRef("pk")).order_by()
    periods = Period.objects.alias(
        certified=Subquery(issuances.order_by("-pk").values("certified")[:1]),
        issued=Subquery(issuances.order_by().values("period").annotate(all=Sum("tonnes")).values("all")),
        cancelled=Subquery(cancellations.values("corrects").annotate(all=Sum("tonnes")).values("all")),
    ).annotate(excess=F("issued") - Coalesce("cancelled", 0) - F("certified"))
    return periods.filter(excess__gt=0).select_related("project")
