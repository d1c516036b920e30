"""Yamaguchi: the CO2 fixed in the prefecture's timber that a building uses (clause 4)."""

from methodologies.engine.dossier import Condition, EvidenceItem, Frequency, Parameter
from methodologies.engine.fields import Choice, Measure, Text
from methodologies.engine.inputs import Settings
from methodologies.engine.methodology import Methodology
from methodologies.engine.run import Outcome, Run, grouped
from methodologies.engine.text import _
from methodologies.engine.trace import Term, step, total
from methodologies.rules.shared import trees, yamaguchi
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE
from methodologies.rules.shared.schemes import YAMAGUCHI
from methodologies.rules.yamaguchi_timber_quick_estimate import TimberBuilding


class TimberUse(yamaguchi.Located):
    kind = "timber_use"
    label = _("県産木材の使用")
    hint = _("建築物に使った木材を、樹種ごとに記録します。全量を、その日付を含む期間に算定します。")
    leading_keys = ("id", "date", "building", "species", "amount")

    building = Text(_("建築物"), example=_("架空町立図書館"), synonyms=("対象建築物", "建物", "物件名"))
    species = Choice(
        _("樹種"), trees.TREE_NAMES, hint=_("一覧になければ「その他針葉樹」か「その他広葉樹」を選びます。")
    )
    amount = Measure(
        _("使用量"),
        "m3",
        hint=_("仕入れた量ではなく、建築物に実際に使った材の体積です。"),
        example="24 m3",
        synonyms=("材積", "木材使用量"),
    )


def fixation(run: Run[Settings]) -> Outcome:
    uses = yamaguchi.in_prefecture(run, run.entries(TimberUse))
    parts = [_fixed_in(run, species, alike) for species, alike in grouped(uses, lambda use: use.species)]
    return Outcome(step("S", _("CO2固定量"), total(parts), "tCO2", clause="4(1)"))


def _fixed_in(run: Run[Settings], species: str, uses: list[TimberUse]) -> Term:
    words = {"species": species}
    volume = run.summed("V", _("%(species)sの使用量") % words, uses, lambda use: use.amount.to("m3"), "m3")
    fixed = trees.as_co2(run, volume * trees.wood_density(run, species), species)
    return step(f"S_{species}", _("%(species)sのCO2固定量") % words, fixed, "tCO2", clause="4(1)")


METHODOLOGY = Methodology(
    id="yamaguchi-timber",
    version=yamaguchi.EDITION,
    title=_("県産木材利用によるCO2固定量"),
    summary=_("建築物に使った山口県産の木材が蓄えているCO2を算定します。"),
    official_text=_("山口県森林整備等CO2削減認証制度CO2量算定基準 4「県産木材利用によるCO2固定量」"),
    status=yamaguchi.EDITION_STATUS,
    scheme=YAMAGUCHI,
    settings=Settings,
    settings_steps=(),
    period_settings=(),
    entry_kinds=(TimberUse,),
    tables=(trees.TREE_SPECIES,),
    calculate=fixation,
    rounding=yamaguchi.HUNDREDTHS,
    rulings=(trees.BEECH_DENSITY,),
    quick_estimates=(TimberBuilding,),
    conditions=(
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
            _(
                "どの建築物が認証の対象になるかは算定基準に書かれていません。制度の実施要綱で確かめてください。"
            ),
            example=_("新築する図書館の柱と梁に使う。"),
        ),
    ),
    parameters=(
        Parameter(
            "timber_use",
            "V",
            _("県産木材の使用量"),
            "m3",
            _("算定基準に測り方の定めはない。納品書や木材の調書から樹種ごとに集計する。"),
            Frequency.UNSPECIFIED,
            TimberUse,
        ),
    ),
    evidence=(
        EvidenceItem("building", _("資料1"), _("建築物の概要がわかる図面"), _("配置図や平面図など。")),
        EvidenceItem("origin", _("資料2"), _("木材が県産であることを示す書類"), _("製材所の産地証明など。")),
        EvidenceItem("volumes", _("資料3"), _("樹種ごとの使用量がわかる書類"), _("木材の調書や納品書など。")),
        *CLOSING_EVIDENCE,
    ),
    notes=(yamaguchi.REVIEW_NOTE,),
)
