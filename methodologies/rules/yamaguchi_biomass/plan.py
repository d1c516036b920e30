"""What the plan of a forest biomass project asks, monitors and attaches."""

from methodologies.engine.dossier import Answers, Condition, EvidenceItem, Frequency, Note, Parameter
from methodologies.engine.methodology import SettingsStep
from methodologies.engine.text import _
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE
from methodologies.rules.shared.yamaguchi import REVIEW_NOTE
from methodologies.rules.yamaguchi_biomass.inputs import Electricity, ForestBiomass, FossilFuel

SETTINGS_STEPS = (
    SettingsStep(
        "equipment",
        _("機器と燃料"),
        _("バイオマスを燃やす機器と、それまで使っていた機器や燃料を入力します。"),
        ("equipment", "efficiency", "replaced_fuel", "old_equipment", "old_efficiency"),
    ),
    SettingsStep(
        "electricity",
        _("電力"),
        _("燃料の製造や機器の運転に電気を使う場合は、電力の排出係数が必要です。"),
        ("grid_factor", "grid_factor_source"),
    ),
)

CONDITIONS = (
    Condition(
        "local_biomass",
        "3(1)",
        _("燃料は、山口県内産の森林バイオマス（チップかペレット）ですか。"),
        _("県外産の燃料は算定に入りません。"),
        example=_("県内の間伐材のチップを、森林組合から仕入れる。"),
    ),
    Condition(
        "replaces_fossil_fuel",
        "3(2)⑤⑦",
        _("化石燃料のボイラーやストーブの代わりに使いますか。"),
        _("新設の場合は、バイオマスにしなければ使っていたと考えられる機器を説明に書いてください。"),
        example=_("これまで使っていた灯油のボイラーを、チップボイラーに入れ替える。"),
    ),
)


def _expects_chips(answers: Answers) -> bool:
    return any(row.get("form") == "chip" for row in answers.estimate)


def _states_an_efficiency(answers: Answers) -> bool:
    return any(answers.reading.setting(key) for key in ("efficiency", "old_efficiency"))


_FROM_SLIPS = _("算定基準に測り方の定めはない。伝票や計量の記録から集計する。")

PARAMETERS = (
    Parameter(
        "biomass_use", "W", _("森林バイオマス使用量"), "t", _FROM_SLIPS, Frequency.UNSPECIFIED, ForestBiomass
    ),
    Parameter(
        "moisture",
        "w",
        _("チップの含水率"),
        "%",
        _("生産者などの調査か、県の試験研究機関の測定による。"),
        Frequency.UNSPECIFIED,
        applies=_expects_chips,
    ),
    Parameter(
        "efficiencies",
        "η",
        _("バイオマスの機器とこれまでの機器の効率"),
        "%",
        _("仕様書の値か、別表6のデフォルト値による。"),
        Frequency.UNSPECIFIED,
    ),
    Parameter(
        "fuel_use",
        "FC",
        _("製造、補助、バックアップに使う化石燃料の量"),
        "l, kg, m3",
        _FROM_SLIPS,
        Frequency.UNSPECIFIED,
        FossilFuel,
        applies=lambda answers: answers.expects(FossilFuel),
    ),
    Parameter(
        "electricity_use",
        "EC",
        _("製造と運転に使う電力の量"),
        "kWh",
        _FROM_SLIPS,
        Frequency.UNSPECIFIED,
        Electricity,
        applies=lambda answers: answers.expects(Electricity),
    ),
)

EVIDENCE = (
    EvidenceItem(
        "origin", _("資料1"), _("燃料が県内産であることを示す書類"), _("生産者の証明や納品書など（3(1)）。")
    ),
    EvidenceItem(
        "replaced_fuel",
        _("資料2"),
        _("これまでの機器と燃料がわかる書類"),
        _("燃料の購入伝票など。新設の場合は、想定の根拠を添えます（3(2)⑤⑦）。"),
    ),
    EvidenceItem("efficiency", _("資料3"), _("機器の効率がわかる仕様書"), applies=_states_an_efficiency),
    EvidenceItem("moisture", _("資料4"), _("チップの含水率の調査結果"), applies=_expects_chips),
    *CLOSING_EVIDENCE,
)

NOTES = (
    Note(_("運搬"), _("燃料が県内産であるため、運搬で出るCO2は差し引きません（3(1)）。")),
    REVIEW_NOTE,
)
