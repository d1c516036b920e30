"""First figures for JAM0001, JAM0002 and JAM0003."""

from methodologies.engine.dates import Span
from methodologies.engine.fields import Choice, Number
from methodologies.engine.quick_estimate import QuickEstimate, Sketch
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.text import Label, _
from methodologies.rules.shared.biomass import BiomassUse
from methodologies.rules.shared.electricity import ElectricityUse
from methodologies.rules.shared.jam_generation import Generation
from methodologies.rules.shared.quick_estimate import (
    BOILERS,
    MOST,
    POWER,
    FuelSwitch,
    grid_questions,
    grid_settings,
    heat_value_question,
    written,
)

_SUPPLY = (
    _("燃料にするための間伐材の切り出しに使う燃料"),
    _("バイオマスの運搬に使う燃料"),
    _("破砕などの事前処理に使う燃料と電気"),
)


class ExistingBoiler(FuelSwitch):
    activity = BOILERS
    situation = _("今あるボイラーで、チップや樹皮などを燃やす")
    difference = _(
        "バイオマスの種類を問いませんが、新しく設けるボイラーには使えません。ボイラーの効率は計算に入れず、同じ熱量の燃料が減るものとします。"
    )
    left_out = _SUPPLY

    heat_value = heat_value_question(
        _("分析書にある、水分を含んだままの値です。湿ったチップほど小さくなります。"), "12"
    )

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        wood, converted = self.wood(reading, self.heat_value)
        return Sketch(
            {"replaced_fuel": self.fuel, "heat_value": written(self.heat_value, "MJ/kg")},
            {BiomassUse.kind: [{"amount": wood}]},
            [*converted, _("ボイラーは新設ではなく、いま化石燃料で動いているものとしました。")],
        )


class _Plant(QuickEstimate):
    activity = POWER

    generated = Number(
        _("1年間の発電量"),
        counter="kWh",
        positive=True,
        at_most=100 * MOST,
        hint=_("発電の記録や、メーカーの見積もりの値です。"),
        example="550,000",
    )
    own_use = Number(
        _("発電設備が自分で使う電気"),
        counter="kWh",
        at_most=100 * MOST,
        hint=_("制御装置やポンプなど（補機）の1年分です。空欄なら差し引きません。"),
        example="8,000",
    ).optional()
    grid, grid_factor = grid_questions()

    def _sketch(self, reading: Reading, settings: Raw) -> Sketch:
        rows = {Generation.kind: [{"amount": written(self.generated, "kWh")}]}
        assumptions: list[Label] = [_("発電した電気は、すべて電力会社の電気に代わるものとしました。")]
        if self.own_use:
            rows[ElectricityUse.kind] = [{"stage": "auxiliary", "amount": written(self.own_use, "kWh")}]
        else:
            assumptions.append(
                _("発電設備が自分で使う電気は0としました。実際の報告では、測って差し引きます。")
            )
        return Sketch({**settings, **grid_settings(reading, self.grid, self.grid_factor)}, rows, assumptions)


class RenewablePlant(_Plant):
    situation = _("太陽光、風力、水力、地熱で発電する")
    difference = _("燃料を使わない発電です。差し引くのは、発電設備が自分で使う電気だけです。")
    leading_keys = ("source",)

    source = Choice(
        _("発電の方法"),
        {"solar": _("太陽光"), "wind": _("風力"), "hydro": _("水力"), "geothermal": _("地熱")},
    )

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        return self._sketch(reading, {"source": self.source})


class BiomassPlant(_Plant):
    situation = _("木くずなどのバイオマスを燃やして発電する")
    difference = _("燃料の切り出し、運搬、加工と、一緒に燃やす化石燃料のCO2も差し引きます。")
    left_out = (_("発電所で一緒に燃やす化石燃料（混焼では大きな量になります）"), *_SUPPLY)

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        return self._sketch(reading, {})
