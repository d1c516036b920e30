"""The reduction, and the project emissions that it is net of (clauses 4 and 6)."""

from methodologies.engine.run import Outcome, Run
from methodologies.engine.text import _
from methodologies.engine.trace import Term, step
from methodologies.rules.jver_e007.baseline import baseline_emissions
from methodologies.rules.jver_e007.inputs import FirewoodSettings
from methodologies.rules.shared.electricity import ElectricityUse, electricity_emissions
from methodologies.rules.shared.fuels import FuelUse, fuel_emissions, require_measured_solids
from methodologies.rules.shared.stages import COUNTED_WHOLE
from methodologies.rules.shared.transport import Transport, counted_transport, transport_emissions


def reduction(run: Run[FirewoodSettings]) -> Outcome:
    baseline = run.apart(baseline_emissions)
    trips, fuel_uses = counted_transport(run), run.entries(FuelUse)
    require_measured_solids(run, [*trips, *fuel_uses])
    emitted = _transport(run, trips) + _processing(run, fuel_uses)
    rulings = [COUNTED_WHOLE] if emitted.amount else []
    project = step("PE_y", _("プロジェクト排出量"), emitted, "tCO2", clause="6.", rulings=rulings)
    return Outcome(step("ER_y", _("排出削減量"), baseline - project, "tCO2", clause="4."), baseline, project)


def _transport(run: Run[FirewoodSettings], trips: list[Transport]) -> Term:
    timber = [trip for trip in trips if trip.cargo == "feedstock"]
    firewood = [trip for trip in trips if trip.cargo == "product"]
    inbound = transport_emissions(run, timber, "運,材,y", _("国産材の運搬による排出量"), clause="6.1.1")
    outbound = transport_emissions(run, firewood, "運,薪,y", _("薪の運搬による排出量"), clause="6.1.2")
    return step("PE_運,化,y", _("運搬による排出量"), inbound + outbound, "tCO2", clause="6.1")


def _processing(run: Run[FirewoodSettings], fuel_uses: list[FuelUse]) -> Term:
    fuel = fuel_emissions(run, fuel_uses, "加,化,y", _("加工に使った化石燃料の排出量"), clause="6.2.1")
    power_uses = run.entries(ElectricityUse)
    power = electricity_emissions(run, power_uses, "加,電,y", _("加工に使った電力の排出量"), clause="6.2.2")
    return step("PE_加,y", _("薪の加工による排出量"), fuel + power, "tCO2", clause="6.2")
