"""The checklist of 別添資料1. The plan and its monitoring annex are generated, and so are not listed here."""

from methodologies.engine.dossier import Answers, EvidenceItem
from methodologies.engine.text import Label, _
from methodologies.rules.jver_e002.additionality import ADDITIONALITY_SECTION
from methodologies.rules.jver_e002.answers import (
    FEEDSTOCK_SECTION,
    LAWS,
    LAWS_SECTION,
    WOODS,
    answer,
    ticked,
    uses_debris,
)
from methodologies.rules.jver_e002.settings import written_boilers

SOURCE = _("方法論 E002 別添資料1「妥当性確認にあたって準備が必要な資料一覧」")

_ATTACHMENT, _PERMITS = _("添付資料"), _("資料1-P")
_PERMIT_HINT = _("許認可や届出のために出した書類と、許可証の写しです。")


def _economics(route: str, title: Label, hint: Label) -> EvidenceItem:
    return EvidenceItem(
        f"additionality_{route}",
        _("資料6"),
        title,
        hint,
        lambda answers: answer(answers, ADDITIONALITY_SECTION, "route") == route,
    )


def _permit(law: str) -> EvidenceItem:
    return EvidenceItem(
        f"permit_{law}",
        _PERMITS,
        LAWS[law],
        _PERMIT_HINT,
        lambda answers: ticked(answers, LAWS_SECTION, "laws", law),
        deferrable=True,
    )


def _asserts_fuel_of_new_boiler(answers: Answers) -> bool:
    return any(
        boiler.get("new") is True and boiler.get("replaced_rule") != "lowest"
        for boiler in written_boilers(answers.reading)
    )


def _states_baseline_efficiency(answers: Answers) -> bool:
    return any(boiler.get("baseline_efficiency") for boiler in written_boilers(answers.reading))


def _uses_more_than_forest_residue(answers: Answers) -> bool:
    others = (wood for wood in WOODS if wood != "forest_residue")
    return ticked(answers, FEEDSTOCK_SECTION, "woods", *others)


UNUSED_CERTIFICATE = EvidenceItem(
    "unused_certificate",
    _("資料5"),
    _("未利用証明書"),
    _("林地残材以外の原料について、仕入先の責任者に署名してもらいます。様式は自由で、ここで作成できます。"),
    _uses_more_than_forest_residue,
)

EVIDENCE = (
    EvidenceItem(
        "references",
        _ATTACHMENT,
        _("プロジェクト計画書で引用・参照している証拠等の資料"),
        _("発熱量の分析書や排出係数の出典など、計画書の数値のもとになった資料です。"),
    ),
    # The text demands these two in its body; the list has no number of their own for them.
    EvidenceItem(
        "baseline_fuel",
        _ATTACHMENT,
        _("新設のボイラー等で想定した化石燃料の根拠"),
        _("比較した見積書など、ペレットでなければその燃料を選んでいたとわかる資料です（条件1、2.）。"),
        _asserts_fuel_of_new_boiler,
    ),
    EvidenceItem(
        "disaster_debris",
        _ATTACHMENT,
        _("東日本大震災の特例の条件を満たすことを示す書類"),
        _(
            "震災で出た廃棄物であることと発生場所、排ガス処理装置、焼却灰の濃度と行き先がわかる資料です（付属書A）。"
        ),
        uses_debris,
    ),
    EvidenceItem(
        "parties",
        _("資料1"),
        _("代表事業者と参加者の紹介資料、関係図"),
        _("各事業者のパンフレットと、だれがどの役割を持つかを表した図です。"),
    ),
    EvidenceItem(
        "boiler_specification",
        _("資料2"),
        _("木質バイオマス燃焼機器（ボイラー等）の仕様書"),
        _("出力と効率が載っていれば、パンフレットでもかまいません。"),
    ),
    EvidenceItem(
        "fossil_fuel_use",
        _("資料3"),
        _("化石燃料を使用していたことが確認できる書類"),
        _("燃料の購入伝票や調達計画などです。"),
        deferrable=True,
    ),
    EvidenceItem(
        "domestic_wood",
        _("資料4"),
        _("木質バイオマスが国産であることを示す書類"),
        _("材を出した場所の地図や、仕入先と材の内容がわかる資料です。"),
    ),
    EvidenceItem(
        "forest_residue_photos",
        _("資料5"),
        _("林地残材が放置されていたことを示す写真等"),
        _("搬出する前の林内の様子がわかるものです。"),
        lambda answers: ticked(answers, FEEDSTOCK_SECTION, "woods", "forest_residue"),
    ),
    UNUSED_CERTIFICATE,
    _economics(
        "price",
        _("木質バイオマスと化石燃料の購入単価"),
        _("ペレットと化石燃料のそれぞれについて、価格と単位発熱量の根拠を添付します。"),
    ),
    _economics(
        "payback",
        _("投資回収年数の計算に用いたデータを示す書類"),
        _(
            "設備費、補助額、燃料の価格、ペレットの消費量、人件費などの根拠です。計算の過程は計画書に載ります。"
        ),
    ),
    _economics(
        "production_cost",
        _("木質バイオマスの販売単価と製造単価を示す書類"),
        _("販売価格と、搬出・運搬・加工にかかる経費の根拠です。"),
    ),
    *map(_permit, LAWS),
    EvidenceItem(
        "permit_other",
        _PERMITS,
        _("そのほかの法令"),
        _PERMIT_HINT,
        lambda answers: bool(answer(answers, LAWS_SECTION, "other_laws")),
        deferrable=True,
    ),
    EvidenceItem(
        "subsidy",
        _("資料1-S"),
        _("補助金交付通知書"),
        _("同じ内容がわかる別の書類でもかまいません。"),
        lambda answers: answers.subsidised,
        deferrable=True,
    ),
    EvidenceItem(
        "baseline_specification",
        _("資料2-D"),
        _("代替される燃焼機器（ボイラー等）の仕様書"),
        _(
            "効率にデフォルト値の100%を使わないときに添付します。出力と効率が載ったパンフレットでもかまいません。"
        ),
        _states_baseline_efficiency,
        deferrable=True,
    ),
)
