"""What JAM0001 and JAM0003 deduct for supplying the biomass: harvest, transport and processing (clause 4)."""

from methodologies.engine.defaults import DefaultTable
from methodologies.engine.fields import Flag
from methodologies.engine.inputs import Settings
from methodologies.engine.reading import Reading
from methodologies.engine.run import SHARED_BY_DAY, Exclusion, Outcome, Run
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, step, total
from methodologies.rules.shared.electricity import ElectricityUse, electricity_emissions
from methodologies.rules.shared.field_variants import variant
from methodologies.rules.shared.fuels import FuelRow, FuelUse, fuel_emissions
from methodologies.rules.shared.transport import Transport, transport_emissions
from methodologies.rules.shared.vehicles import TON_KM_COEFFICIENTS, VEHICLE_ECONOMY

JAM_FUELS = DefaultTable("fuels_ver2008", _("化石燃料の単位発熱量と排出係数（国内VER）"), FuelRow)
SUPPLY_TABLES = (JAM_FUELS, VEHICLE_ECONOMY)

JVER_TRANSPORT_METHODS = Ruling(
    "jver_transport_methods",
    _(
        "方法論は運搬の燃料を推計する方法を細かく定めていないため、燃費のデフォルト値、トンキロによる方法、補正係数は J-VER 方法論のものを使います。"
    ),
)
SUPPLY_RULINGS = (JVER_TRANSPORT_METHODS, TON_KM_COEFFICIENTS, SHARED_BY_DAY)
_HEAT_SYMBOL = "NCV"
_METHODS_OF_THE_TEXT = ("fuel", "own_economy")

HARVEST_NOT_FOR_FUEL = Exclusion(
    "harvest_not_for_fuel",
    _("燃料にすることが主な目的ではない切り出しのため、排出量に数えません。"),
    _("燃料にするために新たに切り出しているなら、計画で「燃料にするために間伐材を切り出す」を選びます。"),
)


class SupplySettings(Settings):
    thinning_for_fuel = Flag(
        _("燃料にするために間伐材を切り出す"),
        default=True,
        hint=_(
            "間伐材を使わない場合や、燃料にすることが切り出しの主な目的でない場合は外します。外すと、切り出しの燃料は差し引きません。"
        ),
    )


class GridElectricity(ElectricityUse):
    """The JAM formulas know no factor but the grid's."""

    emission_factor = variant(
        ElectricityUse.emission_factor,
        hint=_("この方法論は系統電力の排出係数だけを使います。空欄のままにしてください。"),
    )

    def check(self, reading: Reading) -> None:
        super().check(reading)
        if self.emission_factor:
            message = _(
                "この方法論では、電力はすべて系統電力の排出係数で算定します。個別の排出係数は使えません。"
            )
            reading.report("ineligible", self.at("emission_factor"), message)


class BiomassTransport(Transport):
    hint = _("バイオマスの収集と運搬です。同じ都道府県の中の運搬も算定します。")

    # The JAM formulas do not tell feedstock from product.
    cargo = variant(Transport.cargo).optional()  # type: ignore[assignment]


def net_reduction(baseline: Term, emissions: list[Term]) -> Outcome:
    project = step("PE_y", _("プロジェクト排出量"), total(emissions), "tCO2", clause="4.")
    return Outcome(step("ER_y", _("排出削減量"), baseline - project, "tCO2", clause="4."), baseline, project)


def fuel_uses(run: Run[Settings], stage: str) -> list[FuelUse]:
    return [entry for entry in run.entries(FuelUse) if entry.stage == stage]


def burnt(run: Run[Settings], uses: list[FuelUse], subscript: str, label: Label) -> Term:
    return fuel_emissions(run, uses, subscript, label, clause="4.", heat_symbol=_HEAT_SYMBOL)


def supply_emissions(run: Run[SupplySettings]) -> list[Term]:
    """PE_切,化, PE_運,化, PE_事,化 and PE_事,電."""
    trips = run.entries(Transport)
    borrowed = (
        [JVER_TRANSPORT_METHODS] if any(trip.method not in _METHODS_OF_THE_TEXT for trip in trips) else []
    )
    fuel = fuel_uses(run, "processing")
    power = [entry for entry in run.entries(ElectricityUse) if entry.stage == "processing"]
    return [
        burnt(run, _counted_harvest(run), "切,化,y", _("間伐材の切り出しによる排出量")),
        transport_emissions(
            run,
            trips,
            "運,化,y",
            _("バイオマスの運搬による排出量"),
            clause="4.",
            rulings=borrowed,
            heat_symbol=_HEAT_SYMBOL,
        ),
        burnt(run, fuel, "事,化,y", _("事前処理に使った化石燃料の排出量")),
        electricity_emissions(run, power, "事,電,y", _("事前処理に使った電力の排出量"), clause="4."),
    ]


def _counted_harvest(run: Run[SupplySettings]) -> list[FuelUse]:
    harvest = fuel_uses(run, "harvest")
    if run.settings.thinning_for_fuel:
        return harvest
    for entry in harvest:
        run.exclude(entry, HARVEST_NOT_FOR_FUEL)
    return []
