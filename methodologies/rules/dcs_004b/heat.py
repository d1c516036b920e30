"""The energy that a standard heater would have needed for the stove's heat (clause 5(2))."""

from collections.abc import Sequence

from methodologies.engine.dates import Span
from methodologies.engine.numbers import readable, round_half_up
from methodologies.engine.run import Exclusion, Run
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, Value, given, step, total
from methodologies.rules.dcs_004b.inputs import (
    ExhaustLoss,
    GasHeat,
    HeatOutput,
    MethodEntry,
    StoveFuel,
    StoveSettings,
)
from methodologies.rules.shared.biomass import biomass_heat
from methodologies.rules.shared.products import Heading, SumOfProducts

StoveRun = Run[StoveSettings]

USEFUL_HEAT = Ruling(
    "useful_heat_subscript",
    _("式1と式3で効率で割る熱量は、添字が燃料（fuel）になっていますが、暖房に使われた熱量と読みます。"),
)
OTHER_METHOD = Exclusion(
    "other_method",
    _("計画で選んだ熱量の求め方では使わない記録です。"),
    _("選んだ求め方に合う種類の記録を入力するか、計画の「ストーブの熱量の求め方」を見直します。"),
)
_USEFUL_HEAT_LABEL = _("事業実施後使用熱量")


def exclude_other_methods(run: StoveRun) -> None:
    for entry in run.entries(MethodEntry):
        if run.settings.method not in entry.methods:
            run.exclude(entry, OTHER_METHOD)


def has_heat(run: StoveRun, span: Span) -> bool:
    return any(run.settings.method in entry.methods for entry in run.entries(MethodEntry, span))


def check_losses(run: StoveRun) -> None:
    """Judged over the whole period: fuel and exhaust need not be recorded on the same days."""
    if run.settings.method != "loss" or StoveFuel.kind in run.rejected_kinds:
        return
    faults_before = len(run.problems)
    fuel, lost = _fuel_heat(run, run.period).amount, _exhaust_loss(run, run.period).amount
    if len(run.problems) == faults_before and round_half_up(fuel - lost, 9) < 0:
        message = _(
            "排気の損失熱量（%(lost)s GJ）が燃料の熱量（%(fuel)s GJ）を上回っています。記録の値と単位を確かめてください。"
        )
        run.refuse("range", "entries", message % {"lost": readable(lost), "fuel": readable(fuel)})
    elif fuel and ExhaustLoss.kind not in run.rejected_kinds and not run.entries(ExhaustLoss):
        message = _(
            "排気の損失熱量の記録がないため、燃料の熱量がすべて暖房に使われたものとして算定しました。"
        )
        run.warn("no_exhaust_loss", message, "entries")


def baseline_energy(run: StoveRun, span: Span) -> Term:
    settings = run.settings
    label = dated(run, _("ベースラインエネルギー使用量"), span)
    standard = given("ε_BL", _("標準的な暖房機器の効率"), settings.baseline.efficiency, "%")
    if settings.method == "efficiency":
        stove = given("ε_PJ", _("バイオマスストーブの効率"), settings.stove_efficiency, "%")
        return step(
            "Q_fuel,BL", label, _fuel_heat(run, span) * (stove / standard), "GJ", clause=_("5.(2) 式6")
        )
    if settings.method == "heat":
        useful, clause = _heat_output(run, span), _("5.(2) 式1")
    else:
        useful, clause = _heat_after_losses(run, span), _("5.(2) 式3")
    return step("Q_fuel,BL", label, useful / standard, "GJ", clause=clause, rulings=[USEFUL_HEAT])


def dated(run: StoveRun, label: Label, span: Span) -> Label:
    """Tells apart the steps of the period's parts."""
    return label if span == run.period else _("%(label)s（%(span)s）") % {"label": label, "span": span}


def _fuel_heat(run: StoveRun, span: Span) -> Value:
    return biomass_heat(run, run.entries(StoveFuel, span), "F_fuel,PJ", "HV_fuel,PJ", span)


def _heat_output(run: StoveRun, span: Span) -> Term:
    heat = _gas_heat(run, run.entries(HeatOutput, span), "heat,PJ", _("加熱された空気"), span)
    return step("Q_heat,PJ", dated(run, _USEFUL_HEAT_LABEL, span), heat, "GJ", clause=_("5.(2) 式2"))


def _exhaust_loss(run: StoveRun, span: Span) -> Term:
    heat = _gas_heat(run, run.entries(ExhaustLoss, span), "ex,PJ", _("排気ガス"), span)
    return step("Q_ex,PJ", dated(run, _("事業実施後の損失熱量"), span), heat, "GJ", clause=_("5.(2) 式5"))


def _heat_after_losses(run: StoveRun, span: Span) -> Term:
    heat = _fuel_heat(run, span) - _exhaust_loss(run, span)
    return step("Q_fuel,PJ", dated(run, _USEFUL_HEAT_LABEL, span), heat, "GJ", clause=_("5.(2) 式4"))


def _gas_heat(run: StoveRun, entries: Sequence[GasHeat], subscript: str, gas: Label, span: Span) -> Value:
    """What heat meters read, plus F × ΔT × C × ρ × 10^-3 of the flows."""
    words = {"gas": gas}

    def heat_per_volume(entry: GasHeat) -> Value:
        return (
            given(f"ΔT_{subscript}", _("%(gas)sの温度差") % words, entry.delta_t, "K")
            * given(f"C_{subscript}", _("%(gas)sの比熱") % words, entry.specific_heat, "MJ/tK")
            * given(f"ρ_{subscript}", _("%(gas)sの密度") % words, entry.density, "t/m3")
        )

    flows = SumOfProducts[GasHeat](
        amount_heading=Heading(f"F_{subscript}", _("%(gas)sの量") % words, "m3"),
        amount=lambda entry: entry.volume.to("m3"),
        rate_key=lambda entry: (entry.delta_t, entry.specific_heat, entry.density),
        rate=heat_per_volume,
        product_heading=Heading("Q_流量", _("記録ごとの流量 × 温度差 × 比熱 × 密度"), "MJ"),
    )
    parts: list[Value] = []
    if metered := [entry for entry in entries if entry.method == "metered"]:
        label = _("熱量計で測った熱量")
        parts.append(
            run.summed("Q_計", label, metered, lambda entry: entry.amount.to("GJ"), "GJ", within=span)
        )
    if by_flow := [entry for entry in entries if entry.method == "flow"]:
        parts.append(flows.over(run, by_flow, span) / 1000)
    return total(parts)
