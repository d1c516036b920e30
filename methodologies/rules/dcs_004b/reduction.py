"""The reduction: the standard heater's emissions, less leakage (clauses 5(3) to 8, and 10).

The text multiplies carbon factors (CF) by 44/12. Here every factor is already in CO2 (CEF).
"""

from dataclasses import replace

from methodologies.engine.run import Outcome
from methodologies.engine.text import _
from methodologies.engine.trace import Constant, Term, given, step
from methodologies.rules.dcs_004b.grid import all_source_emissions, transition_emissions
from methodologies.rules.dcs_004b.heat import StoveRun, baseline_energy, check_losses, exclude_other_methods
from methodologies.rules.dcs_004b.inputs import Leakage
from methodologies.rules.shared.fuels import JVER_TABLE_SERVES, fuel_factor


def reduction(run: StoveRun) -> Outcome:
    exclude_other_methods(run)
    check_losses(run)
    baseline = _baseline_emissions(run)
    project = step("EM_PJ", _("事業実施後排出量"), Constant(0), "tCO2", clause=_("6. 式10"))
    leakage = _leakage(run)
    result = step("ER", _("排出削減量"), baseline - (project + leakage), "tCO2", clause=_("8. 式12"))
    extras = {}
    if run.settings.baseline.uses_marginal_factor:
        label = _("全電源の排出係数によるベースライン排出量")
        all_source = step("EM_BL,全電源", label, all_source_emissions(run), "tCO2", clause=_("10. 付記、式8"))
        label = _("排出削減量の試算（全電源の排出係数による参考値）")
        extras["result_all_source"] = step(
            "ER_全電源", label, all_source - (project + leakage), "tCO2", clause=_("10. 付記")
        )
    return Outcome(result, baseline, project, leakage, extras)


def _baseline_emissions(run: StoveRun) -> Term:
    heater = run.settings.baseline
    if heater.energy == "fuel":
        emitted = baseline_energy(run, run.period) * _fuel_factor(run, "CEF_fuel,BL")
        clause = _("5.(3) 式7")
    elif heater.energy == "generator":
        generator = given("ε_S", _("自家用発電機の発電効率"), heater.generator_efficiency, "%")
        emitted = baseline_energy(run, run.period) / generator * _fuel_factor(run, "CEF_fuel,S")
        clause = _("5.(3) 式9")
    else:
        emitted = all_source_emissions(run) if heater.all_source else transition_emissions(run)
        clause = _("5.(3) 式8")
    return step("EM_BL", _("ベースライン排出量"), emitted, "tCO2", clause=clause)


def _fuel_factor(run: StoveRun, symbol: str) -> Term:
    heater = run.settings.baseline
    if heater.emission_factor:
        return given(symbol, _("想定する燃料のCO2排出係数"), heater.emission_factor, "tCO2/GJ")
    assert heater.fuel
    return replace(fuel_factor(run, symbol, heater.fuel), rulings=[JVER_TABLE_SERVES])


def _leakage(run: StoveRun) -> Term:
    label = _("バウンダリーの外で生じた排出量")
    leaked = run.summed("LE_計", label, run.entries(Leakage), lambda entry: entry.amount.to("tCO2"), "tCO2")
    return step("LE", _("リーケージ排出量"), leaked, "tCO2", clause=_("7. 式11"))
