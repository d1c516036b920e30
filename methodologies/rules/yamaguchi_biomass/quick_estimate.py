"""First figures for a pellet stove and for a boiler."""

from decimal import Decimal

from methodologies.engine.dates import Span
from methodologies.engine.fields import Choice, Number
from methodologies.engine.quick_estimate import Sketch
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, when
from methodologies.engine.text import Label, _
from methodologies.rules.shared.quick_estimate import (
    BOILERS,
    STOVES,
    FuelSwitch,
    efficiency_question,
    fuel_question,
    written,
)
from methodologies.rules.yamaguchi_biomass.inputs import ForestBiomass
from methodologies.rules.yamaguchi_biomass.reduction import DRY_HEAT_VALUE


class _ForestFuel(FuelSwitch):
    left_out = (_("チップやペレットの製造に使う燃料と電気"), _("機器の運転に使う電気と補助燃料"))

    def _sketch(self, reading: Reading, settings: Raw, moisture: Decimal | None, assumption: Label) -> Sketch:
        """Chips have a `moisture`; pellets count as dry."""
        wood, converted = self.wood(reading, DRY_HEAT_VALUE.amount * (1 - (moisture or Decimal(0)) / 100))
        form = (
            {"form": "pellet"} if moisture is None else {"form": "chip", "moisture": written(moisture, "%")}
        )
        return Sketch(
            {**settings, "replaced_fuel": self.fuel},
            {ForestBiomass.kind: [{**form, "amount": wood}]},
            [*converted, _("燃料はすべて山口県産とし、発熱量には県の算定基準の値を使いました。"), assumption],
        )


class PelletStove(_ForestFuel):
    activity = STOVES
    situation = _("山口県産のペレットをストーブで使う")
    difference = _(
        "山口県だけの制度です。発熱量や効率を調べなくても、県の決めた値で計算できます。薪は対象外です。"
    )

    fuel = fuel_question(_("いま使っている燃料"), "灯油", "LPG", "都市ガス")

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        old = "oil_stove" if self.fuel == "灯油" else "gas_stove"
        assumption = _("これまでの暖房もストーブとし、新旧どちらの効率にも県の算定基準の値を使いました。")
        return self._sketch(reading, {"equipment": "pellet_stove", "old_equipment": old}, None, assumption)


class Boiler(_ForestFuel):
    activity = BOILERS
    situation = _("山口県産のチップやペレットを使う")
    difference = _(
        "山口県だけの制度です。発熱量を調べなくても、県の決めた値で計算できます。運搬の分は差し引きません。"
    )

    form = Choice(_("木の燃料の形"), {"chip": _("チップ"), "pellet": _("ペレット")})
    moisture = Number(
        _("チップの水分"),
        counter="%",
        at_most=99,
        when=when("form", "chip"),
        hint=_("チップの重さのうち水の割合です。仕入れ先に尋ねてください。"),
        example="35",
    )
    efficiency = efficiency_question(_("木質ボイラーの効率"), _("カタログの値です。"), "80")

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        settings = {
            "equipment": "boiler",
            "efficiency": written(self.efficiency, "%"),
            "old_equipment": "boiler",
        }
        assumption = _("これまでの機器もボイラーとし、その効率には県の算定基準の値を使いました。")
        return self._sketch(reading, settings, self.moisture, assumption)
