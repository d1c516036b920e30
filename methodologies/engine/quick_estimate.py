"""The few questions from which a visitor gets a first figure, and the plan that the answers sketch."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import ClassVar

from methodologies.engine.dates import Span
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.engine.text import Label, _


@dataclass(frozen=True)
class Activity:
    """What people do, in their own words. Several methodologies may fit one."""

    key: str
    title: Label
    examples: Label


@dataclass(frozen=True)
class Sketch:
    """The part of a plan that the answers give."""

    settings: Raw
    rows: Mapping[str, Sequence[Raw]]  # as the plan's estimate holds them, by entry kind
    assumptions: Sequence[Label]  # all that was decided for the visitor
    years: int = 1  # over which the result builds up


class QuickEstimate(Record):
    """Subclasses declare the questions as fields that each hold one value."""

    activity: ClassVar[Activity]
    # The answer that picks this methodology among those of the activity, and what sets it apart.
    situation: ClassVar[Label]
    difference: ClassVar[Label]
    meaning: ClassVar[Label] = _("1年間に減るCO2")
    # Emissions that a report would deduct, but that no question asks about.
    left_out: ClassVar[Sequence[Label]] = ()

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        raise NotImplementedError
