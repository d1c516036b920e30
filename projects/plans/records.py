"""What every plan states, whatever its methodology."""

from methodologies.engine.containers import ListOf, Nested
from methodologies.engine.fields import Choice, Identifier, LongText, Number, Text
from methodologies.engine.records import Record, when
from methodologies.engine.text import _
from methodologies.rules.shared.prefectures import PREFECTURES

YES_OR_NO = {"yes": _("はい"), "no": _("いいえ")}


class Overview(Record):
    name = Text(_("プロジェクト名"), example=_("架空町の木質燃料で灯油を減らすプロジェクト"))
    summary = LongText(
        _("プロジェクトの概要"),
        hint=_("誰が、どこで、何をしてCO2を減らすのかを数行で書きます。"),
        example=_("町内の間伐材から作った燃料を、家庭や施設で灯油の代わりに使う。"),
    )


class Representative(Record):
    name = Text(_("事業者名"), example=_("架空林産株式会社"))
    address = Text(_("所在地"), example=_("架空県架空町本町1-2-3"))
    contact = Text(_("担当者"), example=_("総務課 架空 一郎"))
    phone = Text(_("電話番号"), example="000-123-4567").optional()
    email = Text(_("メールアドレス"), example="tanto@example.com").optional()


class Partner(Record):
    name = Text(_("事業者名"), example=_("架空町森林組合"))
    role = Text(_("役割"), example=_("間伐材の搬出と供給"))


class Parties(Record):
    representative = Nested(_("代表事業者"), Representative, default={})
    partners = ListOf(
        _("共同で行う事業者"),
        Partner,
        default=[],
        hint=_("個人の参加者は、ここではなく「参加者」に登録します。"),
    )


class Equipment(Record):
    name = Text(_("設備の名称"), example=_("温水ボイラー1号機")).optional()
    maker = Text(_("メーカー"), example=_("架空機械株式会社"))
    serial_number = Identifier(_("製造番号"), hint=_("銘板に書かれている番号です。"), example="KB-350-0123")


class Site(Record):
    name = Text(_("実施場所の名称"), example=_("架空町の作業場と町内の施設"))
    prefecture = Choice(_("都道府県"), PREFECTURES)
    address = Text(
        _("市区町村・番地"),
        hint=_("事業所や地域を書きます。個人の住所は書かないでください。"),
        example=_("架空町大字山田100"),
    )
    equipment = ListOf(
        _("設備"),
        Equipment,
        default=[],
        hint=_(
            "ボイラーや発電機など、製造番号のある設備があれば入力します。同じ設備がほかのプロジェクトで数えられていないかを、審査で確かめます。"
        ),
    )


class OtherScheme(Record):
    name = Text(_("制度の名称"), example=_("架空県のCO2認証制度"))
    state = Text(_("申請の状況"), example=_("2025年5月に申請し、審査を受けている"))
    safeguard = LongText(
        _("同じ削減量を二重に数えないための措置"),
        example=_("この制度で認証を受ける期間の分は、ほかの制度には報告しない。"),
    )


class OtherSchemes(Record):
    applied = Choice(_("このプロジェクトを、ほかの制度にも申請していますか"), YES_OR_NO)
    schemes = ListOf(_("ほかの制度"), OtherScheme, when=when("applied", "yes"))


class Subsidy(Record):
    name = Text(_("補助金の名称"), example=_("木質バイオマス設備の導入補助金"))
    provider = Text(_("交付元"), hint=_("補助金を出す国の機関や自治体です。"), example=_("架空県林業課"))
    yen = Number(_("補助額"), counter=_("円"), whole=True, example="5,000,000")


class Subsidies(Record):
    received = Choice(_("このプロジェクトで補助金を受けていますか（予定を含む）"), YES_OR_NO)
    subsidies = ListOf(_("補助金"), Subsidy, when=when("received", "yes"))
