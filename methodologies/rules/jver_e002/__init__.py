"""J-VER E002: wood pellets in place of fossil fuel in boilers."""

from methodologies.engine.methodology import Methodology
from methodologies.engine.run import SHARED_BY_DAY
from methodologies.engine.text import _
from methodologies.rules.jver_e002 import entries, evidence, monitoring, plan
from methodologies.rules.jver_e002.additionality import ADDITIONALITY_SECTION
from methodologies.rules.jver_e002.answers import FEEDSTOCK_SECTION, LAWS_SECTION
from methodologies.rules.jver_e002.baseline import SHARE_OF_METERED_HEAT
from methodologies.rules.jver_e002.feedstock import WASTE_NOT_TOLERATED
from methodologies.rules.jver_e002.letter import UNUSED_WOOD_LETTER
from methodologies.rules.jver_e002.pellets import MONITORING_YEARS, SAME_DAY_ANALYSES
from methodologies.rules.jver_e002.quick_estimate import PelletBoiler
from methodologies.rules.jver_e002.reduction import COUNTED_WHOLE, reduction
from methodologies.rules.jver_e002.replaced import LHV_RATIO
from methodologies.rules.jver_e002.settings import PelletSettings
from methodologies.rules.shared.fuels import JVER_FUELS, JVER_TABLE_SERVES, YEARLY_RATE
from methodologies.rules.shared.schemes import JVER
from methodologies.rules.shared.transport import JverTransport
from methodologies.rules.shared.vehicles import TON_KM_COEFFICIENTS, VEHICLE_ECONOMY

METHODOLOGY = Methodology(
    id="jver-e002",
    version="7.1",
    title=_("化石燃料から木質ペレットへのボイラー等の燃料代替"),
    summary=_(
        "ボイラーや加温機の燃料を、重油やガスから国産の未利用材のペレットに替えて減るCO2を算定します。"
    ),
    official_text=_("方法論 No.E002 Ver.7.1「化石燃料から木質ペレットへのボイラー等の燃料代替」"),
    status=_("2011年10月25日改訂の Ver.7.1 に基づいています。それより前の版では算定できません。"),
    scheme=JVER,
    settings=PelletSettings,
    settings_steps=plan.SETTINGS_STEPS,
    # The boilers hold monitored values: measured efficiencies, and analyses of a replaced solid fuel.
    period_settings=(
        "boilers",
        "all_feedstock_unused",
        "disaster_exception",
        "grid_factor",
        "grid_factor_source",
    ),
    entry_kinds=(
        entries.PelletUse,
        entries.PelletAnalysis,
        entries.HeatOutput,
        entries.Feedstock,
        entries.HeatDemand,
        entries.ServiceOutput,
        entries.DemandHours,
        JverTransport,
        entries.PelletFuelUse,
        entries.PelletElectricityUse,
    ),
    tables=(JVER_FUELS, VEHICLE_ECONOMY),
    calculate=reduction,
    rulings=(
        JVER_TABLE_SERVES,
        SHARE_OF_METERED_HEAT,
        LHV_RATIO,
        MONITORING_YEARS,
        SAME_DAY_ANALYSES,
        WASTE_NOT_TOLERATED,
        SHARED_BY_DAY,
        COUNTED_WHOLE,
        YEARLY_RATE,
        TON_KM_COEFFICIENTS,
    ),
    quick_estimates=(PelletBoiler,),
    conditions=plan.CONDITIONS,
    parameters=monitoring.PARAMETERS,
    evidence=evidence.EVIDENCE,
    evidence_source=evidence.SOURCE,
    sections=(FEEDSTOCK_SECTION, ADDITIONALITY_SECTION, LAWS_SECTION),
    letters=(UNUSED_WOOD_LETTER,),
    notes=plan.NOTES,
)
