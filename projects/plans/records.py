"""What every plan states, whatever its methodology."""

from methodologies.engine.containers import ListOf, Nested
from methodologies.engine.fields import Choice, Identifier, LongText, Number, Text
from methodologies.engine.records import Record, when
from methodologies.engine.text import _
from methodologies.rules.shared.prefectures import PREFECTURES

YES_OR_NO = {"yes": _("はい"), "no": _("いいえ")}


class Overview(Record):
    name = Text(_("プロジェクト名"), hint=_("例: 見本町の薪ストーブによる灯油代替プロジェクト"))
    summary = LongText(
        _("プロジェクトの概要"), hint=_("誰が、どこで、何をしてCO2を減らすのかを数行で書きます。")
    )


class Representative(Record):
    name = Text(_("事業者名"))
    address = Text(_("所在地"))
    contact = Text(_("担当者"))
    phone = Text(_("電話番号")).optional()
    email = Text(_("メールアドレス")).optional()


class Partner(Record):
    name = Text(_("事業者名"))
    role = Text(_("役割"), hint=_("例: 原木の供給"))


class Parties(Record):
    representative = Nested(_("代表事業者"), Representative, default={})
    partners = ListOf(
        _("共同で行う事業者"),
        Partner,
        default=[],
        hint=_("個人の参加者は、ここではなく「参加者」に登録します。"),
    )


class Equipment(Record):
    name = Text(_("設備の名称"), hint=_("例: ペレットボイラー1号機")).optional()
    maker = Text(_("メーカー"))
    serial_number = Identifier(_("製造番号"), hint=_("銘板に書かれている番号です。"))


class Site(Record):
    name = Text(_("実施場所の名称"), hint=_("例: 見本薪ヤードと町内の家庭"))
    prefecture = Choice(_("都道府県"), PREFECTURES)
    address = Text(_("市区町村・番地"), hint=_("事業所や地域を書きます。個人の住所は書かないでください。"))
    equipment = ListOf(
        _("設備"),
        Equipment,
        default=[],
        hint=_(
            "ボイラーや発電機など、製造番号のある設備があれば入力します。同じ設備がほかのプロジェクトで数えられていないかを、審査で確かめます。"
        ),
    )


class OtherScheme(Record):
    name = Text(_("制度の名称"))
    state = Text(_("申請の状況"), hint=_("例: 2011年5月に申請、審査中"))
    safeguard = LongText(_("同じ削減量を二重に数えないための措置"))


class OtherSchemes(Record):
    applied = Choice(_("このプロジェクトを、ほかの制度にも申請していますか"), YES_OR_NO)
    schemes = ListOf(_("ほかの制度"), OtherScheme, when=when("applied", "yes"))


class Subsidy(Record):
    name = Text(_("補助金の名称"))
    provider = Text(_("交付元"))
    yen = Number(_("補助額"), counter=_("円"), whole=True)


class Subsidies(Record):
    received = Choice(_("このプロジェクトで補助金を受けていますか（予定を含む）"), YES_OR_NO)
    subsidies = ListOf(_("補助金"), Subsidy, when=when("received", "yes"))
