"""What a reader finds on the sheets."""

import io
from decimal import Decimal

import pytest

from methodologies.engine import explanation
from methodologies.engine.methodology import WHOLE_TONNES, Rounding
from methodologies.engine.problems import Refused
from methodologies.workbook.book import write_workbook
from methodologies.workbook.formulas import creditable_formula
from tests.methodologies.documents import output
from tests.methodologies.workbook.books import ORANGE, YELLOW, input_cells, opened, workbook_bytes
from tests.methodologies.workbook.test_recalculation import BUNDLE, CONSENTS, FILES, SALE, firewood


def rows(sheet):
    return [[cell for cell in row if cell is not None] for row in sheet.iter_rows(values_only=True)]


def all_cells(book):
    return [cell for sheet in book for row in sheet for cell in row if cell.value is not None]


@pytest.mark.parametrize("name", [name for name in FILES if "/" in name])
def test_every_step_is_a_formula_under_its_number_and_label(name):
    found = {
        (number.value.partition("-")[0], symbol.value, label.value, value.data_type)
        for number, symbol, label, value in opened(FILES[name])["計算"].iter_rows(min_row=2, max_col=4)
        if number.value
    }
    steps = explanation.steps(output(FILES[name]))
    assert found == {(f"({step.number})", step.outcome.symbol, step.outcome.label, "f") for step in steps}


def test_the_ledger_gives_each_entry_its_treatment():
    file = firewood(SALE, {**SALE, "origin": "imported"}, {**SALE, "date": "2012-04-01"})
    _header, counted, excluded, outside = rows(opened(file)["記録1 薪の販売"])
    (exclusion,) = output(file)["exclusions"]
    assert counted == ["E1", "2011-12-01", "P", "甲", 300, "ナラ", "国産材", "算定に使用"]
    assert excluded[-3:] == ["除外", f"{exclusion['reason']}（ineligible_origin）", exclusion["remedy"]]
    assert outside[-1] == "期間外"


def test_each_entry_stands_under_its_sum_with_its_days():
    _header, total, entry, *_rest = rows(
        opened(FILES["an entry across the period's end"], cached=True)["内訳"]
    )
    assert total[1:] == ["バイオマスの使用量", pytest.approx(12 * 31 / 71), "t"]
    assert entry == ["E1", "2012-03-01～2012-05-10", 12, pytest.approx(12 * 31 / 71), "t", 31, 71]


def test_equal_inputs_from_different_places_have_their_own_cells():
    file = FILES["equal inputs"]
    cells = input_cells(opened(file), file)
    assert cells["settings.packages.甲.length"] is not cells["settings.packages.乙.length"]
    assert cells["entries[2].load_factor"] is not cells["entries[3].load_factor"]


def test_a_value_that_entries_are_grouped_by_says_whose_it_is():
    file = FILES["one measured value for two sales"]
    cells = input_cells(opened(file), file)
    assert cells["entries[0].density"] is cells["entries[1].density"]
    note = cells["entries[0].density"].offset(column=2).value
    assert "2件すべて" in note
    assert "ほかの記録と共通" in rows(cells["entries[0].density"].parent.parent["記録1 薪の販売"])[2][-1]
    assert note.endswith("薪の販売「E1」、薪の販売「E2」")


def test_households_with_one_efficiency_say_so_too():
    file = firewood(SALE, {**SALE, "participant": "Q"})
    heating = {"fuel": "灯油", "efficiency": "80 %"}
    file["participants"] = [{"id": code, "replaced": heating, "consents": CONSENTS} for code in "PQ"]
    cell = input_cells(opened(file), file)["participants[0].replaced.efficiency"]
    assert cell.offset(column=2).value.endswith("参加者「P」、参加者「Q」")


def test_values_that_also_steer_a_choice_are_marked():
    def colours(file):
        cells = input_cells(opened(file), file)
        return {path.rpartition(".")[2]: cell.fill.fgColor.rgb for path, cell in cells.items()}

    assert colours(firewood(SALE))["dry_t_per_m3"] == YELLOW
    assert colours(firewood({**SALE, "species": None}))["dry_t_per_m3"] == ORANGE
    forest = colours(FILES["yamaguchi-forest/thinning-across-age-20"])
    assert (forest["age"], forest["area"]) == (ORANGE, YELLOW)


@pytest.mark.parametrize("text", ["=1+1", "{=1+1}", "007", "http://example.com/", "<r>&</r>"])
def test_users_text_stays_text(text):
    file = firewood({**SALE, "id": text, "package": text})
    file["settings"]["packages"] = {text: BUNDLE}
    cells = [cell for cell in all_cells(opened(file)) if text in str(cell.value)]
    assert {(cell.data_type, cell.hyperlink) for cell in cells} == {("s", None)}
    assert sum(cell.value == text for cell in cells) == 3


def test_names_addresses_and_notes_stay_out():
    file = firewood({**SALE, "note": "秘密"})
    file["participants"][0] |= {"name": "秘密", "address": "秘密"}
    book = opened(file)
    assert rows(book["参加者"])[1][0] == "P"
    assert not [cell for cell in all_cells(book) if "秘密" in str(cell.value)]


def test_the_shared_default_tables_are_left_alone():
    before = output(firewood(SALE))
    assert workbook_bytes(firewood(SALE)) == workbook_bytes(firewood(SALE))
    assert output(firewood(SALE)) == before


def test_the_result_of_another_file_is_refused():
    with pytest.raises(Refused, match="合わない"):
        write_workbook(io.BytesIO(), firewood(SALE), output(firewood({**SALE, "count": 301})))


def test_more_rows_than_a_sheet_holds_are_refused(monkeypatch):
    monkeypatch.setattr("methodologies.tables.writing.EXCEL_ROWS", 100)
    with pytest.raises(Refused, match=r"記録1 薪の販売.*100行"):
        workbook_bytes(firewood(*[SALE] * 100))


def test_a_rounding_that_no_function_matches_is_refused():
    with pytest.raises(Refused, match="端数処理"):
        creditable_formula(Rounding(WHOLE_TONNES.ruling, lambda tonnes: tonnes * Decimal("0.9")), "RESULT")
