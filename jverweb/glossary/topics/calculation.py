"""Terms: the calculation."""

from jverweb.glossary.terms import Term, Topic
from methodologies.engine.text import _

CALCULATION = Topic(
    _("CO2の計算"),
    "The calculation",
    (
        Term(
            "tCO2",
            "tCO2",
            _(
                "CO2（二酸化炭素）の重さをトンで表す単位で、1 tCO2 は灯油およそ400リットルを燃やしたときに出る量です。"
            ),
            reading="トンシーオーツー",
            code="tonnes",
        ),
        Term(
            "ベースライン",
            "baseline",
            _(
                "この取り組みをしなかった場合の姿のことで、そのとき出ていたはずのCO2と比べて削減量を求めます。"
            ),
        ),
        Term(
            "プロジェクト排出量",
            "project emissions",
            _("運搬や加工など、この取り組みのために出るCO2で、削減量から差し引きます。"),
            code="project",
        ),
        Term(
            "リーケージ",
            "leakage",
            _("この取り組みが原因で、取り組みの範囲の外で増えてしまうCO2で、削減量から差し引きます。"),
        ),
        Term(
            "排出削減量",
            "emission reduction",
            _("取り組みをしなければ出ていたCO2から、取り組みのために出たCO2を引いた残りです。"),
            code="reduction",
            unlike=("emission reduction report", "emission reduction project"),
        ),
        Term(
            "クレジット対象量",
            "creditable amount",
            _("計算の結果から1トン未満を切り捨てた、クレジットにできる量です。"),
            code="creditable",
        ),
        Term(
            "排出係数",
            "emission factor",
            _("燃料や電気を決まった量だけ使ったときに出るCO2の量で、使用量や熱量に掛けて排出量を求めます。"),
            reading="はいしゅつけいすう",
        ),
        Term(
            "デフォルト値",
            "default value",
            _("自分で測らないときに使ってよい、方法論や算定基準があらかじめ決めた値です。"),
            code="default",
        ),
        Term(
            "訂正版",
            "corrected set",
            _("デフォルト値の表を直して作った新しい版で、提出済みの書類の値は変わりません。"),
        ),
        Term(
            "解釈",
            "ruling",
            _("方法論に定めがない点を、jverweb がどう扱うかを決めたものです。"),
            in_place=False,
        ),
        Term(
            "加重平均",
            "weighted average",
            _("台数や使用量の多いものほど重く数えて求める平均です。"),
            reading="かじゅうへいきん",
            code="weighted",
            also=("weighted",),
        ),
        Term(
            "系統電力",
            "grid electricity",
            _("電力会社の送電線から届く、ふつうの電気です。"),
            reading="けいとうでんりょく",
            code="grid",
        ),
        Term(
            "限界電源",
            "marginal source",
            _("電気の使用が減ったときに、まっさきに発電を減らす発電所です。"),
            code="marginal",
            also=("marginal",),
        ),
        Term(
            "全電源",
            "all-source",
            _("火力、水力、原子力など、すべての発電所をならして見ることです。"),
            code="all_source",
        ),
        Term(
            "トンキロ",
            "tonne-kilometre",
            _("運んだ重さ（トン）に、運んだ距離（km）を掛けた数です。"),
            code="ton_km",
        ),
        Term(
            "改良トンキロ法",
            "improved tonne-kilometre method",
            _("運んだ重さと距離、車の大きさ、荷の積み具合から、使った燃料を見積もる方法です。"),
            code="improved_ton_km",
        ),
        Term(
            "積載率",
            "load factor",
            _("車に積める最大の重さのうち、実際に積んだ重さの割合です。"),
            reading="せきさいりつ",
        ),
    ),
)
