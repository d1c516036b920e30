"""Which methodologies the estimator offers for which activity."""

from dataclasses import dataclass
from functools import cache, cached_property

from django.urls import reverse

from methodologies import registry
from methodologies.default_sets import defaults_in_force, set_in_force
from methodologies.engine.dates import Span
from methodologies.engine.defaults import Defaults
from methodologies.engine.fields import Number
from methodologies.engine.methodology import Methodology
from methodologies.engine.quick_estimate import Activity, QuickEstimate
from methodologies.engine.reading import Reading
from methodologies.engine.records import Record, record_of
from methodologies.engine.text import _
from methodologies.rules.shared.electricity import GRID_FACTORS

PRICE = "price"


@dataclass(frozen=True)
class Offer:
    methodology: Methodology
    quick: type[QuickEstimate]

    @property
    def url(self) -> str:
        return reverse("estimator-figure", args=[self.quick.activity.key, self.methodology.id])

    @property
    def is_tradable(self) -> bool:
        return not self.methodology.scheme.certificate_title

    @cached_property
    def questions(self) -> type[Record]:
        """The methodology's own, and a price where there is something to sell."""
        if not self.is_tradable:
            return self.quick
        price = Number(
            _("CO2 1トンあたりの想定価格"),
            counter=_("円"),
            whole=True,
            at_most=1_000_000,
            hint=_("決まった価格はなく、買い手との交渉で決まります。仮の値を入れると金額も出ます。"),
            example="3,000",
        )
        return record_of({PRICE: price.optional()}, self.quick)

    def reading(self, year: Span) -> Reading:
        """The questions may also offer the published grid factors, which no calculation reads."""
        sets = defaults_in_force(self.methodology, year).sets
        return Reading(Defaults([*sets, set_in_force(GRID_FACTORS, year)]))


@cache
def _offers_of(methodology: Methodology) -> list[Offer]:
    return [Offer(methodology, quick) for quick in methodology.quick_estimates]


def _offers() -> list[Offer]:
    return [offer for methodology in registry.by_scheme() for offer in _offers_of(methodology)]


def activities() -> list[Activity]:
    return list({offer.quick.activity.key: offer.quick.activity for offer in _offers()}.values())


def offers_for(activity_key: str) -> list[Offer]:
    return [offer for offer in _offers() if offer.quick.activity.key == activity_key]
