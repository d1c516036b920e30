"""Formats and encodings."""

from datetime import date

import pytest

from methodologies.tables.files import book
from tests.methodologies.tables.tables import (
    SALE,
    SALES,
    cells,
    clean_records,
    errors,
    records,
    refusal,
    repacked,
    sample,
    table,
    xlsx,
)

LEDGER = sample("clean.sales.csv").decode().replace("\r\n", "\n")
NAMES = ["髙橋 見本", "山﨑 見本", "㈱森の家① 見本", "佐藤 見本", "德永 見本", "鈴木 見本"]
SHEET = "xl/worksheets/sheet1.xml"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("delimiter", [",", "\t", ";"])
@pytest.mark.parametrize(
    ("codec", "name"),
    [
        ("utf-8", "UTF-8"),
        ("utf-8-sig", "UTF-8"),
        ("cp932", "CP932"),
        ("euc_jp", "EUC-JP"),
        ("iso2022_jp", "ISO-2022-JP"),
        ("utf-16", "UTF-16LE"),
        ("utf-16-le", "UTF-16LE"),
        ("utf-16-be", "UTF-16BE"),
    ],
)
def test_text_files(codec, name, delimiter, line_end):
    opened = table(LEDGER.replace(",", delimiter).replace("\n", line_end).encode(codec))
    assert clean_records(opened) == records(LEDGER)
    assert opened.layout.encoding == name


@pytest.mark.parametrize("codec", ["utf-8", "cp932", "utf-16"])
def test_chunks_may_end_anywhere(monkeypatch, codec):
    content, expected = LEDGER.replace("\n", "\r\n").encode(codec), records(LEDGER)
    for size in range(64, 104):
        monkeypatch.setattr(book, "CHUNK", size)
        assert [(row.number, row.record) for row in table(content).rows()] == list(enumerate(expected, 2))


@pytest.mark.parametrize(
    "name",
    [
        "clean.participants.csv",
        "windows-excel.participants.csv",
        "typed-by-hand.participants.csv",
        "era-formatted.participants.xlsx",
    ],
)
def test_names_stay_as_typed(name):
    assert [record["name"] for record in records(sample(name), "participants")] == NAMES


@pytest.mark.parametrize(
    "name",
    [
        pytest.param(b"\xfc\xe2\xf9\xf5\xad\xea\xad\xa1", id="Windows"),
        pytest.param(b"\x8f\xf4\xfb\x8f\xf4\xbd\xad\xea\xad\xa1", id="eucJP-ms"),
    ],
)
def test_euc_jp_with_vendors_characters(name):
    content = "参加者ID,氏名\n001,".encode("euc_jp") + name
    assert records(content, "participants")[0]["name"] == "髙﨑㈱①"


def test_an_encoding_that_cannot_be_told_is_not_guessed():
    content = "id,name\n001,ﾐﾎﾝﾅ\n".encode("cp932")
    assert "決められません" in refusal(content, "participants").message
    assert records(content, "participants", encoding="CP932")[0]["name"] == "ﾐﾎﾝﾅ"
    assert records("id,name\n001,みほん\n".encode("euc_jp"), "participants")[0]["name"] == "みほん"


def test_a_stray_byte_names_its_line():
    problem = refusal((SALES + SALE).encode() + b"D2,\xff\n")
    assert (problem.row, "UTF-8" in problem.message) == (3, True)


def test_an_open_quote_names_its_row():
    problem = refusal(SALES + SALE + 'D2,2019/5/1,001,束,"8,スギ\n' + SALE)
    assert (problem.row, "引用符" in problem.message) == (3, True)


def test_rows_count_as_in_a_spreadsheet():
    content = '伝票番号,販売日,荷姿,数量,備考\nD1,2019/5/1,束,1,"一\n二"\n\nD2,2019/5/1,束,x,\n'
    assert errors(content) == [("range", 4, "数量", "x")]


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_workbooks(extension):
    opened = table(sample(f"era-formatted.sales.{extension}"))
    assert clean_records(opened) == records(LEDGER)
    assert (opened.layout.format, opened.layout.header_row, opened.findings.total_rows) == (
        extension,
        4,
        [20],
    )


@pytest.mark.parametrize("extension", ["xlsx", "xls", "ods"])
def test_cells_mean_what_they_show(extension):
    opened = table(sample(f"formats.{extension}"), "transport")
    first, second, third = opened.rows()
    common = {"kind": "transport", "cargo": "feedstock", "fuel": "軽油"}
    assert opened.layout.sheet == "運搬"
    assert first.record == {
        **common,
        "id": "007",
        "date": "2019-05-01",
        "amount": "1234.5 l",
        "note": "二行の\n備考  です",
    }
    assert second.record == {
        **common,
        "id": "D0008",
        "date": "2019-06-01",
        "until": "2019-06-30",
        "ton_km": "0.3",
        "payload": "2 t",
        "load_factor": "57.5 %",
    }
    assert third.record == {**common, "id": "9", "date": "2019-07-02", "amount": "5 l"}
    assert [(error.row, error.column, error.value) for error in third.errors] == [(5, "備考", "#N/A")]


@pytest.mark.parametrize("from_1904", [False, True])
@pytest.mark.parametrize(
    "code", [14, 27, 31, 57, 58, '[$-411]ggge"年"m"月"d"日"(aaa)', "[$-ja-JP-x-gannen]ge.m.d;@", "m/d"]
)
def test_date_formats(code, from_1904):
    serial = (date(2019, 5, 1) - (date(1904, 1, 1) if from_1904 else date(1899, 12, 30))).days
    content = xlsx({"表": [*cells(SALES), ["D1", (serial, code), 1, "束", 8]]}, date_1904=from_1904)
    assert records(content)[0]["date"] == "2019-05-01"


@pytest.mark.parametrize(
    ("header", "cell", "expected"),
    [
        ("使用量(kWh)", (1200, "#,##0_);[Red]\\(#,##0\\)"), {"amount": "1200 kWh"}),
        ("使用量(kWh)", (1200, "0.00E+00"), {"amount": "1200 kWh"}),
        ("使用量(kWh)", (1.25, '0"MWh"'), {"amount": "1.25 MWh"}),
        ("使用量(千kWh)", (12345, "#,##0,"), {"amount": "12.345 MWh"}),
        ("稼働時間(h)", (1.5, "[h]:mm"), {"hours": "36 h"}),
    ],
)
def test_number_formats(header, cell, expected):
    content = xlsx({"表": [["伝票番号", "日付", header], ["E1", "2019/5/1", cell]]})
    assert next(table(content, "electricity_use").records()).items() >= expected.items()


def test_a_percent_cell_is_not_its_fraction():
    content = xlsx(
        {"表": [["参加者ID", "代替燃料", "暖房機器の効率(%)"], ["1", "電気", (3.5, "0%")], ["2", "灯油", 86]]}
    )
    assert [each["replaced"]["efficiency"] for each in records(content, "participants")] == ["350 %", "86 %"]


def test_furigana_is_no_part_of_a_name():
    content = repacked(
        xlsx({"表": [["参加者ID", "氏名"], ["1", "見本"]]}),
        "xl/sharedStrings.xml",
        lambda xml: xml.replace(
            "<t>見本</t>".encode(),
            '<r><t>見</t></r><r><t>本</t></r><rPh sb="0" eb="2"><t>ミホン</t></rPh>'.encode(),
        ),
    )
    assert records(content, "participants")[0]["name"] == "見本"


def test_a_formula_without_its_result_is_no_blank():
    content = xlsx({"表": [*cells(SALES), ["D1", "2019/5/1", "=Z1", "束", 8]]})
    content = repacked(content, SHEET, lambda xml: xml.replace(b"</f><v>0</v>", b"</f><v/>"))
    assert [error[:3] for error in errors(content)] == [("range", 2, "参加者ID")]
