"""The cap that keeps discarded heat from earning credits (余剰熱量への J-VER 発行の回避方法について)."""

from collections.abc import Sequence

from methodologies.engine.run import Run
from methodologies.engine.text import _
from methodologies.engine.trace import Term, Value, default, given, step
from methodologies.rules.jver_e002.entries import CapEntry, DemandHours, HeatDemand, ServiceOutput
from methodologies.rules.jver_e002.settings import Boiler, PelletSettings, Surplus
from methodologies.rules.shared.electricity import GJ_PER_MWH

_CLAUSES = {"demand": _("余剰熱量 方法1"), "history": _("余剰熱量 方法2"), "capacity": _("余剰熱量 方法3")}
_CONVERSION_SOURCE = _("方法論 E002 余剰熱量 方法3")


def heat_cap(run: Run[PelletSettings], name: str, boiler: Boiler) -> Term | None:
    surplus, words = boiler.surplus, {"boiler": name}
    recorded = [entry for entry in run.entries(CapEntry) if entry.boiler == name]
    used = [entry for entry in recorded if surplus and entry.surplus_method == surplus.method]
    if len(used) < len(recorded):
        message = _(
            "%(boiler)sには、余剰熱量の設定と合わない記録があります。その記録は上限の算定に使っていません。"
        )
        run.warn("cap_entries_unused", message % words, boiler.at("surplus"))
    if surplus is None:
        return None
    if not used:
        message = _("%(boiler)sには熱利用量の上限を求める記録がないため、上限を0として算定しました。")
        run.warn("cap_not_recorded", message % words, boiler.at("surplus"))
    assert surplus.method
    cap = {"demand": _by_demand, "history": _by_history, "capacity": _by_capacity}[surplus.method]
    label = _("熱利用量の上限値（%(boiler)s）") % words
    return step("CAP_熱,y", label, cap(run, surplus, used), "GJ", clause=_CLAUSES[surplus.method])


def _by_demand(run: Run[PelletSettings], surplus: Surplus, entries: Sequence[CapEntry]) -> Value:
    readings = [entry for entry in entries if isinstance(entry, HeatDemand)]
    return run.summed("HD_PJ,y", HeatDemand.label, readings, lambda entry: entry.amount.to("GJ"), "GJ")


def _by_history(run: Run[PelletSettings], surplus: Surplus, entries: Sequence[CapEntry]) -> Value:
    outputs = [entry for entry in entries if isinstance(entry, ServiceOutput)]
    heat_before = given("HD_BL,y", Surplus.heat_before.label, surplus.heat_before, "GJ")
    service_before = given("TP_BL,y", Surplus.service_before.label, surplus.service_before, "")
    service = run.summed("TP_PJ,y", _("実施後のサービス提供量"), outputs, lambda entry: entry.amount, "")
    return heat_before / service_before * service


def _by_capacity(run: Run[PelletSettings], surplus: Surplus, entries: Sequence[CapEntry]) -> Value:
    logged = [entry for entry in entries if isinstance(entry, DemandHours)]
    hours = run.summed("OH_PJ,y", DemandHours.label, logged, lambda entry: entry.hours.to("h"), "h")
    if surplus.capacity.fits("MW"):
        unit, conversion = "MW", default("k", _("変換係数"), GJ_PER_MWH, "GJ/MWh", source=_CONVERSION_SOURCE)
    else:
        unit, conversion = "t/h", default("k", _("変換係数"), "2.257", "GJ/t", source=_CONVERSION_SOURCE)
    return given("CAP_PJ,y", Surplus.capacity.label, surplus.capacity, unit) * hours * conversion
