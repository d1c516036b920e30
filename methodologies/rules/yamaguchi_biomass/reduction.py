"""The fossil CO2 that forest biomass avoided, less that of making and burning it (clause 3)."""

from methodologies.engine.quantities import Quantity
from methodologies.engine.run import Outcome, Run
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Term, Value, default, given, step
from methodologies.rules.shared.electricity import electricity_emissions
from methodologies.rules.shared.fuels import fuel_emissions, fuel_factor
from methodologies.rules.shared.products import Heading, SumOfProducts
from methodologies.rules.shared.yamaguchi import in_prefecture
from methodologies.rules.yamaguchi_biomass.inputs import (
    Electricity,
    ForestBiomass,
    FossilFuel,
    HeaterSettings,
)

DRY_HEAT_VALUE = default(
    "HV", _("森林バイオマス単位発熱量"), "20.0", "GJ/t", source=_("山口県 CO2量算定基準 別表4")
)
# 別表6. "boiler" is the old one: a biomass boiler has no default.
_DEFAULT_EFFICIENCIES = {"boiler": 100, "pellet_stove": 60, "oil_stove": 86, "gas_stove": 82}


def reduction(run: Run[HeaterSettings]) -> Outcome:
    baseline = run.apart(_baseline_emissions)
    making = _stage_emissions(run, "processing", "製", _("バイオマス製造時"), "3(2)⑧")
    burning = _stage_emissions(run, "auxiliary", "補", _("補助燃料使用時"), "3(2)⑨")
    project = step("PE", _("製造と補助燃料によるCO2排出量"), making + burning, "tCO2", clause="3(1)")
    return Outcome(
        step("ER", _("CO2排出削減量"), baseline - project, "tCO2", clause="3(1)"), baseline, project
    )


def _baseline_emissions(run: Run[HeaterSettings]) -> Term:
    settings = run.settings
    burnt = _DRY_WEIGHT.over(run, in_prefecture(run, run.entries(ForestBiomass)))
    dry_weight = step("W_乾", _("水分を除いた森林バイオマスの重量"), burnt, "t", clause="3(1)")
    factor = fuel_factor(run, "CEF", settings.replaced_fuel)
    new = _efficiency("η_新", _("森林バイオマスボイラー等効率"), settings.efficiency, settings.equipment)
    old = _efficiency("η_旧", _("旧ボイラー等効率"), settings.old_efficiency, settings.old_equipment)
    avoided = dry_weight * DRY_HEAT_VALUE * factor * new * (1 / old)
    return step("BE", _("代替された化石燃料のCO2排出量"), avoided, "tCO2", clause="3(1)")


def _dry_share(use: ForestBiomass) -> Value:
    if use.form == "pellet":
        return 1 - default("w", _("ペレットの含水率"), 0, "%", source=_("山口県 CO2量算定基準 3(2)③"))
    return 1 - given("w", _("チップの含水率"), use.moisture, "%")


_DRY_WEIGHT = SumOfProducts[ForestBiomass](
    amount_heading=Heading("W", _("森林バイオマス使用量"), "t"),
    amount=lambda use: use.amount.to("t"),
    rate_key=lambda use: (use.form, use.moisture),
    rate=_dry_share,
    product_heading=Heading("W_計", _("記録ごとの使用量 ×（1 − 含水率）"), "t"),
)


def _efficiency(symbol: str, label: Label, stated: Quantity | None, equipment: str | None) -> Term:
    if stated:
        return given(symbol, label, stated, "%")
    assert equipment
    return default(
        symbol, label, _DEFAULT_EFFICIENCIES[equipment], "%", source=_("山口県 CO2量算定基準 別表6")
    )


def _stage_emissions(
    run: Run[HeaterSettings], stage: str, subscript: str, during: Label, clause: str
) -> Term:
    words = {"during": during}
    fuel_uses = [use for use in run.entries(FossilFuel) if use.stage == stage]
    label = _("%(during)sの化石燃料による排出量") % words
    fuel = fuel_emissions(run, fuel_uses, f"{subscript},化", label, clause=clause)
    power_uses = [use for use in run.entries(Electricity) if use.stage == stage]
    label = _("%(during)sの電力による排出量") % words
    power = electricity_emissions(run, power_uses, f"{subscript},電", label, clause=clause)
    return step(f"PE_{subscript}", _("%(during)sのCO2排出量") % words, fuel + power, "tCO2", clause=clause)
