"""J-VER E007: firewood in stoves."""

from methodologies.engine.methodology import Methodology
from methodologies.engine.run import SHARED_BY_DAY
from methodologies.engine.text import _
from methodologies.rules.jver_e007 import inputs, plan
from methodologies.rules.jver_e007.firewood import STOCKED_SPECIES
from methodologies.rules.jver_e007.quick_estimate import SoldFirewood
from methodologies.rules.jver_e007.reduction import reduction
from methodologies.rules.shared.fuels import JVER_FUELS, YEARLY_RATE
from methodologies.rules.shared.schemes import JVER
from methodologies.rules.shared.stages import COUNTED_WHOLE
from methodologies.rules.shared.transport import JverTransport
from methodologies.rules.shared.vehicles import TON_KM_COEFFICIENTS, VEHICLE_ECONOMY

METHODOLOGY = Methodology(
    id="jver-e007",
    version="draft",
    title=_("薪ストーブにおける薪の使用"),
    summary=_("販売した国産の薪が、家庭などの灯油・ガス・電気の暖房に代わることで減るCO2を算定します。"),
    official_text=_("ポジティブリスト No.E00×、JEAM00×「薪ストーブにおける薪の使用に関する方法論」"),
    status=_("のちに E007 となった方法論の、番号が付く前の案に基づいています。"),
    scheme=JVER,
    settings=inputs.FirewoodSettings,
    settings_steps=plan.SETTINGS_STEPS,
    period_settings=("packages", "species", "stoves", "grid_factor", "grid_factor_source"),
    entry_kinds=(inputs.FirewoodSale, JverTransport, inputs.ProcessingFuel, inputs.ProcessingElectricity),
    participant=inputs.Household,
    consent_wording=plan.CONSENT_WORDING,
    tables=(JVER_FUELS, inputs.FIREWOOD_SPECIES, VEHICLE_ECONOMY),
    calculate=reduction,
    rulings=(STOCKED_SPECIES, SHARED_BY_DAY, COUNTED_WHOLE, YEARLY_RATE, TON_KM_COEFFICIENTS),
    quick_estimates=(SoldFirewood,),
    conditions=plan.CONDITIONS,
    parameters=plan.PARAMETERS,
    evidence=plan.EVIDENCE,
    notes=plan.NOTES,
)
