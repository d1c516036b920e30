"""Sheets, headers, and rows that are no records."""

import pytest

from tests.methodologies.tables.tables import (
    SALE,
    SALES,
    cells,
    clean_records,
    errors,
    records,
    refusal,
    table,
    warnings,
    xlsx,
)

RECORD = {
    "kind": "firewood_sale",
    "id": "D1",
    "date": "2019-05-01",
    "participant": "001",
    "package": "束",
    "count": "8",
    "species": "スギ",
}


@pytest.mark.parametrize(
    "content",
    [
        "id,date,participant,package,count,species\n" + SALE,
        '伝票No.,納品日,顧客番号,荷　姿※,"数量\n（束）",樹種(任意)\n' + SALE,
        "ＮＯ,日付,参加者ｉｄ,荷姿,個数,樹種\n" + SALE,
        "台帳,,\n\n,樹種,,数量,荷姿,参加者ID,販売日,伝票番号\n,,,\n,スギ,,8,束,001,2019/5/1,D1\n",
        "sep=;\n" + (SALES + SALE).replace(",", ";"),
        SALES + SALE + SALES + "以上\n※ 税込みです\n\x1a",
    ],
)
def test_layouts(content):
    assert records(content) == [RECORD]


def test_how_the_file_was_read():
    content = "電気の台帳\nNo,伝票番号,年月,使用量 [kWh],担当\n1,E1,2019年5月,100,見本\n合計,,,100,\n"
    opened = table(content.encode("cp932"), "electricity_use")
    assert clean_records(opened) == [
        {
            "kind": "electricity_use",
            "stage": "processing",
            "id": "E1",
            "date": "2019-05-01",
            "until": "2019-05-31",
            "amount": "100 kWh",
        }
    ]
    assert opened.as_json() == {
        "format": "csv",
        "encoding": "CP932",
        "sheet": None,
        "header_row": 2,
        "columns": [
            {"index": 1, "name": "伝票番号", "key": "id", "unit": None},
            {"index": 2, "name": "年月", "key": "date", "unit": None},
            {"index": 3, "name": "使用量 [kWh]", "key": "amount", "unit": "kWh"},
        ],
        "ignored_columns": ["No", "担当"],
        "rows": 1,
        "skipped_total_rows": [4],
        "skipped_other_rows": [],
        "warnings": [
            {
                "code": "ignored_columns",
                "message": "次の列は読んでいません: No、担当",
                "row": 2,
                "column": None,
            }
        ],
    }


@pytest.mark.parametrize(
    "content",
    [
        "伝票番号,日付,燃料,使用量ℓ\nF1,2019/5/1,軽油,20\n",
        "伝票番号,日付,燃料,使用量（単位：リットル）\nF1,2019/5/1,軽油,20\n",
        "伝票番号,日付,燃料,使用量\n,,,(L)\nF1,2019/5/1,軽油,20\n",
        "伝票番号,日付,燃料,使用量(kg),単位\nF1,2019/5/1,軽油,20,㍑\n",
    ],
)
def test_where_a_unit_may_stand(content):
    assert [record["amount"] for record in records(content, "fuel_use")] == ["20 l"]


def test_a_unit_is_never_assumed():
    content = "伝票番号,日付,使用量\nE1,2019/5/1,20\n"
    assert errors(content, "electricity_use") == [("unit", 2, "使用量", "20")]
    assert records(content, "electricity_use", units={"amount": "MWh"})[0]["amount"] == "20 MWh"
    assert errors(SALES.replace("数量", "数量(ダース)") + SALE) == [("range", 2, "数量(ダース)", "8")]


def test_an_incomplete_mapping_lists_the_headers_and_can_be_completed():
    content = "売上帳\n整理,いつ,だれ,荷姿,,樹種\n" + SALE
    layout = table(content).layout
    assert [header.name for header in layout.headers] == ["整理", "いつ", "だれ", "荷姿", "［E列］", "樹種"]
    assert layout.missing == ("id", "date", "count")
    assert (refusal(content).code, refusal(content).row, refusal(content).column) == (
        "missing",
        2,
        "伝票番号",
    )
    mapping = {"整理": "id", "いつ": "date", "だれ": "participant", "［E列］": "count", "昔の列": "gone"}
    assert records(content, mapping=mapping) == [RECORD]
    assert "species" not in records(content, mapping={**mapping, "樹種": None})[0]


def test_headers_are_listed_when_none_is_known():
    layout = table("台帳\nあ,い,う\n1,2,3\n").layout
    assert (layout.header_row, layout.ignored) == (2, ["あ", "い", "う"])


def test_two_equally_good_headers_are_not_guessed_between():
    content = "伝票番号,納品日,売上日,荷姿,数量\nD1,2019/5/1,2019/5/9,束,8\n"
    assert "「納品日」「売上日」" in refusal(content).message
    assert records(content, mapping={"売上日": "date"})[0]["date"] == "2019-05-09"


def test_a_header_in_two_merged_rows():
    def merge(sheet):
        sheet.merge_range("A1:A2", "参加者ID")
        sheet.merge_range("B1:C1", "同意")

    content = xlsx({"名簿": [[], ["", "日", "方法"], ["1", "2019/5/1", "署名"]]}, merge)
    assert records(content, "participants") == [
        {"id": "1", "consents": [{"date": "2019-05-01", "method": "signature"}]}
    ]


def test_merged_cells_repeat_downwards_but_an_amount_is_not_counted_twice():
    def merge(sheet):
        sheet.merge_range("B2:B3", "2019/5/1")
        sheet.merge_range("E3:E4", 8)

    rows = [["D1", "", "", "束", 1], ["D2", "", "", "束"], ["D3", "2019/5/2", "", "束"]]
    content = xlsx({"表": [*cells(SALES), *rows]}, merge)
    assert [row.record["date"] for row in table(content).rows()] == ["2019-05-01", "2019-05-01", "2019-05-02"]
    assert errors(content) == [("range", 4, "数量", "8")]


def test_ditto_marks():
    assert records(SALES + SALE + "D2,〃,同上,〃,8,〃\n") == [RECORD, {**RECORD, "id": "D2"}]
    assert errors(SALES + "D2,〃,001,束,8,\n") == [("missing", 2, "販売日", "〃")]
    assert errors(SALES + SALE + "小計,,,,8,\nD2,2019/5/1,001,束,〃,\n") == [("missing", 4, "数量", "〃")]


def test_the_table_is_found_on_a_later_sheet_or_named():
    ledger = cells(SALES + SALE)
    content = xlsx({"表紙": [["台帳"]], "名簿": [["参加者ID", "氏名"], ["1", "見本"]], "売上": ledger})
    assert (table(content).layout.sheet, table(content, "participants").layout.sheet) == ("売上", "名簿")
    assert refusal(content, sheet="売り上げ").code == "unknown"


def test_monthly_sheets_are_not_left_out_silently():
    content = xlsx({"4月": cells(SALES + SALE), "5月": cells(SALES + SALE.replace("D1", "D2"))})
    assert "「4月」「5月」" in refusal(content).message
    assert records(content, sheet="５月")[0]["id"] == "D2"
    narrower = [row[:5] for row in cells(SALES + SALE)]
    assert warnings(xlsx({"4月": cells(SALES + SALE), "5月": narrower})) == [("other_sheets", None)]


@pytest.mark.parametrize(
    "line",
    [
        "計,,,,8,",
        "合　計,,,,8束,",
        ",5月計,,,8,",
        ",,,小計,8,",
        ",,,,8,スギ 集計",
        "【総合計】,2019/5/31,,,8,",
        "合計 1件,,,,,",
    ],
)
def test_total_rows_are_skipped(line):
    opened = table(SALES + SALE + line)
    assert (clean_records(opened), opened.findings.total_rows, opened.warnings) == ([RECORD], [3], [])


def test_a_record_is_not_mistaken_for_a_total():
    header = "伝票番号,販売日,荷姿,数量,備考\n"
    assert len(records(header + "設計,2019/5/1,束,8,\nD2,2019/5/1,束,8,合計\n")) == 2
    assert errors(header + ",2019/5/1,束,8,合計\n") == [("missing", 2, "伝票番号", "")]


def test_totals_are_compared_with_their_rows():
    months = "".join(f"D{number},2019/5/1,001,束,{number},\n小計,,,,{number},\n" for number in (1, 2, 3))
    assert warnings(SALES + months + "合計,,,,6,") == []
    assert warnings(SALES + months + "合計,,,,7,") == [("total_differs", 8)]
    assert warnings(SALES + "合計,,,,6,\n" + months) == []
    assert warnings(SALES + "合計,,,,7,\n" + months) == [("total_differs", 2)]


def test_a_total_over_many_batches():
    rows = "".join(f"D{number},2019/5/1,001,束,0.1,\n" for number in range(1234))
    assert warnings(SALES + rows + "合計,,,,123.4,") == []


def test_an_unquoted_thousands_separator_is_not_read_as_one():
    header = "伝票番号,販売日,荷姿,数量"
    assert errors(f"{header}\nD1,2019/5/1,束,1,200\n") == [("range", 2, None, "D1,2019/5/1,束,1,200")]
    assert [error[:2] for error in errors(f"{header},備考\nD1,2019/5/1,束,1,200,\n")] == [("range", 2)]


def test_quotes_that_swallow_rows_get_a_warning():
    content = '伝票番号,販売日,荷姿,数量,備考\nD1,2019/5/1,束,1,"\nD2,2019/5/1,束,1,"\n'
    assert warnings(content) == [("rows_in_cell", 2)]


def test_values_without_a_header_and_a_header_without_values_get_warnings():
    assert warnings(SALES.replace("樹種", "") + SALE) == [("unnamed_column", 2)]
    assert warnings(SALES) == [("no_rows", None)]
