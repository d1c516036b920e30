"""What the plan of a firewood project asks, monitors and attaches."""

from methodologies.engine.dossier import Answers, Condition, EvidenceItem, Frequency, Note, Parameter
from methodologies.engine.methodology import SettingsStep
from methodologies.engine.text import _
from methodologies.rules.jver_e007.inputs import FirewoodSale
from methodologies.rules.shared.monitoring import JVER_EMISSION_PARAMETERS

SETTINGS_STEPS = (
    SettingsStep(
        "packages",
        _("荷姿と樹種"),
        _("薪の体積は、束やラックの寸法と販売数から求めます。販売している荷姿をすべて登録してください。"),
        ("packages", "species"),
    ),
    SettingsStep(
        "stoves",
        _("薪ストーブ"),
        _(
            "参加者が使う薪ストーブの効率が、すべての機種でわかるときだけ入力します。わからなければ、何も入力せずに次へ進んでください。"
        ),
        ("stoves", "stove_rule"),
    ),
    SettingsStep(
        "baseline",
        _("ベースライン"),
        _(
            "ベースラインとは、薪を使わなかった場合に暖房から出ていたCO2のことです。その燃料の決め方を選びます。"
        ),
        ("baseline",),
    ),
    SettingsStep(
        "emissions",
        _("電力と運搬"),
        _(
            "薪づくりに電気を使うときや、薪の代わりに電気で暖房していた参加者がいるときは、電力の排出係数を入力します。どちらでもなければ、空欄のまま進めます。"
        ),
        ("grid_factor", "grid_factor_source", "count_local_transport", "project_start"),
    ),
)

CONDITIONS = (
    Condition(
        "replaces_fossil_energy",
        _("条件1"),
        _("薪ストーブを使うことで、灯油・ガス・電気などの使用が減りますか。"),
        _("ストーブを設置した時期は問われません。もとから木質燃料だけで暖房していた家庭は対象になりません。"),
        example=_("購入者の多くは、薪ストーブがなければ石油ストーブで暖房している。"),
    ),
    Condition(
        "domestic_wood",
        _("条件2"),
        _("薪の原料は、間伐材や林地残材などの国産材ですか。"),
        _("建築廃材は使えません。国産であることを示せれば、未利用材であることの証明は要りません。"),
        example=_("原木は町内の間伐材だけで、森林組合の納品書で産地を確かめる。"),
    ),
    Condition(
        "participants_known",
        _("条件3"),
        _("購入者から、参加の意思、薪で代替する燃料、薪をストーブだけで使う約束の三つを確かめますか。"),
        _("署名、ウェブ、アンケートなど、確かめる方法を説明に書いてください。"),
        example=_("初めて販売するときに、三つの項目を載せた同意書に署名をもらう。"),
    ),
    Condition(
        "sold_firewood",
        _("条件4"),
        _("算定の対象は、販売する薪だけですか。"),
        _("利用者が自分で山から集めた薪は、量を把握できないため対象になりません。"),
        example=_("販売伝票のある薪だけを数え、購入者が自分で集めた薪は含めない。"),
    ),
)

PARAMETERS = (
    Parameter(
        "sales",
        "C, Q",
        _("薪の販売数"),
        _("束、個"),
        _("販売伝票から参加者ごとに集計する。"),
        Frequency.YEARLY,
        FirewoodSale,
    ),
    Parameter(
        "dimensions", "r, l, w, h", _("荷姿の寸法"), "m", _("販売規格の寸法を記録する。"), Frequency.ON_CHANGE
    ),
    Parameter(
        "efficiencies",
        "η",
        _("薪ストーブと代替された暖房機器の効率"),
        "%",
        _("デフォルト値を使う。全機種の効率がわかるときはカタログ値を使う。"),
        Frequency.ONCE,
    ),
    *JVER_EMISSION_PARAMETERS,
)


def _states_stove_efficiencies(answers: Answers) -> bool:
    stoves = answers.reading.setting("stoves")
    return bool(stoves) and all(stove.get("efficiency") for stove in stoves)


EVIDENCE = (
    EvidenceItem(
        "parties",
        _("資料1"),
        _("事業者の紹介資料"),
        _("パンフレットや、事業者と参加者の関係がわかる図など。"),
    ),
    EvidenceItem(
        "domestic_wood",
        _("資料2"),
        _("薪の原料が国産であることを示す書類"),
        _("仕入先の証明や搬出地の地図など（条件2）。"),
    ),
    EvidenceItem(
        "consent_form",
        _("資料3"),
        _("同意書やアンケートの様式"),
        _("記入前の様式を添付します。個人の情報は含めないでください（条件3）。"),
    ),
    EvidenceItem(
        "sales", _("資料4"), _("荷姿の規格と販売の事実がわかる書類"), _("価格表や伝票の見本など（条件4）。")
    ),
    EvidenceItem(
        "stoves", _("資料5"), _("薪ストーブの効率がわかるカタログ"), applies=_states_stove_efficiencies
    ),
    EvidenceItem(
        "statistics",
        _("資料6"),
        _("地域の暖房についての統計資料"),
        applies=lambda answers: bool(answers.reading.setting("baseline.method") == "statistics"),
    ),
    EvidenceItem(
        "subsidy",
        _("資料7"),
        _("補助金交付通知書"),
        applies=lambda answers: answers.subsidised,
        deferrable=True,
    ),
    EvidenceItem("other", _("添付資料"), _("そのほか、計画書の根拠となる資料"), required=False),
)

CONSENT_WORDING = _(
    "当店は、お買い上げの薪が灯油・ガス・電気の代わりに使われて減ったCO2を算定し、クレジットとして申請します。\n"
    "1. この取り組みに参加します。\n"
    "2. 薪がなければ暖房に使っていた燃料を申告します。\n"
    "3. 購入した薪は、すべてストーブの燃料として使います。\n"
    "4. 同じ削減量を、ほかの制度に申請しません。\n"
    "同意はいつでも撤回できます。提出する書類には、氏名や住所ではなく参加者IDだけが載ります。"
)

NOTES = (
    Note(_("経済性の評価"), _("この方法論では、採算性が低いことの証明は求められていません。")),
    Note(
        _("燃焼灰"), _("薪の灰はクロムなどを含むことがあります。捨てるときは廃棄物処理法に従ってください。")
    ),
)
