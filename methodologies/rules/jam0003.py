"""国内VER JAM0003: power from biomass."""

from methodologies.engine.dossier import Condition, EvidenceItem, Frequency, Parameter
from methodologies.engine.methodology import Methodology, SettingsStep
from methodologies.engine.run import Outcome, Run
from methodologies.engine.text import _
from methodologies.rules.shared import jam_plan, jam_supply
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE
from methodologies.rules.shared.fuels import FuelUse
from methodologies.rules.shared.jam_generation import Generation, GenerationSettings, displaced_grid_emissions
from methodologies.rules.shared.jam_quick_estimate import BiomassPlant
from methodologies.rules.shared.schemes import DOMESTIC_VER
from methodologies.rules.shared.stages import expects_stage, stage_field


class PlantSettings(GenerationSettings, jam_supply.SupplySettings):
    pass


class PlantFuel(FuelUse):
    hint = _("間伐材の切り出し、破砕などの事前処理、発電所での助燃や混焼に使った化石燃料です。")

    stage = stage_field("harvest", "processing", "auxiliary")


class PlantElectricity(jam_supply.GridElectricity):
    hint = _("破砕などの事前処理や、発電設備の補機に使った電力です。補機の分は発電量から差し引きます。")

    stage = stage_field("processing", "auxiliary")


def reduction(run: Run[PlantSettings]) -> Outcome:
    baseline = displaced_grid_emissions(run)
    cofired = jam_supply.fuel_uses(run, "auxiliary")
    support = jam_supply.burnt(run, cofired, "助,化,y", _("助燃材の化石燃料による排出量"))
    return jam_supply.net_reduction(baseline, [support, *jam_supply.supply_emissions(run)])


METHODOLOGY = Methodology(
    id="jam0003",
    version="draft",
    title=_("バイオマスによる発電"),
    summary=_("バイオマスで発電した電気が、系統電力に代わることで減るCO2を算定します。"),
    official_text=_("国内VER 方法論(案) JAM0003「バイオマスによる発電に関する方法論」"),
    status=jam_plan.DRAFT_STATUS,
    scheme=DOMESTIC_VER,
    settings=PlantSettings,
    settings_steps=(
        SettingsStep(
            "plant",
            _("排出係数と切り出し"),
            _(
                "補機の分を除いた発電量に系統電力の排出係数を掛け、助燃材とバイオマスの用意で出るCO2を差し引きます。"
            ),
            ("grid_factor", "grid_factor_source", "thinning_for_fuel"),
        ),
    ),
    entry_kinds=(Generation, jam_supply.BiomassTransport, PlantFuel, PlantElectricity),
    tables=jam_supply.SUPPLY_TABLES,
    calculate=reduction,
    rulings=jam_supply.SUPPLY_RULINGS,
    quick_estimates=(BiomassPlant,),
    conditions=(
        Condition(
            "biomass_plant",
            "1.",
            _("バイオマスの発電設備を新設するか、今あるバイオマス発電の事業を続けますか。"),
            _("化石燃料と混ぜて燃やす発電も含みます。その化石燃料は助燃材として記録します。"),
            example=_("製材所の端材を燃やす、出力500 kW の発電設備を新設する。"),
        ),
        jam_plan.ELIGIBILITY_PROVEN,
    ),
    parameters=(
        *jam_plan.GENERATION_PARAMETERS,
        Parameter(
            "auxiliary_fuel",
            "FC_助,化,y",
            _("助燃材として使う化石燃料の量"),
            "l, kg, m3",
            _("重量計や流量計で測る。"),
            Frequency.UNSPECIFIED,
            applies=expects_stage(FuelUse, "auxiliary"),
        ),
        *jam_plan.SUPPLY_PARAMETERS,
    ),
    evidence=(
        jam_plan.ELIGIBILITY_EVIDENCE,
        *jam_plan.PLANT_EVIDENCE,
        EvidenceItem(
            "biomass",
            _("資料4"),
            _("バイオマスの種類と調達先がわかる書類"),
            _("間伐材なら、切り出しの目的がわかるものも添えます（Q3）。"),
        ),
        *CLOSING_EVIDENCE,
    ),
    notes=(jam_plan.CONSTRUCTION_NOTE, jam_plan.BIOMASS_CO2_NOTE),
)
