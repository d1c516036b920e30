"""Yamaguchi: the CO2 that planting and tending forests absorbs."""

from methodologies.engine.methodology import Methodology
from methodologies.engine.text import _
from methodologies.rules.shared import trees, yamaguchi
from methodologies.rules.shared.schemes import YAMAGUCHI
from methodologies.rules.yamaguchi_forest import inputs, plan
from methodologies.rules.yamaguchi_forest.absorption import YEARS_NEED_EVIDENCE, absorption
from methodologies.rules.yamaguchi_forest.growth import GROWTH_STEP, YOUNG_GROWTH
from methodologies.rules.yamaguchi_forest.quick_estimate import TendedForest
from methodologies.rules.yamaguchi_forest.stands import claimed_stands

METHODOLOGY = Methodology(
    id="yamaguchi-forest",
    version=yamaguchi.EDITION,
    title=_("森林整備活動によるCO2吸収量"),
    summary=_("植栽や間伐などを行った山口県内の森林が、算定期間に吸収するCO2を算定します。"),
    official_text=_("山口県森林整備等CO2削減認証制度CO2量算定基準 2「森林整備活動によるCO2吸収量」"),
    status=yamaguchi.EDITION_STATUS,
    scheme=YAMAGUCHI,
    settings=inputs.ForestSettings,
    settings_steps=plan.SETTINGS_STEPS,
    period_settings=(),
    entry_kinds=(inputs.ForestWork,),
    tables=(trees.TREE_SPECIES, inputs.YIELD_TABLE),
    calculate=absorption,
    rounding=yamaguchi.HUNDREDTHS,
    rulings=(YOUNG_GROWTH, GROWTH_STEP, YEARS_NEED_EVIDENCE, trees.BEECH_DENSITY),
    claims=claimed_stands,
    quick_estimates=(TendedForest,),
    conditions=plan.CONDITIONS,
    parameters=plan.PARAMETERS,
    evidence=plan.EVIDENCE,
    notes=plan.NOTES,
)
