"""The reduction, and the project emissions that it is net of (clauses 4 and 6)."""

from collections.abc import Sequence

from methodologies.engine.run import Exclusion, Outcome, Run
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Operation, Ruling, Term, Value, step
from methodologies.rules.jver_e002 import cautions
from methodologies.rules.jver_e002.baseline import baseline_emissions
from methodologies.rules.jver_e002.entries import PelletFuelUse
from methodologies.rules.jver_e002.settings import PelletSettings
from methodologies.rules.shared import stages
from methodologies.rules.shared.electricity import ElectricityUse, electricity_emissions
from methodologies.rules.shared.fuels import (
    JVER_FUELS,
    JVER_TABLE_SERVES,
    FuelUse,
    fuel_emissions,
    require_measured_solids,
)
from methodologies.rules.shared.transport import Transport, counted_transport, transport_emissions

COUNTED_WHOLE = Ruling(
    stages.COUNTED_WHOLE.key,
    _(
        "プロジェクト排出量は入力された全量を差し引きます。未利用材の割合や出荷先の割合で減らすことはしません。"
    ),
)
FORKLIFT = Exclusion(
    "forklift",
    _("製造工場の中で使うフォークリフトの燃料です。"),
    _("方法論が算定しなくてよいとしている燃料です。算定に含めるには、記録のフォークリフトの印を外します。"),
)


def reduction(run: Run[PelletSettings]) -> Outcome:
    baseline, project = run.apart(baseline_emissions), _project_emissions(run)
    result = step("ER_y", _("排出削減量"), baseline - project, "tCO2", clause="4.")
    if _reads(result, JVER_FUELS.bundled.source):
        run.apply(JVER_TABLE_SERVES)
    cautions.warn(run, result)
    return Outcome(result, baseline, project)


def _project_emissions(run: Run[PelletSettings]) -> Term:
    trips, burnt = counted_transport(run), []
    for entry in run.entries(PelletFuelUse):
        if entry.forklift:
            run.exclude(entry, FORKLIFT)
        else:
            burnt.append(entry)
    require_measured_solids(run, [*trips, *burnt])
    emitted = (
        _transport(run, trips)
        + _energy_use(run, burnt, "processing", "製", _("ペレットの製造"), clause="6.2")
        + _energy_use(run, burnt, "auxiliary", "補", _("ボイラー等の補助"), clause="6.3")
    )
    rulings = [COUNTED_WHOLE] if emitted.amount else []
    return step("PE_y", _("プロジェクト排出量"), emitted, "tCO2", clause="4.", rulings=rulings)


def _transport(run: Run[PelletSettings], trips: Sequence[Transport]) -> Term:
    def of_cargo(cargo: str, subscript: str, label: Label, clause: str) -> Term:
        carried = [trip for trip in trips if trip.cargo == cargo]
        return transport_emissions(run, carried, subscript, label, clause=clause, heat_symbol="CV")

    wood = of_cargo("feedstock", "運,材,化,y", _("未利用材の運搬による排出量"), "6.1.1")
    pellets = of_cargo("product", "運,木,化,y", _("ペレットの運搬による排出量"), "6.1.2")
    return step("PE_運,材,y", _("運搬による排出量"), wood + pellets, "tCO2", clause="6.1")


def _energy_use(
    run: Run[PelletSettings], burnt: Sequence[FuelUse], stage: str, subscript: str, use: Label, *, clause: str
) -> Term:
    words = {"use": use}
    fuel = fuel_emissions(
        run,
        [entry for entry in burnt if entry.stage == stage],
        f"{subscript},化,y",
        _("%(use)sに使った化石燃料の排出量") % words,
        clause=f"{clause}.1",
        heat_symbol="CV",
    )
    power = electricity_emissions(
        run,
        [entry for entry in run.entries(ElectricityUse) if entry.stage == stage],
        f"{subscript},電,y",
        _("%(use)sに使った電力の排出量") % words,
        clause=f"{clause}.2",
    )
    label = _("%(use)sに使った燃料と電力の排出量") % words
    return step(f"PE_{subscript},y", label, fuel + power, "tCO2", clause=clause)


def _reads(value: Value | None, source: str) -> bool:
    """Whether a default value from `source` went into `value`."""
    if isinstance(value, Operation):
        return any(_reads(operand, source) for operand in value.operands)
    if isinstance(value, Term):
        return value.source == source if value.origin == "default" else _reads(value.formula, source)
    return False
