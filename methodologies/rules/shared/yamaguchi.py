"""What the three calculations of Yamaguchi's certification standard have in common."""

from collections.abc import Iterable
from typing import TypeVar

from methodologies.engine.dossier import Note
from methodologies.engine.fields import Choice
from methodologies.engine.inputs import Entry, Settings
from methodologies.engine.methodology import Rounding
from methodologies.engine.numbers import round_half_up
from methodologies.engine.run import Exclusion, Run
from methodologies.engine.text import _
from methodologies.engine.trace import Ruling
from methodologies.rules.shared.prefectures import PREFECTURES

EDITION = "2010-10-22"
EDITION_STATUS = _(
    "2010年（平成22年）10月22日施行の算定基準に基づいています。その後の見直しは反映していません。"
)
REVIEW_NOTE = Note(
    _("算定基準の見直し"),
    _(
        "県は算定基準を年度ごとに必要に応じて見直すとしています（1）。申請の前に、最新の基準を県に確かめてください。"
    ),
)

HUNDREDTHS = Rounding(
    Ruling(
        "two_decimals",
        _(
            "算定結果を小数第9位までに丸めたうえで、県が公表した認証の例にならい、四捨五入して小数第2位までにします。0を下回ることはありません。"
        ),
    ),
    lambda tonnes: round_half_up(tonnes, 2),
)

HOME = "山口県"
OUTSIDE_PREFECTURE = Exclusion(
    "outside_prefecture",
    _("山口県の外の森林や、県外産の木材・バイオマスは対象外です。"),
    _("山口県のものであれば、記録の「都道府県」を直します。"),
)


class Located(Entry):
    """An entry that counts only if its forest, or the origin of its wood, lies in the prefecture."""

    prefecture = Choice(
        _("都道府県"),
        PREFECTURES,
        default=HOME,
        hint=_("森林の所在地、または木材やバイオマスの産地です。山口県のものだけを算定します。"),
        synonyms=("産地", "所在地の都道府県"),
    )


L = TypeVar("L", bound=Located)


def in_prefecture(run: Run[Settings], entries: Iterable[L]) -> list[L]:
    inside = []
    for entry in entries:
        if entry.prefecture == HOME:
            inside.append(entry)
        else:
            run.exclude(entry, OUTSIDE_PREFECTURE)
    return inside
