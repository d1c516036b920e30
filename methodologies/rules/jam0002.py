"""国内VER JAM0002: power from wind, water, sunlight or geothermal heat."""

from typing import Any

from methodologies.engine.dossier import Condition
from methodologies.engine.fields import Choice
from methodologies.engine.methodology import Methodology, SettingsStep
from methodologies.engine.problems import Invalid
from methodologies.engine.reading import Reading
from methodologies.engine.run import SHARED_BY_DAY, Outcome, Run
from methodologies.engine.text import _
from methodologies.engine.trace import step
from methodologies.rules.shared import jam_plan
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE
from methodologies.rules.shared.jam_generation import Generation, GenerationSettings, displaced_grid_emissions
from methodologies.rules.shared.jam_quick_estimate import RenewablePlant
from methodologies.rules.shared.jam_supply import GridElectricity
from methodologies.rules.shared.schemes import DOMESTIC_VER
from methodologies.rules.shared.stages import stage_field


class RenewableSource(Choice):
    """Offers biomass only to point whoever picks it to the right methodology."""

    def read(self, raw: Any, path: str, reading: Reading) -> str:
        if raw == "biomass":
            raise Invalid("ineligible", _("バイオマスによる発電には、方法論 jam0003 を使ってください。"))
        return super().read(raw, path, reading)


class RenewableSettings(GenerationSettings):
    ignored_keys = frozenset({"thinning_for_fuel"})

    source = RenewableSource(
        _("電源の種類"),
        {
            "wind": _("風力"),
            "hydro": _("水力"),
            "solar": _("太陽光"),
            "geothermal": _("地熱"),
            "biomass": _("バイオマス"),
        },
        hint=_("バイオマスによる発電は、この方法論ではなく JAM0003 の対象です。"),
    )


class AuxiliaryElectricity(GridElectricity):
    hint = _("発電設備の補機が使った電力です。発電量から差し引きます。")

    stage = stage_field("auxiliary")


def reduction(run: Run[RenewableSettings]) -> Outcome:
    baseline = displaced_grid_emissions(run)
    return Outcome(step("ER_y", _("排出削減量"), baseline, "tCO2", clause="4."), baseline)


METHODOLOGY = Methodology(
    id="jam0002",
    version="draft",
    title=_("再生可能エネルギーによる発電"),
    summary=_("風力、水力、太陽光、地熱の電気が、系統電力に代わることで減るCO2を算定します。"),
    official_text=_(
        "国内VER 方法論(案) JAM0002「再生可能エネルギー(バイオマス除く)による発電に関する方法論」"
    ),
    status=jam_plan.DRAFT_STATUS,
    scheme=DOMESTIC_VER,
    settings=RenewableSettings,
    settings_steps=(
        SettingsStep(
            "plant",
            _("発電設備と排出係数"),
            _("発電量から補機の消費を引き、系統電力の排出係数を掛けて算定します。"),
            ("source", "grid_factor", "grid_factor_source"),
        ),
    ),
    entry_kinds=(Generation, AuxiliaryElectricity),
    calculate=reduction,
    rulings=(SHARED_BY_DAY,),
    quick_estimates=(RenewablePlant,),
    conditions=(
        Condition(
            "renewable_plant",
            "1.",
            _("風力、水力、太陽光、地熱のいずれかで、発電設備を新設するか、今ある発電事業を続けますか。"),
            _("バイオマスによる発電には JAM0003 を使います。"),
            example=_("農業用水路に、出力50 kW の水力発電設備を新設する。"),
        ),
        jam_plan.ELIGIBILITY_PROVEN,
    ),
    parameters=jam_plan.GENERATION_PARAMETERS,
    evidence=(jam_plan.ELIGIBILITY_EVIDENCE, *jam_plan.PLANT_EVIDENCE, *CLOSING_EVIDENCE),
    notes=(jam_plan.CONSTRUCTION_NOTE,),
)
