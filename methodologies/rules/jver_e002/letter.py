"""未利用証明書: the supplier's statement that its wood went unused before the project (条件2)."""

from datetime import date

from methodologies.engine.dossier import Letter, LetterText
from methodologies.engine.fields import Choice, Day, Text
from methodologies.engine.records import Record, when
from methodologies.engine.text import _
from methodologies.rules.jver_e002.evidence import UNUSED_CERTIFICATE

_HANDLINGS = {
    "burnt": _("熱を利用せずに焼却していた"),
    "waste": _("廃棄物として処理を委託していた"),
    "left": _("使い道がなく放置していた"),
    "other": _("そのほか"),
}


class UnusedWood(Record):
    recipient = Text(
        _("宛先（プロジェクト事業者）"),
        hint=_("材を受け取る会社や団体の名前です。"),
        example=_("架空ペレット株式会社"),
    )
    supplier = Text(_("仕入先"), hint=_("会社名と事業所名です。"), example=_("架空木材株式会社 第一製材所"))
    signer_title = Text(_("署名する方の役職"), example=_("製材所長"))
    signer_name = Text(
        _("署名する方の氏名"), hint=_("空欄にすると、手書きする欄になります。"), example=_("架空 一郎")
    ).optional()
    material = Text(_("材の種類"), example=_("ヒノキの製材端材"))
    unused_until = Day(_("未利用だった最後の日"), hint=_("プロジェクトへの提供を始める前の日です。"))
    handling = Choice(_("それまでの扱い"), _HANDLINGS)
    other_handling = Text(
        _("扱いの内容"), when=when("handling", "other"), example=_("敷地内に積んだままにしていた")
    )
    issued = Day(_("証明する日"), hint=_("空欄にすると、手書きする欄になります。")).optional()


def _written_out(day: date) -> str:
    return _("%(year)d年%(month)d月%(day)d日") % {"year": day.year, "month": day.month, "day": day.day}


def write(wood: UnusedWood) -> LetterText:
    words = {
        "recipient": wood.recipient,
        "supplier": wood.supplier,
        "material": wood.material,
        "until": _written_out(wood.unused_until),
        "handling": wood.other_handling if wood.handling == "other" else _HANDLINGS[wood.handling],
        "title": wood.signer_title,
        "name": wood.signer_name or "＿" * 12,
    }
    lines = (
        _(
            "木質ペレットの原料として%(recipient)sへ提供する次の材は、%(until)sまで、燃料としてもそれ以外の用途にも利用されていなかったことを証明します。"
        ),
        _("材の種類: %(material)s"),
        _("提供元: %(supplier)s"),
        _("それまでの扱い: %(handling)s"),
    )
    return LetterText(
        addressee=_("%(recipient)s 御中") % words,
        date=_written_out(wood.issued) if wood.issued else str(_("＿＿＿＿年＿＿月＿＿日")),
        paragraphs=[line % words for line in lines],
        signer=[wood.supplier, _("%(title)s %(name)s") % words],
    )


UNUSED_WOOD_LETTER = Letter(
    "unused_certificate",
    _("未利用証明書"),
    _("仕入先ごとに作成して印刷し、責任者の署名か押印をもらってから、資料5として添付します。"),
    UnusedWood,
    write,
    UNUSED_CERTIFICATE.key,
)
