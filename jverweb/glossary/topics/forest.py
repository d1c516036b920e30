"""Terms: forests and timber."""

from jverweb.glossary.terms import Term, Topic
from methodologies.engine.text import _

FOREST = Topic(
    _("森林と木材"),
    "Forests and timber",
    (
        Term("吸収量", "CO2 absorbed", _("木が育つ間に、空気中から取り込むCO2の量です。"), code="absorption"),
        Term(
            "固定量",
            "CO2 stored",
            _("木材の中に炭素として蓄えられている量を、CO2の重さに直したものです。"),
            code="fixation",
        ),
        Term(
            "算定期間",
            "calculation period",
            _("森の手入れをした後、その森の吸収量を数える年数です。"),
            code="years",
        ),
        Term(
            "林分",
            "stand",
            _("樹種や木の年齢がほぼそろった、ひとまとまりの森です。"),
            reading="りんぶん",
            unlike=("stand in", "stands in", "stands for", "it stands"),
        ),
        Term(
            "林班",
            "compartment",
            _("尾根や谷などで区切った森林の区画で、これをさらに分けたものが小班です。"),
            reading="りんぱん",
            also=("小班",),
        ),
        Term(
            "林齢",
            "stand age",
            _("森の年齢で、苗を植えた年を1年と数えます。"),
            reading="りんれい",
            code="age",
        ),
        Term(
            "齢級",
            "age class",
            _("林齢を5年ずつまとめた区分で、1～5年が1齢級、6～10年が2齢級です。"),
            reading="れいきゅう",
        ),
        Term(
            "地位",
            "site class",
            _("その土地での木の育ちやすさを表す等級で、林齢と木の高さから決めます。"),
            reading="ちい",
        ),
        Term(
            "材積",
            "timber volume",
            _("木の幹や木材の体積で、m3 で表します。"),
            reading="ざいせき",
            code="volume",
            also=("stem volume",),
        ),
        Term(
            "材積表",
            "yield table",
            _("樹種、地位、齢級ごとに、森 1 ha にある幹の体積をまとめた表です。"),
            reading="ざいせきひょう",
        ),
        Term(
            "森林簿",
            "forest register",
            _("森林の区画ごとに樹種、林齢、面積などを載せた、都道府県の台帳です。"),
            reading="しんりんぼ",
        ),
        Term(
            "計画区",
            "planning district",
            _("森林の計画を立てるために、流域などで県内を分けた区域です。"),
            code="district",
        ),
        Term(
            "拡大係数",
            "expansion factor",
            _("幹の量から、枝や葉も含めた地上部分の量を求めるために掛ける数です。"),
            code="bef",
        ),
        Term(
            "地下部・地上部比",
            "root-to-shoot ratio",
            _("幹や枝葉の重さに対する、根の重さの割合です。"),
            code="root_ratio",
        ),
        Term(
            "炭素含有率",
            "carbon fraction",
            _("乾かしきった木の重さのうち、炭素が占める割合です。"),
            reading="たんそがんゆうりつ",
        ),
        Term(
            "下刈",
            "weeding",
            _("植えた苗が負けないよう、まわりの草や低い木を刈ることです。"),
            reading="したがり",
        ),
        Term(
            "除伐",
            "cleaning",
            _("若い森で、育てたい木のじゃまになるほかの木を切ることです。"),
            reading="じょばつ",
        ),
        Term(
            "間伐",
            "thinning",
            _("混み合った森の木を間引いて、残す木を育ちやすくすることです。"),
            reading="かんばつ",
        ),
        Term(
            "枝打ち",
            "pruning",
            _("節の少ない木材にするため、下のほうの枝を切り落とすことです。"),
            reading="えだうち",
        ),
    ),
)
