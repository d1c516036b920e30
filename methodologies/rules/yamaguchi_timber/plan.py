"""What a timber project's plan must answer, monitor and attach."""

from methodologies.engine.dossier import Condition, EvidenceItem, Frequency, Parameter
from methodologies.engine.text import _
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE
from methodologies.rules.yamaguchi_timber.inputs import TimberUse

CONDITIONS = (
    Condition(
        "local_timber",
        "4(1)",
        _("算定する木材は、山口県産ですか。"),
        _("県外産の木材を一緒に使ってもかまいませんが、その分は算定に入りません。"),
        example=_("県内の製材所から仕入れ、産地証明で県産であることを確かめる。"),
    ),
    Condition(
        "used_in_building",
        "4(2)①②",
        _("その木材を、建築物に使いますか。"),
        _("どの建築物が認証の対象になるかは算定基準に書かれていません。制度の実施要綱で確かめてください。"),
        example=_("新築する図書館の柱と梁に使う。"),
    ),
)

PARAMETERS = (
    Parameter(
        "timber_use",
        "V",
        _("県産木材の使用量"),
        "m3",
        _("算定基準に測り方の定めはない。納品書や木材の調書から樹種ごとに集計する。"),
        Frequency.UNSPECIFIED,
        TimberUse,
    ),
)

EVIDENCE = (
    EvidenceItem("building", _("資料1"), _("建築物の概要がわかる図面"), _("配置図や平面図など。")),
    EvidenceItem("origin", _("資料2"), _("木材が県産であることを示す書類"), _("製材所の産地証明など。")),
    EvidenceItem("volumes", _("資料3"), _("樹種ごとの使用量がわかる書類"), _("木材の調書や納品書など。")),
    *CLOSING_EVIDENCE,
)
