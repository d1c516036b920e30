"""A first figure for a year's work on one kind of stand."""

from collections.abc import Mapping

from methodologies.engine.dates import Span
from methodologies.engine.fields import Choice, Number, named
from methodologies.engine.numbers import plain
from methodologies.engine.quick_estimate import QuickEstimate, Sketch
from methodologies.engine.reading import Reading
from methodologies.engine.records import unless
from methodologies.engine.text import Label, _
from methodologies.rules.shared.quick_estimate import FORESTS, MOST, written
from methodologies.rules.shared.trees import TreeRow
from methodologies.rules.yamaguchi_forest.inputs import (
    GROUP_WITH_DISTRICTS,
    MOST_YEARS_WITHOUT_EVIDENCE,
    USUAL_YEARS,
    ForestWork,
)

_PLANTING = "植栽"
_POOREST_CLASS = "3"


def _tabled_species(reading: Reading) -> Mapping[str, Label]:
    return named(row.species for row in reading.defaults.of(TreeRow).rows if row.yield_group)


class TendedForest(QuickEstimate):
    activity = FORESTS
    situation = _("山口県内の森で、植栽や間伐などをする")
    difference = _("山口県だけの制度です。手入れをした森がその後の数年間に育つ量を、県の表から求めます。")
    meaning = _("1年分の手入れで、森が吸収するCO2")

    work = Choice(_("手入れの種類"), ForestWork.work.options(Reading()))
    hectares = Number(
        _("1年間に手入れする面積"),
        counter="ha",
        positive=True,
        at_most=MOST,
        hint=_("1町歩はほぼ1 ha です。"),
        example="5",
    )
    species = Choice(_("主な樹種"), _tabled_species)
    age = Number(
        _("木の年齢（林齢）"),
        counter=_("年"),
        whole=True,
        positive=True,
        at_most=1000,
        when=unless("work", _PLANTING),
        hint=_("植えた年を1年と数えます。森林簿に載っています。"),
        example="35",
    )
    years = Number(
        _("吸収を数える年数"),
        counter=_("年"),
        whole=True,
        positive=True,
        at_most=MOST_YEARS_WITHOUT_EVIDENCE,
        when=unless("work", None, *USUAL_YEARS),
        hint=_("この手入れには決まった年数がありません。県に確かめてください。"),
        example="5",
    )
    site_class = Choice(
        _("木の育ちやすさ（地位）"),
        {"1": _("1（よく育つ）"), "2": _("2（ふつう）"), "3": _("3（育ちにくい）")},
        hint=_("木の高さから決まる区分です。選ばなければ3として計算します。"),
    ).optional()

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        row = {
            "stand": str(_("未定")),
            "work": self.work,
            "area": written(self.hectares, "ha"),
            "species": self.species,
            "age": plain(self.age) if self.age else "1",
            "site_class": self.site_class or _POOREST_CLASS,
        }
        assumptions = [
            _("森は山口県内にあり、全体が同じ樹種、同じ林齢としました。場所（林分）は「未定」としています。")
        ]
        years = int(self.years or USUAL_YEARS[self.work])
        if self.years:
            row["years"] = str(years)
        else:
            usual = _(
                "吸収を数える年数は%(years)d年としました。算定基準には記載がなく、制度についての報告による年数です。"
            )
            assumptions.append(usual % {"years": years})
        if not self.age:
            assumptions.append(_("植えた年を林齢1年としました。"))
        if not self.site_class:
            assumptions.append(
                _("地位がわからないため、3（育ちにくい）としました。実際には木の高さを測って決めます。")
            )
        if reading.defaults.of(TreeRow)[self.species].yield_group == GROUP_WITH_DISTRICTS:
            assumptions.append(_("広葉樹の表が別にある豊田と萩の計画区ではないものとしました。"))
        assumptions.append(_("幹の成長量は、標準の方法（一つ前の齢級との材積の差）で求めました。"))
        return Sketch({}, {ForestWork.kind: [row]}, assumptions, years)
