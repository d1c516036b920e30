"""A first figure for one pellet boiler."""

from methodologies.engine.dates import Span
from methodologies.engine.fields import Flag, Number
from methodologies.engine.quick_estimate import Sketch
from methodologies.engine.reading import Reading
from methodologies.engine.text import _
from methodologies.rules.jver_e002.entries import PelletAnalysis, PelletUse
from methodologies.rules.jver_e002.settings import CATALOGUE_UP_TO_KW
from methodologies.rules.shared.quick_estimate import (
    BOILERS,
    MOST,
    FuelSwitch,
    efficiency_question,
    heat_value_question,
    written,
)


class PelletBoiler(FuelSwitch):
    activity = BOILERS
    situation = _("国産の間伐材や端材のペレットを使う")
    difference = _(
        "ペレット専用で、新しく設けるボイラーや加温機にも使えます。ボイラーの効率の分だけ量が小さくなります。採算がとりにくい事業であることを示す必要があります。"
    )
    left_out = (
        _("原料とペレットの運搬に使う燃料"),
        _("ペレットの製造に使う燃料と電気"),
        _("ボイラーの運転で増える電気と補助燃料"),
    )

    heat_value = heat_value_question(
        _("ペレットの品質表示や分析書にある「高位発熱量（総発熱量）」です。"), "18"
    )
    output = Number(
        _("ペレットボイラーの定格出力"),
        counter="kW",
        positive=True,
        at_most=MOST,
        hint=_("カタログや銘板の値です。"),
        example="350",
    )
    efficiency = efficiency_question(_("ペレットボイラーの効率"), _("カタログの値です。"), "85")
    measured = Flag(
        _("この効率は、カタログではなく計測して求めた値である"),
        hint=_("定格出力が1,000 kW を超えるボイラーでは、計測した効率が必要です。"),
    )

    def check(self, reading: Reading) -> None:
        if self.output > CATALOGUE_UP_TO_KW and not self.measured:
            message = _(
                "定格出力が1,000 kW を超えると、カタログの効率は使えません。計測した効率（これから測るなら見込み）を入力して、ここに印を付けてください。"
            )
            reading.report("measured_value_required", self.at("measured"), message)

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        name = str(_("1号機"))
        boiler = {
            "rated_output": written(self.output, "kW"),
            "efficiency": written(self.efficiency, "%"),
            "efficiency_basis": "lhv",
            "efficiency_source": "measured" if self.measured else "catalog",
            "replaced": [{"fuel": self.fuel}],
        }
        pellets, converted = self.wood(reading, self.heat_value)
        return Sketch(
            {
                "project_start": year.first.isoformat(),
                "boilers": {name: boiler},
                "all_feedstock_unused": True,
            },
            {
                PelletUse.kind: [{"boiler": name, "amount": pellets}],
                PelletAnalysis.kind: [{"heat_value": written(self.heat_value, "MJ/kg"), "basis": "hhv"}],
            },
            [
                *converted,
                _("ペレットの原料は、すべて国産の使われていなかった木材としました。"),
                _("今あるボイラー1台を今日から替え、作った熱は捨てずに使い切るものとしました。"),
                _(
                    "効率は、多くのカタログと同じ低位発熱量基準（水蒸気の熱を除いた基準）の値、発熱量は水分を含んだままの値としました。"
                ),
                _(
                    "これまでのボイラーの効率には、方法論のデフォルト値（測らないときに使う決まった値）を使いました。"
                ),
            ],
        )
