"""A first figure for new stoves, set against a heater that burns fuel."""

from methodologies.engine.dates import Span
from methodologies.engine.quick_estimate import Sketch
from methodologies.engine.reading import Reading
from methodologies.engine.text import _
from methodologies.rules.dcs_004b.inputs import StoveFuel
from methodologies.rules.shared.quick_estimate import (
    STOVES,
    FuelSwitch,
    efficiency_question,
    fuel_question,
    heat_value_question,
    written,
)


class NewStove(FuelSwitch):
    activity = STOVES
    situation = _("自分の施設に、薪やペレットのストーブを新しく置く")
    difference = _(
        "ストーブを使う側が、燃やした燃料の重さから数えます。新しく置くストーブだけが対象で、ふつうの暖房機器を選んだ場合と比べます。"
    )
    left_out = (_("この取り組みが原因で、施設の外で増える排出（リーケージ）"),)
    conversion = _("ふつうの暖房機器と同じだけ部屋を暖めるものとし、二つの効率の違いを見込みました。")

    fuel = fuel_question(_("木のストーブでなければ使う燃料"))
    heat_value = heat_value_question(_("品質表示や分析書にある、水分を含んだままの値です。"), "17.5")
    efficiency = efficiency_question(_("新しいストーブの効率"), _("カタログの値です。"), "78")
    usual_efficiency = efficiency_question(
        _("ふつうの暖房機器の効率"), _("代わりに選ぶはずの石油ストーブなどの、カタログの値です。"), "85"
    )

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        wood, converted = self.wood(reading, self.heat_value * self.efficiency / self.usual_efficiency)
        heater = {"energy": "fuel", "fuel": self.fuel, "efficiency": written(self.usual_efficiency, "%")}
        return Sketch(
            {
                "method": "efficiency",
                "heat_value": written(self.heat_value, "MJ/kg"),
                "stove_efficiency": written(self.efficiency, "%"),
                "baseline": heater,
            },
            {StoveFuel.kind: [{"amount": wood}]},
            [
                *converted,
                _("ストーブは新設で、解体材や薬剤で処理した木は燃やさないものとしました。"),
                _("暖房に使う熱は、熱量計で測らず、燃料の重さとストーブの効率から求めました。"),
            ],
        )
