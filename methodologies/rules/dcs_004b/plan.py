"""What the plan of a new biomass stove asks, monitors and attaches."""

from collections.abc import Callable

from methodologies.engine.dossier import Answers, Condition, EvidenceItem, Frequency, Note, Parameter, Section
from methodologies.engine.fields import LongText
from methodologies.engine.methodology import SettingsStep
from methodologies.engine.records import Record
from methodologies.engine.text import _
from methodologies.rules.dcs_004b.inputs import ExhaustLoss, HeatOutput, Leakage, StoveFuel
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE


def _method_is(*methods: str) -> Callable[[Answers], bool]:
    return lambda answers: answers.reading.setting("method") in methods


def _energy_is(*energies: str) -> Callable[[Answers], bool]:
    return lambda answers: answers.reading.setting("baseline.energy") in energies


SETTINGS_STEPS = (
    SettingsStep(
        "stove",
        _("ストーブと燃料"),
        _("新設するストーブが暖房に使う熱量を、どの方法で求めるかを選びます。"),
        ("new_stove", "contaminated_wood", "method", "heat_value", "stove_efficiency"),
    ),
    SettingsStep(
        "baseline",
        _("ベースライン"),
        _(
            "ベースラインとは、バイオマスストーブの代わりに標準的な暖房機器を入れた場合に出るCO2のことです。その機器を想定します。"
        ),
        ("baseline", "grid_factor", "grid_factor_source", "project_start"),
    ),
)

CONDITIONS = (
    Condition(
        "new_stove",
        _("条件1"),
        _("バイオマスを燃料とするストーブを、新しく設置しますか。"),
        _("リーケージを含めても、標準的な暖房機器を入れた場合より排出が少なくなる必要があります（注1）。"),
        example=_("新築する集会所に、ペレットストーブを2台置く。"),
    ),
    Condition(
        "clean_wood",
        _("条件2"),
        _("燃料の原料は、有害物質に汚染されていない木材ですか。"),
        _("薬剤で処理した材、海中で貯木した材、解体材、履歴のわからない材は使えません（注2）。"),
        example=_("間伐材だけで作ったペレットを使い、製造元の仕様書で確かめる。"),
    ),
)


class BaselineChoice(Record):
    reason = LongText(
        _("その暖房機器と燃料を想定した理由"),
        hint=_("その場所でふつうに選べる機器と燃料を挙げ、効率が標準的で排出係数が小さいことを説明します。"),
        example=_("都市ガスのない地域で、近くの同じような施設は石油ストーブを使っている。"),
    )


SECTIONS = (
    Section(
        "baseline_choice",
        _("ベースラインの根拠"),
        _("ベースラインには標準的な効率の機器を想定し、燃料は排出係数の小さいものを選びます（5.(1)）。"),
        BaselineChoice,
    ),
)

PARAMETERS = (
    Parameter(
        "heat_output",
        "Q_heat,PJ",
        _("事業実施後使用熱量"),
        "GJ",
        _("熱量計で測るか、空気の流量と温度差（管理温度でもよい）に比熱と密度を掛けて求める。"),
        Frequency.UNSPECIFIED,
        HeatOutput,
        applies=_method_is("heat"),
    ),
    Parameter(
        "exhaust_loss",
        "Q_ex,PJ",
        _("事業実施後の損失熱量"),
        "GJ",
        _("熱量計で測るか、排気ガスの流量と給排気の温度差に比熱と密度を掛けて求める。"),
        Frequency.UNSPECIFIED,
        ExhaustLoss,
        applies=_method_is("loss"),
    ),
    Parameter(
        "biomass_use",
        "F_fuel,PJ",
        _("事業実施後の燃料使用量"),
        "t",
        _("計器で量るか、燃料の請求書から集計する。"),
        Frequency.UNSPECIFIED,
        StoveFuel,
        applies=_method_is(*StoveFuel.methods),
    ),
    Parameter(
        "heat_value",
        "HV_fuel,PJ",
        _("事業実施後燃料の単位発熱量"),
        "GJ/t",
        _("燃料供給会社の仕様書の値か、制度のデフォルト値を入力する。"),
        Frequency.UNSPECIFIED,
        applies=_method_is(*StoveFuel.methods),
    ),
    Parameter(
        "stove_efficiency",
        "ε_PJ",
        _("バイオマスストーブの効率"),
        "%",
        _("実際に測るか、カタログで確かめる。"),
        Frequency.UNSPECIFIED,
        applies=_method_is("efficiency"),
    ),
    Parameter(
        "baseline_efficiency",
        "ε_BL",
        _("標準的な暖房機器の効率"),
        "%",
        _("カタログで確かめる。"),
        Frequency.UNSPECIFIED,
    ),
    Parameter(
        "generator_efficiency",
        "ε_S",
        _("自家用発電機の発電効率"),
        "%",
        _("実際に測るか、カタログで確かめる。"),
        Frequency.UNSPECIFIED,
        applies=_energy_is("generator"),
    ),
    Parameter(
        "fuel_factor",
        "CF_fuel",
        _("想定する燃料の排出係数"),
        "tC/GJ, tCO2/GJ",
        _("燃料供給会社の仕様書の値か、デフォルト値を使う。"),
        Frequency.UNSPECIFIED,
        applies=_energy_is("fuel", "generator"),
    ),
    Parameter(
        "electricity_factor",
        "CF_electricity,t",
        _("電力の排出係数"),
        "tC/kWh, kgCO2/kWh",
        _(
            "限界電源と全電源の係数を、事業開始からの年数に応じて組み合わせる。申請すれば全電源の係数だけでもよい。"
        ),
        Frequency.UNSPECIFIED,
        applies=_energy_is("grid"),
    ),
    Parameter(
        "leakage",
        "LE",
        _("リーケージ排出量"),
        "tCO2",
        _("方法論に測り方の例はない。事業に合う方法を決めて記録する。"),
        Frequency.UNSPECIFIED,
        Leakage,
        applies=lambda answers: answers.expects(Leakage),
    ),
)

EVIDENCE = (
    EvidenceItem(
        "stove",
        _("資料1"),
        _("ストーブの仕様と新設の事実がわかる書類"),
        _("カタログと、見積書や設置場所の図面など（条件1）。"),
    ),
    EvidenceItem(
        "clean_wood",
        _("資料2"),
        _("燃料の原料がわかる書類"),
        _("燃料供給会社の証明書や仕様書など（条件2）。単位発熱量の根拠も添えます。"),
    ),
    EvidenceItem(
        "standard_heater",
        _("資料3"),
        _("標準的な暖房機器の効率がわかるカタログ"),
        _("その場所で選べる燃料がわかる資料も添えます（5.(1)）。"),
    ),
    EvidenceItem(
        "generator", _("資料4"), _("自家用発電機の発電効率がわかる書類"), applies=_energy_is("generator")
    ),
    EvidenceItem(
        "meters", _("資料5"), _("熱量計、流量計、温度計の仕様と配置図"), applies=_method_is("heat", "loss")
    ),
    *CLOSING_EVIDENCE,
)

NOTES = (
    Note(
        _("バウンダリー"),
        _(
            "算定の範囲は、燃料を供給する設備、新設するストーブ、その暖房が届く場所です。自家用発電機は範囲に入り、附帯の補機は入りません（4.）。"
        ),
    ),
    Note(
        _("電力の排出係数の移行"),
        _(
            "系統電力の暖房をベースラインとするときは、限界電源の係数から全電源の係数へ段階的に移ります。計画には、全電源の係数だけで求めた試算も載せます（9.、10.）。"
        ),
        (
            (_("事業開始日からの期間"), _("限界電源"), _("全電源")),
            (_("1年未満"), "100%", "0%"),
            (_("1年以上2年半未満"), "50%", "50%"),
            (_("2年半以上"), "0%", "100%"),
        ),
    ),
)
