"""Terms: credits."""

from jverweb.glossary.terms import Term, Topic
from methodologies.engine.text import _

CREDIT = Topic(
    _("クレジット"),
    "Credits",
    (
        Term(
            "クレジット",
            "credit",
            _("認められたCO2の削減量を、1トンずつ売ったり譲ったりできるようにしたものです。"),
            unlike=("オフセット・クレジット", "j-クレジット", "j-credit", "offset credit"),
        ),
        Term(
            "発行",
            "issuance",
            _("認められた量に番号を付けて、事業者のクレジットにすることです。"),
            code="issue",
            in_place=False,
        ),
        Term("ビンテージ", "vintage", _("そのクレジットのもとになった削減が、どの年度のものかを表します。")),
        Term(
            "シリアル番号",
            "serial number",
            _("クレジットの1トンごとに付く、ほかと重ならない番号です。"),
            code="serial",
            unlike=("maker’s serial number", "with a serial number", "or serial number"),
        ),
        Term("移転", "transfer", _("持っているクレジットを、ほかの組織に渡すことです。")),
        Term(
            "無効化",
            "retirement",
            _("クレジットを使い、二度と売ったり使ったりできないようにすることです。"),
            reading="むこうか",
            code="retire",
            also=("retire", "retired"),
            unlike=("リンクの無効化",),
        ),
        Term(
            "取消し",
            "cancellation",
            _("誤って多く発行したクレジットなどを、管理者が無かったことにすることです。"),
            code="cancel",
            in_place=False,
        ),
        Term("オフセット", "offsetting", _("自分が出したCO2を、クレジットを使って埋め合わせることです。")),
        Term(
            "受益者",
            "beneficiary",
            _("無効化したクレジットの削減量を、自分の分として使う会社や個人です。"),
            reading="じゅえきしゃ",
        ),
        Term(
            "公開登録簿",
            "public register",
            _("発行されたクレジットと、その使われ方を誰でも確かめられる一覧です。"),
            code="public",
            in_place=False,
        ),
    ),
)
