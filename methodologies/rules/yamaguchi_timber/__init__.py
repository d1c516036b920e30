"""Yamaguchi: the CO2 fixed in the prefecture's timber that a building uses (clause 4)."""

from methodologies.engine.inputs import Settings
from methodologies.engine.methodology import Methodology
from methodologies.engine.text import _
from methodologies.rules.shared import trees, yamaguchi
from methodologies.rules.shared.schemes import YAMAGUCHI
from methodologies.rules.yamaguchi_timber import plan
from methodologies.rules.yamaguchi_timber.fixation import fixation
from methodologies.rules.yamaguchi_timber.inputs import TimberUse
from methodologies.rules.yamaguchi_timber.quick_estimate import TimberBuilding

METHODOLOGY = Methodology(
    id="yamaguchi-timber",
    version=yamaguchi.EDITION,
    title=_("県産木材利用によるCO2固定量"),
    summary=_("建築物に使った山口県産の木材が蓄えているCO2を算定します。"),
    official_text=_("山口県森林整備等CO2削減認証制度CO2量算定基準 4「県産木材利用によるCO2固定量」"),
    status=yamaguchi.EDITION_STATUS,
    scheme=YAMAGUCHI,
    settings=Settings,
    settings_steps=(),
    period_settings=(),
    entry_kinds=(TimberUse,),
    tables=(trees.TREE_SPECIES,),
    calculate=fixation,
    rounding=yamaguchi.HUNDREDTHS,
    rulings=(trees.BEECH_DENSITY,),
    quick_estimates=(TimberBuilding,),
    conditions=plan.CONDITIONS,
    parameters=plan.PARAMETERS,
    evidence=plan.EVIDENCE,
    notes=(yamaguchi.REVIEW_NOTE,),
)
