"""The plan's questions on feedstock and laws, whose answers choose the evidence."""

from methodologies.engine.containers import Several
from methodologies.engine.dossier import Answers, Section
from methodologies.engine.fields import Choice, LongText, Text
from methodologies.engine.records import Record
from methodologies.engine.text import _

WOODS = {
    "forest_residue": _("林地残材（山に残された間伐材や枝葉）"),
    "thinnings": _("間伐材"),
    "mill_residue": _("製材端材"),
    "other_unused": _("そのほかの未利用材"),
    "disaster_debris": _("東日本大震災の木質廃棄物（付属書A）"),
}

LAWS = {
    "air_pollution": _("大気汚染防止法"),
    "water_pollution": _("水質汚濁防止法"),
    "noise": _("騒音規制法"),
    "vibration": _("振動規制法"),
    "landscape": _("景観法"),
    "waste": _("廃棄物の処理及び清掃に関する法律"),
    "impact_assessment": _("環境影響評価法"),
    "building": _("建築基準法"),
}


class FeedstockAnswers(Record):
    woods = Several(
        Choice(_("原料にする未利用材"), WOODS),
        hint=_("当てはまるものをすべて選びます。建築廃材は、使われていなかったものでも対象になりません。"),
    )
    sources = LongText(
        _("産地と仕入先"),
        hint=_("どこで出た材を、誰から仕入れるかを書きます。"),
        example=_("町内のスギの間伐材を、架空森林組合から仕入れる。"),
    ).optional()


class LawAnswers(Record):
    laws = Several(
        Choice(_("許認可や届出が必要な法令"), LAWS),
        default=[],
        hint=_("当てはまるものをすべて選びます。なければ選ばずに進めます。"),
    )
    other_laws = Text(
        _("そのほかの法令"),
        hint=_("上の八つは主な例です。ほかにも関係する法令や条例があれば書きます。"),
        example=_("消防法、町の火災予防条例"),
    ).optional()


FEEDSTOCK_SECTION = Section(
    "feedstock",
    _("ペレットの原料"),
    _("原料の種類によって、使われていなかったことを示す資料5の中身が変わります。"),
    FeedstockAnswers,
)
LAWS_SECTION = Section(
    "laws",
    _("関連する法令"),
    _("設備の設置や運転に必要な許認可と届出を確かめます。選んだ法令ごとに資料1-Pを添付します。"),
    LawAnswers,
)


def answer(answers: Answers, section: Section, key: str) -> object:
    """As written, which may be anything or nothing."""
    written = answers.sections.get(section.key)
    return written.get(key) if isinstance(written, dict) else None


def ticked(answers: Answers, section: Section, key: str, *options: str) -> bool:
    chosen = answer(answers, section, key)
    return isinstance(chosen, list) and any(option in chosen for option in options)


def uses_debris(answers: Answers) -> bool:
    expected = any(row.get("origin") == "disaster_debris" for row in answers.estimate)
    return expected or ticked(answers, FEEDSTOCK_SECTION, "woods", "disaster_debris")
