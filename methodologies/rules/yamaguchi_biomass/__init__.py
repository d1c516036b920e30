"""Yamaguchi: forest biomass in boilers and stoves."""

from methodologies.engine.methodology import Methodology
from methodologies.engine.run import SHARED_BY_DAY
from methodologies.engine.text import _
from methodologies.rules.shared import yamaguchi
from methodologies.rules.shared.schemes import YAMAGUCHI
from methodologies.rules.yamaguchi_biomass import inputs, plan
from methodologies.rules.yamaguchi_biomass.quick_estimate import Boiler, PelletStove
from methodologies.rules.yamaguchi_biomass.reduction import reduction

METHODOLOGY = Methodology(
    id="yamaguchi-biomass",
    version=yamaguchi.EDITION,
    title=_("森林バイオマス利用によるCO2排出削減量"),
    summary=_(
        "山口県産のチップやペレットが、ボイラーやストーブの化石燃料に代わることで減るCO2を算定します。"
    ),
    official_text=_(
        "山口県森林整備等CO2削減認証制度CO2量算定基準 3「森林バイオマス利用によるCO2排出削減量」"
    ),
    status=yamaguchi.EDITION_STATUS,
    scheme=YAMAGUCHI,
    settings=inputs.HeaterSettings,
    settings_steps=plan.SETTINGS_STEPS,
    entry_kinds=(inputs.ForestBiomass, inputs.FossilFuel, inputs.Electricity),
    tables=(inputs.YAMAGUCHI_FUELS,),
    calculate=reduction,
    rounding=yamaguchi.HUNDREDTHS,
    rulings=(SHARED_BY_DAY,),
    quick_estimates=(Boiler, PelletStove),
    conditions=plan.CONDITIONS,
    parameters=plan.PARAMETERS,
    evidence=plan.EVIDENCE,
    notes=plan.NOTES,
)
