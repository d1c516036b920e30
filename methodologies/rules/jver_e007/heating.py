"""The heating that firewood replaces, and the CO2 it would have emitted per unit of useful heat."""

from datetime import date
from decimal import Decimal
from typing import Any

from methodologies.engine.defaults import names_in_table
from methodologies.engine.fields import Choice, Measure
from methodologies.engine.reading import Reading
from methodologies.engine.records import Record, unless
from methodologies.engine.run import Run
from methodologies.engine.text import _
from methodologies.engine.trace import Term, default, given, step
from methodologies.rules.shared.electricity import GJ_PER_MWH, grid_factor
from methodologies.rules.shared.fuels import FuelRow, fuel_factor

ELECTRICITY = "電力"
BIOMASS = "木質バイオマス"
METHODOLOGY_DEFAULT = _("薪ストーブ方法論 5. のデフォルト値")
_STOVE_EFFICIENCIES = {"灯油": 86, "都市ガス": 82, "LPG": 82, "天然ガス": 82, "LNG": 82, ELECTRICITY: 100}
_HOUSEHOLD_FUELS = ("灯油", "LPG", "都市ガス", ELECTRICITY, BIOMASS)


def _heating_fuels(reading: Reading) -> dict[str, Any]:
    """Every table fuel, with those that homes really use first."""
    options = names_in_table(FuelRow, ELECTRICITY, BIOMASS)(reading)
    return {name: options[name] for name in (*_HOUSEHOLD_FUELS, *options) if name in options}


class Heating(Record):
    fuel = Choice(
        _("代替燃料"),
        _heating_fuels,
        hint=_("薪がなければ暖房に使っていた燃料です。"),
        synonyms=("以前の燃料",),
    )
    heater = Choice(
        _("暖房機器"),
        {"stove": _("ストーブ"), "other": _("その他（エアコン、床暖房など）")},
        default="stove",
        when=unless("fuel", BIOMASS),
    )
    efficiency = Measure(
        _("暖房機器の効率"),
        "%",
        positive=True,
        when=unless("fuel", BIOMASS),
        hint=_(
            "石油（86%）、ガス（82%）、電気（100%）のストーブは空欄にできます。エアコンは COP 3.5 なら 350% です。"
        ),
        example="90 %",
    ).optional()

    def check(self, reading: Reading) -> None:
        if self.efficiency and self.efficiency.number > 100 and self.fuel != ELECTRICITY:
            reading.report(
                "range", self.at("efficiency"), _("効率が100%を超えられるのは、電気の暖房だけです。")
            )
        if self.needs_efficiency(reading) and self.fuel != BIOMASS and self.percent is None:
            message = _(
                "この暖房機器には効率のデフォルト値がありません。カタログなどの効率を入力してください。"
            )
            reading.report("missing", self.at("efficiency"), message)

    def needs_efficiency(self, reading: Reading) -> bool:
        return True

    @property
    def percent(self) -> Decimal | None:
        if self.efficiency:
            return self.efficiency.number
        if self.heater == "stove" and self.fuel in _STOVE_EFFICIENCIES:
            return Decimal(_STOVE_EFFICIENCIES[self.fuel])
        return None

    def baseline_efficiency(self) -> Term:
        assert self.percent is not None
        symbol, label = f"η_BL,{self.fuel}", _("代替された暖房機器（%(fuel)s）の効率") % {"fuel": self.fuel}
        if self.efficiency:
            return given(symbol, label, self.efficiency, "%")
        return default(symbol, label, self.percent, "%", source=METHODOLOGY_DEFAULT)

    def factor(self, run: Run[Any], day: date) -> Term:
        """tCO2 per GJ of this heating's fuel."""
        if self.fuel == BIOMASS:
            source = _("薪ストーブ方法論 Q1")
            return default("CEF_木", _("木質バイオマスのCO2排出係数"), 0, "tCO2/GJ", source=source)
        if self.fuel == ELECTRICITY:
            per_mwh = grid_factor(run, day)
            label = _("%(factor)s（GJあたり）") % {"factor": per_mwh.label}
            return step("CEF_系統電力", label, per_mwh / GJ_PER_MWH, "tCO2/GJ", clause="5.")
        return fuel_factor(run, f"CEF_{self.fuel}", self.fuel)


class OwnHeating(Heating):
    def needs_efficiency(self, reading: Reading) -> bool:
        # The other methods never calculate with a participant's own heating.
        return bool(reading.setting("baseline.method") == "survey")


class HeatingShare(Heating):
    share = Measure(_("使用割合"), "%", at_most=100, example="60 %")
