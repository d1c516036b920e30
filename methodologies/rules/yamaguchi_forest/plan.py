"""What the plan of a forest project asks, monitors and attaches."""

from methodologies.engine.dossier import Condition, EvidenceItem, Frequency, Note, Parameter
from methodologies.engine.methodology import SettingsStep
from methodologies.engine.text import _
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE
from methodologies.rules.shared.yamaguchi import REVIEW_NOTE
from methodologies.rules.yamaguchi_forest.inputs import ForestWork

SETTINGS_STEPS = (
    SettingsStep(
        "growth",
        _("幹の成長量"),
        _(
            "吸収量は、県の材積表から求めた幹の成長量をもとに算定します。材積表は林齢5年ごとの齢級で区切られています。"
        ),
        ("growth_step",),
    ),
)

CONDITIONS = (
    Condition(
        "forest_work",
        "2(1)",
        _("山口県内の森林で、植栽、下刈、除伐、間伐、枝打ちのいずれかを行いますか。"),
        _("同じ箇所で同じ年に二つ以上の整備をしても、算定するのは一つだけです。"),
        example=_("県内の市有林で、35年生のスギを2.5 ha 間伐する。"),
    ),
    Condition(
        "not_yet_certified",
        "2(2)①",
        _("整備する箇所は、以前に受けた認証の算定期間から外れていますか。"),
        _("認証を受けた箇所は、その算定期間が終わるまで重ねて認証されません。"),
        example=_("整備する箇所は、これまでに認証を受けたことがない。"),
    ),
    Condition(
        "site_class_surveyed",
        "2(3)①",
        _("現地で樹高を調べて、地位を決めますか。"),
        _("植栽や下刈の箇所で樹高から決められないときは、近くのスギ林かヒノキ林で調べます。"),
        example=_("林分ごとに調査地を設けて樹高を測り、その平均から地位を決める。"),
    ),
)

PARAMETERS = (
    Parameter(
        "area",
        "A",
        _("森林整備面積"),
        "ha",
        _("算定基準に測り方の定めはない。測量の成果や施業の記録から求める。"),
        Frequency.UNSPECIFIED,
        ForestWork,
    ),
    Parameter(
        "age",
        "n",
        _("樹種と林齢"),
        _("年"),
        _("算定基準に調べ方の定めはない。森林簿や植栽の記録で確かめる。"),
        Frequency.UNSPECIFIED,
    ),
    Parameter(
        "site_class",
        "H",
        _("平均樹高と地位"),
        "m",
        _("現地で測った樹高の平均を別表1の曲線に当てる。二つの地位の間なら低いほうとする。"),
        Frequency.UNSPECIFIED,
    ),
)

EVIDENCE = (
    EvidenceItem(
        "map",
        _("資料1"),
        _("整備する箇所の位置と面積がわかる図面"),
        _("林班と小班がわかる森林計画図や測量図など。"),
    ),
    EvidenceItem("register", _("資料2"), _("樹種と林齢がわかる書類"), _("森林簿の写しや植栽の記録など。")),
    EvidenceItem(
        "site_class",
        _("資料3"),
        _("樹高の調査と地位の判定の記録"),
        _("調査地の位置と、測った樹高がわかるもの（2(3)①）。"),
        deferrable=True,
    ),
    *CLOSING_EVIDENCE,
)

NOTES = (
    Note(
        _("地位の調べ方"),
        _(
            "樹高成長曲線（別表1）はこの製品に入っていません。県の算定基準の図から地位を読み取ってください。近くのスギ林やヒノキ林で調べるときは、林道や農地などの開けた場所から、平均樹高の2倍より奥に調査地を取ります（2(3)①）。"
        ),
    ),
    Note(
        _("算定期間"),
        _(
            "算定基準には年数の定めがありません。植栽の5年と間伐の10年は、制度についての報告による値です。実際の年数は県に確かめてください。"
        ),
    ),
    REVIEW_NOTE,
)
