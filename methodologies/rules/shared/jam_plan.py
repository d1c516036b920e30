"""The parts of a plan that the three JAM methodologies have in common."""

from methodologies.engine.dossier import Condition, EvidenceItem, Frequency, Note, Parameter
from methodologies.engine.text import _
from methodologies.rules.shared.electricity import ElectricityUse
from methodologies.rules.shared.fuels import FuelUse
from methodologies.rules.shared.jam_generation import Generation
from methodologies.rules.shared.stages import expects_stage
from methodologies.rules.shared.transport import Transport

DRAFT_STATUS = _("確定した方法論ではなく、「国内VER 方法論(案)」に収められた案に基づいています。")

ELIGIBILITY_PROVEN = Condition(
    "eligibility_proven",
    "1.",
    _("プロジェクトの適格性を証明できますか。"),
    _(
        "方法論は証明を求めていますが、その基準は載せていません。どの基準をどう満たすかを説明に書いてください。"
    ),
    example=_("法令で義務づけられた事業ではなく、採算も低いことを収支の見積書で示す。"),
)
ELIGIBILITY_EVIDENCE = EvidenceItem(
    "eligibility", _("資料1"), _("プロジェクトの適格性を示す資料"), _("適格性の説明の根拠となるもの（1.）。")
)
PLANT_EVIDENCE = (
    EvidenceItem(
        "plant",
        _("資料2"),
        _("発電設備の仕様がわかる書類"),
        _("電源の種類、出力、運転を始めた時期がわかるもの（1.）。"),
    ),
    EvidenceItem(
        "meters",
        _("資料3"),
        _("電力量計の位置がわかる単線結線図"),
        _("発電量と補機の消費をどこで測るかを示します（5.）。"),
    ),
)


_FROM_SLIPS = _("使った量を測るか、燃料の購入伝票から見積もる。")

SUPPLY_PARAMETERS = (
    Parameter(
        "harvest_fuel",
        "FC_切,化,y",
        _("間伐材の切り出しに使う化石燃料の量"),
        "l, kg",
        _FROM_SLIPS,
        Frequency.UNSPECIFIED,
        applies=lambda answers: answers.reading.setting("thinning_for_fuel") is True,
    ),
    Parameter(
        "transport_fuel",
        "FC_運,化,y",
        _("バイオマスの運搬に使う化石燃料の量"),
        "l",
        _("給油量を記録するか、距離、回数、車両の燃費から見積もる。"),
        Frequency.UNSPECIFIED,
        applies=lambda answers: answers.expects(Transport),
    ),
    Parameter(
        "processing_fuel",
        "FC_事,化,y",
        _("事前処理に使う化石燃料の量"),
        "l, kg, m3",
        _FROM_SLIPS,
        Frequency.UNSPECIFIED,
        applies=expects_stage(FuelUse, "processing"),
    ),
    Parameter(
        "processing_electricity",
        "EC_事,電,y",
        _("事前処理に使う電力の量"),
        "MWh",
        _("電力量計を読むか、設備の消費電力に稼働時間を掛けて見積もる。"),
        Frequency.UNSPECIFIED,
        applies=expects_stage(ElectricityUse, "processing"),
    ),
)

GENERATION_PARAMETERS = (
    Parameter(
        "generation", "EG_y", _("発電量"), "MWh", _("電力量計を読む。"), Frequency.UNSPECIFIED, Generation
    ),
    Parameter(
        "auxiliary_electricity",
        "EC_補,y",
        _("補機の電力消費量"),
        "MWh",
        _("電力量計を読むか、補機の容量に発電機の運転時間を掛けて見積もる。"),
        Frequency.UNSPECIFIED,
    ),
)

BIOMASS_CO2_NOTE = Note(
    _("バイオマスの燃焼"),
    _("バイオマスを燃やして出るCO2は、育つ間に吸収した分とつり合うものとして、排出量に数えません（Q2）。"),
)
CONSTRUCTION_NOTE = Note(_("発電所の建設"), _("発電所を建てるときに出るCO2は、排出量に数えません（Q1）。"))
