"""From a visitor's answers to a figure, by way of the same estimate that a plan has."""

from dataclasses import dataclass
from decimal import Decimal, localcontext

from django.utils import timezone

from methodologies.default_sets import defaults_in_force
from methodologies.engine.calculation import Result
from methodologies.engine.dates import Span
from methodologies.engine.numbers import ARITHMETIC, round_half_up
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.quick_estimate import QuickEstimate, Sketch
from methodologies.engine.records import Raw
from projects.estimator.offers import PRICE, Offer
from projects.plans.estimate import estimate


@dataclass(frozen=True)
class Figure:
    offer: Offer
    year: Span
    sketch: Sketch
    result: Result
    price: Decimal | None

    @property
    def yen(self) -> Decimal | None:
        """Only what may be credited can be sold."""
        if self.price is None:
            return None
        with localcontext(ARITHMETIC):
            return round_half_up(self.result.creditable * self.price, 0)

    @property
    def yearly_mean(self) -> Decimal:
        return self.result.tonnes / self.sketch.years


def coming_year() -> Span:
    return Span.year_from(timezone.localdate())


def figure_for(offer: Offer, raw: Raw, year: Span) -> Figure:
    """Raises `Refused`."""
    methodology, reading = offer.methodology, offer.reading(year)
    answers = reading.load(offer.questions, raw)
    assert isinstance(answers, QuickEstimate)
    with localcontext(ARITHMETIC):
        sketch = answers.sketch(reading, year)
    plan_reading = methodology.reading(defaults_in_force(methodology, year), sketch.settings)
    evaluation = estimate(methodology, plan_reading, year, sketch.rows).evaluation
    if evaluation.result is None:
        # Their places are those of a project file, which the visitor never sees.
        raise Refused(Problem(each.code, "", each.message) for each in evaluation.problems)
    return Figure(offer, year, sketch, evaluation.result, getattr(answers, PRICE, None))
