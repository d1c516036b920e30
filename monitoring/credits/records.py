"""What is entered to move credits, or to share out their proceeds."""

from methodologies.engine.fields import Flag, LongText, Number, Text
from methodologies.engine.records import Record
from methodologies.engine.text import Label, _


class Transfer(Record):
    recipient = Text(
        _("移転先の組織名"),
        hint=_("相手がこのサイトに登録している組織名を、省略せずに入力します。"),
        example=_("架空林産株式会社"),
    )
    tonnes = Number(_("移転する量"), counter="tCO2", whole=True, positive=True, example="10")


class Retiring(Record):
    tonnes = Number(_("無効化する量"), counter="tCO2", whole=True, positive=True, example="5")
    beneficiary = Text(
        _("受益者"),
        hint=_("この削減量を使う会社や個人の名前です。無効化証明書に載ります。"),
        example=_("架空まつり実行委員会"),
    )
    purpose = Text(_("目的"), example=_("架空まつりの会場で使った電力のオフセット"))
    is_public = Flag(
        _("受益者、目的、自分の組織名を公開登録簿に載せる"),
        hint=_(
            "受益者が個人のときは、本人の了解を得てください。印がなければ、日付、量、シリアル番号だけが載ります。"
        ),
    )


def _reason(example: Label) -> LongText:
    hint = _("事業者にも表示され、後から消せません。個人の氏名や住所は書かないでください。")
    return LongText(_("理由"), hint=hint, example=example)


class Release(Record):
    reason = _reason(_("取消しの原因だった誤りが、新しい版で直ったことを確かめたため。"))


class Cancellation(Record):
    reason = _reason(_("販売の記録に重複が見つかったため。"))
    tonnes = Number(_("取り消す量"), counter="tCO2", whole=True, positive=True, example="2")


class Payout(Record):
    yen = Number(
        _("分配する金額"),
        counter=_("円"),
        whole=True,
        at_most=10**12,
        hint=_("この期間の分として、参加者に戻す総額です。"),
        example="150,000",
    )
