"""The programmes that the built-in methodologies belong to."""

from methodologies.engine.methodology import Scheme
from methodologies.engine.text import _

JVER = Scheme(
    key="jver",
    name=_("オフセット・クレジット（J-VER）制度"),
    status=_("J-VER 制度は2013年に J-クレジット制度へ統合され、新規プロジェクトの受付を終えています。"),
)

DOMESTIC_CREDIT = Scheme(
    key="dcs",
    name=_("国内クレジット制度"),
    status=_("国内クレジット制度は2013年に J-クレジット制度へ統合され、新規事業の受付を終えています。"),
    plan_title=_("排出削減事業計画"),
    report_title=_("排出削減実績報告書"),
)

DOMESTIC_VER = Scheme(
    key="jam",
    name=_("国内VER"),
    status=_("国内VER の方法論は、案として示された文書です。"),
)

YAMAGUCHI = Scheme(
    key="yamaguchi",
    name=_("山口県森林整備等CO2削減認証制度"),
    status=_("成果は認証書であり、取引できるクレジットではありません。"),
    creditable_label=_("認証対象量"),
    period_label=_("計画期間"),
    certificate_title=_("認証書"),
)
