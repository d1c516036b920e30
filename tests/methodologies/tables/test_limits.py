"""Each limit, and files that are damaged or locked. The largest limits are lowered to keep the tests quick."""

import io
import struct

import pytest

from methodologies import registry
from methodologies.engine import project_json
from methodologies.engine.problems import Refused
from methodologies.tables import limits
from methodologies.tables.reader import Table
from methodologies.tables.schema import schema_of
from tests.methodologies.tables.tables import (
    FIREWOOD,
    PROJECT,
    SALE,
    SALES,
    cells,
    reading,
    records,
    refusal,
    repacked,
    sample,
    table,
    xlsx,
)

SHEET = "xl/worksheets/sheet1.xml"
BOOK = xlsx({"表": cells(SALES + SALE)})
XLS, ODS = sample("era-formatted.sales.xls"), sample("era-formatted.sales.ods")


def with_xml(xml, content=BOOK, part=SHEET, before=b"</sheetData>"):
    return repacked(content, part, lambda old: old.replace(before, xml + before))


def with_ods_row(attributes, cell):
    row = f"<table:table-row {attributes}>{cell}</table:table-row>".encode()
    return with_xml(row, ODS, "content.xml", b"</table:table>")


def test_file_size(tmp_path):
    with (tmp_path / "large.csv").open("w+b") as file, pytest.raises(Refused, match="200 MB"):
        file.truncate(200 * 2**20 + 1)
        Table(file, schema_of(FIREWOOD, "firewood_sale"), reading())


def test_rows_are_counted_before_any_is_read(monkeypatch):
    monkeypatch.setattr(limits, "MOST_ROWS", 3)
    assert len(list(table("台帳\n" + SALES + (SALE + "\n") * 3).rows())) == 3
    for content in (SALES + SALE * 4, xlsx({"表": cells(SALES + SALE * 4)}), XLS, ODS):
        with pytest.raises(Refused, match="行数"):
            table(content)


@pytest.mark.parametrize(
    ("limit", "content"),
    [
        ("LARGEST_UNPACKED", BOOK),
        ("LARGEST_SHARED_TEXT", BOOK),
        ("MOST_PARTS", BOOK),
        ("MOST_SHEETS", BOOK),
        ("MOST_SHEETS", ODS),
        ("LARGEST_XLS", XLS),
        ("MOST_MERGES", sample("formats.xlsx")),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_workbook_limits(monkeypatch, limit, content):
    monkeypatch.setattr(limits, limit, 0)
    assert "上限" in refusal(content).message


ODS_CELL = '<table:table-cell office:value-type="float" office:value="1" {}/>'
REFUSED = {
    "long cell": (SALES + "あ" * 32_768, "セルの文字数"),
    "longer cell": (SALES + "a" * 200_000, "長すぎる"),
    "long row": (SALES + ("a" * 30_000 + ",") * 4, "1行の文字数"),
    "endless line": (SALES + "," * 3_000_000, "1行の文字数"),
    "endless row": (SALES + '"\n",' * 1_000_000, "1行の文字数"),
    "wide row": (SALES + "," * 1000 + "x", "列数"),
    "far cell": (with_xml(b'<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'), "列数"),
    "long xlsx cell": (with_xml(b"<row><c t='str'><v>" + b"a" * 3_000_000 + b"</v></c></row>"), "文字数"),
    "deep xml": (with_xml(b"<a>" * 100 + b"</a>" * 100), "壊れて"),
    "long tag": (with_xml(b"<a b='" + b"x" * 3_000_000 + b"'/>"), "壊れて"),
    "entities": (with_xml(b'<!DOCTYPE a [<!ENTITY b "c">]>', before=b"<worksheet "), "壊れて"),
    "rows out of order": (with_xml(b"<row r='1'><c><v>1</v></c></row>"), "壊れて"),
    "no such string": (with_xml(b"<row><c t='s'><v>99</v></c></row>"), "壊れて"),
    "repeated rows": (with_ods_row('table:number-rows-repeated="900000000"', ODS_CELL.format("")), "行数"),
    "repeated cells": (
        with_ods_row("", ODS_CELL.format('table:number-columns-repeated="900000000"')),
        "列数",
    ),
    "repeated spaces": (
        with_ods_row(
            "", '<table:table-cell><text:p><text:s text:c="900000000"/></text:p></table:table-cell>'
        ),
        "文字数",
    ),
    "cut xlsx": (BOOK[:-100], "壊れて"),
    "cut sheet": (repacked(BOOK, SHEET, lambda xml: xml[:-50]), "壊れて"),
    "cut xls": (XLS[:3000], "壊れて"),
    "cut ods": (ODS[:3000], "壊れて"),
    "other zip": (repacked(BOOK, "xl/workbook.xml", lambda xml: b"<document/>"), "シートが見つかりません"),
    "locked xlsx": (
        XLS.replace("Workbook".encode("utf-16-le") + bytes(16), "EncryptedPackage".encode("utf-16-le")),
        "パスワード",
    ),
    # The record after the first becomes FILEPASS.
    "locked xls": (XLS.replace(b"\xe1\x00\x02\x00\xb0\x04", b"\x2f\x00\x02\x00\x00\x00"), "パスワード"),
    "locked ods": (
        with_xml(b"<manifest:encryption-data/>", ODS, "META-INF/manifest.xml", b"</manifest:manifest>"),
        "パスワード",
    ),
    "pdf": (b"%PDF-1.7\n", "表のファイルではありません"),
    "html": ("<html><table>", "HTML"),
    "binary": (SALES + SALE * 9 + "\0x", "文字ではない"),
    "empty": ("", "表が見つかりません"),
}


@pytest.mark.parametrize("case", REFUSED)
def test_refused(case):
    content, cause = REFUSED[case]
    assert cause in refusal(content).message


def test_a_circular_chain_of_sectors_ends():
    (small_sector_table,) = struct.unpack_from("<i", XLS, 60)
    damaged = io.BytesIO(XLS)
    damaged.seek(512 + 512 * small_sector_table)
    damaged.write(bytes(4))
    assert "壊れて" in refusal(damaged.getvalue()).message


def test_formatting_far_from_the_table_is_harmless():
    assert len(records(with_xml(b'<row r="1048576"><c r="XFD1048576" s="0"/></row>'))) == 1
    assert len(records(SALES + SALE.strip() + "," * 16_000)) == 1


@pytest.mark.parametrize(
    ("limit", "content", "cause"),
    [
        ("LARGEST_FILE", b'{"a": 1}', "大きさ"),
        ("MOST_VALUES", b'{"a": [1, 2]}', "値の数"),
        ("MOST_CONTAINERS", b'{"a": [[]]}', "の数"),
        ("MOST_FRACTIONS", b'{"a": [0.1, 0.2, 0.3]}', "小数"),
        ("DEEPEST_NESTING", b'{"a": [[[]]]}', "深すぎ"),
    ],
)
def test_project_file_limits(monkeypatch, limit, content, cause):
    monkeypatch.setattr(project_json, limit, 2)
    with pytest.raises(Refused, match=cause):
        project_json.parse(content)


def test_project_file_with_endless_keys():
    objects = b",".join(b'{"%d":0}' % number for number in range(100_001))
    with pytest.raises(Refused, match="項目名の種類"):
        project_json.parse(b"[" + objects + b"]" + b" " * 20 * 2**20)
    with pytest.raises(Refused, match="項目の数"):
        project_json.parse(b"{" + b'"a":0,' * 200_000 + b'"b":0}')


@pytest.mark.parametrize(
    "number", ["NaN", "Infinity", "-Infinity", "1e400", "1e99999999999999999999", "9" * 5000]
)
def test_project_file_numbers(number):
    entry = (
        f'{{"id": "1", "kind": "firewood_sale", "date": "2019-05-01", "package": "束", "count": {number}}}'
    )
    with pytest.raises(Refused) as refused:
        registry.calculate({**PROJECT, "entries": [project_json.parse(entry.encode())]})
    assert [problem.code for problem in refused.value.problems] == ["range"]


def test_a_project_file_full_of_faults_is_not_read_to_its_end():
    with pytest.raises(Refused) as refused:
        registry.calculate({**PROJECT, "participants": [{"id": "1", "consents": [0] * 50_000}]})
    assert len(refused.value.problems) == 10_001
    assert "10,000件" in refused.value.problems[-1].message
