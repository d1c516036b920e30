"""国内クレジット 004-B: new biomass stoves."""

from methodologies.engine.methodology import Methodology
from methodologies.engine.run import SHARED_BY_DAY
from methodologies.engine.text import _
from methodologies.rules.dcs_004b import inputs, plan
from methodologies.rules.dcs_004b.heat import USEFUL_HEAT
from methodologies.rules.dcs_004b.quick_estimate import NewStove
from methodologies.rules.dcs_004b.reduction import reduction
from methodologies.rules.shared.fuels import JVER_FUELS, JVER_TABLE_SERVES
from methodologies.rules.shared.schemes import DOMESTIC_CREDIT

METHODOLOGY = Methodology(
    id="dcs-004b",
    version="undated",
    title=_("バイオマスを燃料とするストーブの新設"),
    summary=_("標準的な暖房機器の代わりに、ペレットや薪のストーブを新設することで減るCO2を算定します。"),
    official_text=_("国内クレジット制度 方法論番号 004-B「バイオマス燃料とするストーブの新設」"),
    status=_("版番号と日付の記載がない方法論の本文に基づいています。"),
    scheme=DOMESTIC_CREDIT,
    settings=inputs.StoveSettings,
    settings_steps=plan.SETTINGS_STEPS,
    period_settings=("heat_value", "stove_efficiency", "grid_factor", "grid_factor_source"),
    entry_kinds=(inputs.StoveFuel, inputs.HeatOutput, inputs.ExhaustLoss, inputs.Leakage),
    tables=(JVER_FUELS,),
    calculate=reduction,
    rulings=(USEFUL_HEAT, JVER_TABLE_SERVES, SHARED_BY_DAY),
    quick_estimates=(NewStove,),
    conditions=plan.CONDITIONS,
    parameters=plan.PARAMETERS,
    evidence=plan.EVIDENCE,
    sections=plan.SECTIONS,
    notes=plan.NOTES,
    estimate_must_reduce=True,
)
