"""The emissions of the fossil fuel that the boilers' useful heat displaced (clause 5)."""

from methodologies.engine.quantities import Quantity
from methodologies.engine.run import Exclusion, Run
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, default, given, minimum, step, total
from methodologies.rules.jver_e002.entries import HeatEntry, HeatOutput, PelletUse
from methodologies.rules.jver_e002.feedstock import unused_share
from methodologies.rules.jver_e002.heating_value import WOOD_LHV_RATIO
from methodologies.rules.jver_e002.pellets import pellet_heat
from methodologies.rules.jver_e002.replaced import FuelMix
from methodologies.rules.jver_e002.settings import Boiler, PelletSettings
from methodologies.rules.jver_e002.surplus import heat_cap

SHARE_OF_METERED_HEAT = Ruling(
    "unused_share_of_metered_heat",
    _("生成した熱量を測る方法の式には未利用材の割合がありませんが、条件2に従ってこの方法にも掛けます。"),
)
OTHER_METHOD = Exclusion(
    "other_method",
    _("このボイラー等で選んだ「熱量の求め方」では使わない記録です。"),
    _(
        "同じ熱を二重に数えないための除外です。この記録で算定するには、ボイラー等の「熱量の求め方」を変えます。"
    ),
)


def baseline_emissions(run: Run[PelletSettings]) -> Term:
    share = unused_share(run)
    boilers = run.settings.boilers
    for entry in run.entries(HeatEntry):
        if entry.heat_method != boilers[entry.boiler].method:
            run.exclude(entry, OTHER_METHOD)
    displaced = [_displaced(run, name, boiler, share) for name, boiler in boilers.items()]
    return step("BE_木,化,y", _("ベースライン排出量"), total(displaced), "tCO2", clause="5.")


def _displaced(run: Run[PelletSettings], name: str, boiler: Boiler, share: Term) -> Term:
    words = {"boiler": name}
    heat = _generated_heat(run, name, boiler)
    if cap := heat_cap(run, name, boiler):
        label = _("余剰分を除いた熱量（%(boiler)s）") % words
        heat = step("HU_ボ,y", label, minimum([heat, cap]), "GJ", clause="5.")
    fuels = FuelMix(run, name, boiler.replaced, boiler.replaced_rule)
    emissions = share * heat * fuels.factor() / _baseline_efficiency(run, name, boiler, fuels)
    rulings = [SHARE_OF_METERED_HEAT] if boiler.method == "heat" and share.amount < 1 else []
    label = _("代替した化石燃料の排出量（%(boiler)s）") % words
    return step(f"BE_{name}", label, emissions, "tCO2", clause="5.", rulings=rulings)


def _generated_heat(run: Run[PelletSettings], name: str, boiler: Boiler) -> Term:
    label = _("生成した熱量（%(boiler)s）") % {"boiler": name}
    if boiler.method == "heat":
        readings = [entry for entry in run.entries(HeatOutput) if entry.boiler == name]
        return run.summed("HG_ボ,y", label, readings, lambda entry: entry.amount.to("GJ"), "GJ")
    uses = [entry for entry in run.entries(PelletUse) if entry.boiler == name]
    heat = pellet_heat(run, name, uses) * _project_efficiency(run, name, boiler)
    return step("HG_ボ,y", label, heat, "GJ", clause="5.")


def _project_efficiency(run: Run[PelletSettings], name: str, boiler: Boiler) -> Term:
    label = _("ボイラー等の効率（%(boiler)s）") % {"boiler": name}
    source = _("実測値") if boiler.efficiency_source == "measured" else _("カタログ値")
    ratio = WOOD_LHV_RATIO if boiler.efficiency_basis == "lhv" else None
    efficiency = _on_hhv("η_PJ", label, boiler.efficiency, ratio, source)
    _warn_if_impossible(run, efficiency, boiler.at("efficiency"))
    return efficiency


def _baseline_efficiency(run: Run[PelletSettings], name: str, boiler: Boiler, fuels: FuelMix) -> Term:
    label = _("代替される設備の効率（%(boiler)s）") % {"boiler": name}
    if boiler.baseline_efficiency is None:
        return default("η_BL", label, 100, "%", source=_("方法論 E002 5. のデフォルト値"))
    ratio = fuels.lhv_ratio() if boiler.baseline_efficiency_basis == "lhv" else None
    efficiency = _on_hhv("η_BL", label, boiler.baseline_efficiency, ratio)
    _warn_if_impossible(run, efficiency, boiler.at("baseline_efficiency"))
    return efficiency


def _on_hhv(symbol: str, label: Label, stated: Quantity, lhv_ratio: Term | None, source: Label = "") -> Term:
    if lhv_ratio is None:
        return given(symbol, label, stated, "%", source=source)
    on_lhv = given(f"{symbol},低位", _("低位発熱量基準の効率"), stated, "%", source=source)
    return step(symbol, label, on_lhv * lhv_ratio, "%", clause="5.")


def _warn_if_impossible(run: Run[PelletSettings], efficiency: Term, field: str) -> None:
    if efficiency.amount > 1:
        message = _("%(label)sは、高位発熱量基準に直しても100%%を超えます。値を確かめてください。")
        run.warn("efficiency_above_100", message % {"label": efficiency.label}, field)
