"""The first sheet: the results, and how far the formulas can be trusted after a change."""

from collections.abc import Iterable
from decimal import Decimal
from math import ceil

from methodologies.engine import explanation
from methodologies.engine.text import Label, _
from methodologies.workbook.formulas import creditable_formula
from methodologies.workbook.sheets import Cell, Page
from methodologies.workbook.steps import Steps
from methodologies.workbook.working import Working

COLUMNS: list[tuple[Label, int]] = [("", 90), ("", 22), ("", 22), ("", 14), ("", 8)]
_CHARACTERS_IN_A_LINE, _LINE_HEIGHT = 42, 19

_KEY = (
    (_("黄色のセルは伝票の値、設定、デフォルト値です。書き換えると結果が変わります。"), "input"),
    (_("橙色のセルも書き換えられますが、下の「式の外で決まること」にも使われた値です。"), "steering"),
)
_HOW_TO_USE = (
    _("「計算」には算定の過程が、画面や PDF と同じ番号で並んでいます。値はすべて式です。"),
    _("「内訳」には、記録の合計ごとに、どの記録がいくら入ったかが並んでいます。"),
    _(
        "値を変えるときは「記録」「入力値」「デフォルト値」の色つきのセルを書き換えます。一つの値は一つのセルにだけあり、単位は隣に書かれたままです。"
    ),
    _(
        "色のないセルは、式か、式が読まない文字です。書き換えないでください。行の並べ替えもしないでください（絞り込みはできます）。"
    ),
    _(
        "端数処理の前の結果には RESULT、後の量には CREDITABLE という名前が付いています。表計算の精度は約15桁なので、末尾の桁に差が出ることがあります。"
    ),
)
_OUTSIDE_THE_FORMULAS = (
    _(
        "どの記録を算定に入れるか（同意、由来、都道府県、林分の重複など）と、日付で決まること（期間、日割りの日数、年度、どの分析を使うか）。"
    ),
    _("表のどの行を使うか（樹種、燃料、最大積載量の区分、地位、林齢と算定期間で決まる齢級）。"),
    _("「最も低いもの」の選択（樹種の記録がない販売に当てる樹種、候補のうち排出係数が最も低い燃料）。"),
    _("境目のある判定（未利用材以外が1割未満か、固体燃料が100トン以上か）と、値の範囲や割合の合計の検査。"),
    _(
        "どの記録をまとめて計算するか。実測値などが同じ記録は「入力値」の一つのセルを共有し、そのセルに件数が書かれています。1件だけを変えることはできません。"
    ),
    _(
        "これらは値を変えても選び直されません。関わる変更は、プロジェクトファイルを直して jverweb calculate で確かめてください。"
    ),
)


def write_overview(page: Page, working: Working, steps: Steps) -> None:
    methodology, result, book = working.methodology, working.result, page.styles.book
    page.add(f"{methodology.title}（{methodology.id}）", style="strong")
    _write_prose(page, [methodology.official_text, _("期間: %(span)s") % {"span": working.run.period}])
    page.add()
    page.add(_("算定結果"), _("このブックの値"), _("jverweb の値"), _("差"), _("単位"), style="heading")
    roots = {node.id: node for node in working.roots.values()}
    for line in explanation.figures(result):
        _write_figure(page, line.label, steps.formula_for(roots[line.id]), line.amount, line.unit)
    book.define_name("RESULT", f"={steps.formula_for(working.roots['result'])}")
    book.define_name("CREDITABLE", f"={page.address(page.next_row, 1)}")
    creditable = creditable_formula(methodology.rounding, "RESULT")
    _write_figure(
        page, methodology.scheme.creditable_label, creditable, Decimal(result["creditable"]), "tCO2"
    )
    _write_section(page, _("使い方"), _HOW_TO_USE)
    for words, style in _KEY:
        page.add(words, style=style)
    _write_section(page, _("式の外で決まること"), _OUTSIDE_THE_FORMULAS)
    _write_section(page, _("注意"), [warning["message"] for warning in result["warnings"]])
    _write_section(page, _("適用した解釈"), [ruling["text"] for ruling in result["rulings"]])


def _write_figure(page: Page, label: Label, formula: str, amount: Decimal, unit: str) -> None:
    row = page.next_row + 1
    page.add(label, Cell(amount, "strong", formula), amount, Cell(0, formula=f"ROUND(B{row}-C{row},6)"), unit)


def _write_section(page: Page, title: Label, paragraphs: Iterable[Label]) -> None:
    if paragraphs := list(paragraphs):
        page.add()
        page.add(title, style="heading")
        _write_prose(page, [f"・{paragraph}" for paragraph in paragraphs])


def _write_prose(page: Page, paragraphs: Iterable[Label]) -> None:
    for paragraph in paragraphs:
        page.cells.set_row(page.next_row, _LINE_HEIGHT * ceil(len(paragraph) / _CHARACTERS_IN_A_LINE))
        page.add(paragraph, style="prose")
