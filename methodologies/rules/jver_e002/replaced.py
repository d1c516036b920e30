"""The fossil fuels that a boiler's pellets replace, and their common CO2 factor (clause 5)."""

from collections.abc import Callable, Iterable, Sequence
from decimal import Decimal
from typing import Any

from methodologies.engine.fields import Choice, Measure
from methodologies.engine.numbers import readable
from methodologies.engine.reading import Reading
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, Value, default, given, step, total
from methodologies.rules.shared import fuels
from methodologies.rules.shared.fuels import FuelRow

LHV_RATIO = Ruling(
    "lhv_ratio",
    _(
        "化石燃料の低位発熱量÷高位発熱量は、天然ガス・LNG・都市ガスを0.90、LPGを含むそのほかの燃料を0.95とします。"
    ),
)


class ReplacedFuel(fuels.Burning):
    """Checked like any fuel burnt, but it is a setting: it has no number and no dates."""

    id = date = until = None  # type: ignore[assignment]
    ignored_keys = frozenset()

    fuel = Choice(_("燃料"), fuels.FUEL_NAMES, hint=_("ペレットがなければ使っていた化石燃料です。"))
    amount = Measure(
        _("最近1年間の使用量"),
        *fuels.AMOUNT_UNITS,
        hint=_("複数の燃料を加重平均するときと、石炭などの固体燃料のときに必要です。"),
        example="70 kl",
    ).optional()  # type: ignore[assignment]

    def check(self, reading: Reading) -> None:
        if self.amount:
            super().check(reading)
        elif reading.defaults.of(FuelRow)[self.fuel].state == "solid":
            message = _("固体燃料は100トン以上かどうかを確かめるため、「最近1年間の使用量」が必要です。")
            reading.report("missing", self.at("amount"), message)


def check_solids_are_measured(replaced: Iterable[ReplacedFuel], reading: Reading) -> None:
    """The 100 t are those of the whole project, so that splitting a fuel over rows avoids nothing."""
    table = reading.defaults.of(FuelRow)
    solids = (each for each in replaced if table[each.fuel].state == "solid")
    message = _("代替する%(fuel)sが年100トン以上（%(tonnes)s t）のため、「%(label)s」が必要です。")
    for fuel, rows in grouped(solids, lambda each: each.fuel):
        tonnes = sum((row.amount.to("t") for row in rows if row.amount), Decimal(0))
        if tonnes < fuels.MEASURED_FROM_TONNES:
            continue
        for row in rows:
            for key in ("heat_value", "emission_factor"):
                if getattr(row, key) is None:
                    words = {"fuel": fuel, "tonnes": readable(tonnes), "label": row.fields[key].label}
                    reading.report("measured_value_required", row.at(key), message % words)


class FuelMix:
    """One boiler's replaced fuels, taken together by heat or represented by the lowest factor."""

    def __init__(self, run: Run[Any], boiler_name: str, replaced: Sequence[ReplacedFuel], rule: str) -> None:
        self.run, self.words = run, {"boiler": boiler_name}
        self.is_lowest = rule == "lowest" and len(replaced) > 1
        self.replaced = [min(replaced, key=self._rank)] if self.is_lowest else replaced

    def factor(self) -> Term:
        if self.is_lowest:
            label = _("代替された化石燃料のCO2排出係数（%(boiler)s、最も低い燃料）") % self.words
            return step("CEF_化,y", label, self._factor_of(self.replaced[0]), "tCO2/GJ", clause="5.")
        if len(self.replaced) == 1:
            return self._factor_of(self.replaced[0], "CEF_化,y")
        label = _("代替された化石燃料のCO2排出係数（%(boiler)s、熱量で加重平均）") % self.words
        return self._weighted("CEF_化,y", label, self._factor_of, "tCO2/GJ")

    def lhv_ratio(self) -> Term:
        if len(self.replaced) == 1:
            return self._ratio_of(self.replaced[0])
        label = _("代替された化石燃料の低位発熱量÷高位発熱量（%(boiler)s、熱量で加重平均）") % self.words
        return self._weighted("r_化", label, self._ratio_of, "")

    def _rank(self, each: ReplacedFuel) -> tuple[Decimal, Decimal, str]:
        # On a tie, the higher ratio gives the smaller baseline.
        ratio = self.run.defaults.of(FuelRow)[each.fuel].lhv_ratio or Decimal(0)
        return self._factor_of(each).amount, -ratio, each.fuel

    def _factor_of(self, each: ReplacedFuel, symbol: str = "") -> Term:
        return fuels.fuel_factor(self.run, symbol or f"CEF_{each.fuel}", each.fuel, each.emission_factor)

    def _ratio_of(self, each: ReplacedFuel) -> Term:
        table, words = self.run.defaults.of(FuelRow), {"fuel": each.fuel}
        ratio = table[each.fuel].lhv_ratio
        if ratio is None:
            message = _(
                "デフォルト値の表に%(fuel)sの換算比がありません。効率を高位発熱量基準で入力してください。"
            )
            self.run.refuse("missing", each.at("fuel"), message % words)
        label = _("%(fuel)sの低位発熱量÷高位発熱量") % words
        source, rulings = (_("方法論 E002 5."), [LHV_RATIO]) if table.is_bundled else (table.source, [])
        return default(f"r_{each.fuel}", label, ratio or 1, "", source=source, rulings=rulings)

    def _weighted(self, symbol: str, label: Label, of: Callable[[ReplacedFuel], Term], unit: str) -> Term:
        heats = [(self._heat(each), of(each)) for each in self.replaced]
        mean = total(heat * value for heat, value in heats) / total(heat for heat, _value in heats)
        return step(symbol, label, mean, unit, clause="5.")

    def _heat(self, each: ReplacedFuel) -> Term:
        words = {**self.words, "fuel": each.fuel}
        heat_value = fuels.fuel_heat_value(self.run, f"CV_{each.fuel}", each.fuel, each.heat_value)
        label = _("%(fuel)sの最近1年間の熱量（%(boiler)s）") % words
        amount = self._amount(each, _("%(fuel)sの最近1年間の消費量（%(boiler)s）") % words)
        return step(f"H_{each.fuel}", label, amount * heat_value, "GJ", clause="5.")

    def _amount(self, each: ReplacedFuel, label: Label) -> Value:
        assert each.amount
        row, symbol = self.run.defaults.of(FuelRow)[each.fuel], f"Q_{each.fuel}"
        if not each.is_metered_gas(row):
            return given(symbol, label, each.amount, fuels.fuel_unit(row, each.heat_value))
        return fuels.normal_volume(given(symbol, label, each.amount, "m3"), each)
