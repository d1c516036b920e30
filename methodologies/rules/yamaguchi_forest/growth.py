"""The yearly growth of a hectare's stems, from the prefecture's yield table (clause 2(3)①)."""

from collections.abc import Iterator
from dataclasses import dataclass

from methodologies.engine.run import Run
from methodologies.engine.text import _
from methodologies.engine.trace import Ruling, Term, Value, default, step
from methodologies.rules.shared.trees import TreeRow
from methodologies.rules.yamaguchi_forest.inputs import (
    GROUP_WITH_DISTRICTS,
    ForestSettings,
    ForestWork,
    YieldRow,
)

YEARS_PER_CLASS = 5
LAST_YOUNG_AGE = 10

YOUNG_GROWTH = Ruling(
    "young_growth",
    _(
        "林齢10年までの成長量は、2齢級の材積を10年で割って求めます。材積表は1齢級を0としており算定基準の文言とは異なりますが、県が公表した植栽の認証2件（樹種と地位は推定）を再現できるのはこの読み方だけです。"
    ),
)
GROWTH_STEP = Ruling(
    "growth_step",
    _(
        "林齢の前後の材積の差は、その林齢の齢級と一つ前の齢級との差と読みます。計画で林野庁の方法を選んだときは、次の齢級との差とします。"
    ),
)


@dataclass(frozen=True)
class AgeBand:
    """Ages that grow at one rate: an age class, or the first two together."""

    first: int
    last: int

    @property
    def is_young(self) -> bool:
        return self.last == LAST_YOUNG_AGE

    @property
    def name(self) -> str:
        return _("林齢%(first)d～%(last)d年") % {"first": self.first, "last": self.last}


def age_bands(work: ForestWork) -> Iterator[AgeBand]:
    """The bands that the ages n to n + T − 1 pass through."""
    age = int(work.age)
    while age < work.age + work.counted_years:
        last = age + -age % YEARS_PER_CLASS
        band = (
            AgeBand(1, LAST_YOUNG_AGE) if age <= LAST_YOUNG_AGE else AgeBand(last - YEARS_PER_CLASS + 1, last)
        )
        yield band
        age = band.last + 1


Column = tuple[str, str | None, int]  # yield group, district, site class


class YieldTable:
    """The table under one way of taking differences, "around" or "next"."""

    def __init__(self, run: Run[ForestSettings], growth_step: str) -> None:
        self.run = run
        self.volumes = run.defaults.of(YieldRow)
        self.classes_ahead = 1 if growth_step == "next" else 0
        self.last_classes = {
            row.key[:-1]: row.age_class for row in sorted(self.volumes.rows, key=lambda row: row.age_class)
        }

    def column(self, work: ForestWork) -> Column:
        group = work.yield_group or self.run.defaults.of(TreeRow)[work.species].yield_group
        assert group
        return group, work.district if group == GROUP_WITH_DISTRICTS else None, work.counted_site_class

    def ends_before(self, work: ForestWork, band: AgeBand) -> bool:
        last_class = self.last_classes.get(self.column(work))
        return last_class is not None and self._upper_class(band) > last_class

    def growth(self, work: ForestWork, band: AgeBand) -> Term:
        words = {"column": _column_name(self.column(work)), "ages": band.name}
        label = _("幹の成長量（%(column)s、%(ages)s）") % words
        if self.ends_before(work, band):
            return default("G", label, 0, "m3/ha/年", source=_("材積表の範囲を超えるため0とする"))
        upper = self._upper_class(band)
        yearly: Value
        if band.is_young:
            yearly, ruling = self._volume(work, upper) / LAST_YOUNG_AGE, YOUNG_GROWTH
        else:
            yearly = (self._volume(work, upper) - self._volume(work, upper - 1)) / YEARS_PER_CLASS
            ruling = GROWTH_STEP
        return step("G", label, yearly, "m3/ha/年", clause="2(3)①", rulings=[ruling])

    def _upper_class(self, band: AgeBand) -> int:
        return band.last // YEARS_PER_CLASS + (0 if band.is_young else self.classes_ahead)

    def _volume(self, work: ForestWork, age_class: int) -> Term:
        column = self.column(work)
        words = {"column": _column_name(column), "class": age_class}
        row = self.volumes.find(*column, age_class)
        if row is None:
            message = _("材積表に「%(column)s」の%(class)d齢級の値がありません。")
            self.run.refuse("missing", work.at("age"), message % words)
        label = _("幹材積（%(column)s、%(class)d齢級）") % words
        return default(
            f"V_{age_class}", label, row.m3_per_ha if row else 0, "m3/ha", source=self.volumes.source
        )


def _column_name(column: Column) -> str:
    group, district, site_class = column
    trees = f"{group} {district}" if district else group
    return _("%(trees)s、地位%(site_class)d") % {"trees": trees, "site_class": site_class}
