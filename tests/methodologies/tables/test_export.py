"""Templates, exports and lists."""

import io
import zipfile
from datetime import date, datetime
from decimal import Decimal

import pytest
from python_calamine import load_workbook

from methodologies import registry
from methodologies.engine import project_file, project_json
from methodologies.engine.problems import Refused
from methodologies.engine.reading import Reading
from methodologies.tables import project, writing
from methodologies.tables.export import write_error_rows, write_records
from methodologies.tables.reader import Table
from methodologies.tables.schema import kinds_of, schema_of, schema_of_defaults
from tests.methodologies.tables.tables import (
    FIREWOOD,
    SAMPLES,
    clean_records,
    errors,
    reading,
    records,
    sample,
    table,
)

EXAMPLES = [
    path
    for path in sorted((SAMPLES.parent / "examples").glob("*/*.json"))
    if "error" not in path.with_suffix(".expected").read_text(encoding="utf-8")
]
KINDS = [(each.id, kind) for each in registry.methodologies().values() for kind in kinds_of(each)]
AWKWARD = [
    *[
        "007",
        "1-2-3",
        "1E5",
        "TRUE",
        "R1.5.1",
        "１２３",
        "Ｄ１",
        "=1+1",
        "+81",
        "-5",
        "@SUM(A1)",
        "-",
        "'=x",
        "'007",
        "#N/A",
        "合計",
        "以上",
        "〃",
        "参加者ID",
    ],
    *(
        "12345678901234567890",
        '="007"',
        " 前後 ",
        'a,"b"',
        "一\n二",
        "一\r\n二",
        "_x000D_",
        "<r>&</r>",
        "𠮷田",
        "0\ufeff",
        "1.23457E+11",
    ),
]
both_formats = pytest.mark.parametrize("format", ["xlsx", "csv"])


def written(write, *arguments, **options):
    file = io.BytesIO()
    write(file, *arguments, **options)
    return file.getvalue()


def exported(rows, kind, format):
    return written(write_records, schema_of(FIREWOOD, kind), rows, reading(), format=format)


def grid(content, sheet=0):
    """As an independent reader sees it."""
    return load_workbook(io.BytesIO(content)).get_sheet_by_index(sheet).to_python()


def part(content, name="xl/worksheets/sheet1.xml"):
    return zipfile.ZipFile(io.BytesIO(content)).read(name).decode()


@both_formats
@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_every_example_gives_the_same_tonnes_through_tables(path, format):
    document = project_json.parse(path.read_bytes())
    methodology = registry.methodologies()[document["methodology"]]
    expected, context = registry.calculate(document).as_json(), project_file.reading_of(document, methodology)
    rows = {"participants": document.pop("participants", [])}
    for entry in document.pop("entries", []):
        rows.setdefault(entry["kind"], []).append(entry)
    sources = [
        project.Source(
            kind,
            kind,
            io.BytesIO(written(write_records, schema_of(methodology, kind), found, context, format=format)),
        )
        for kind, found in rows.items()
        if found
    ]
    actual = project.calculate(document, methodology, sources).as_json()
    assert (actual["result"], actual["excluded"]) == (expected["result"], expected["excluded"])


@both_formats
@pytest.mark.parametrize("key", registry.default_tables())
def test_default_values_come_back(key, format):
    defaults = registry.default_tables()[key]
    schema = schema_of_defaults(defaults)
    content = written(write_records, schema, defaults.bundled.raw["rows"], Reading(), format=format)
    again = defaults.load_set(
        {**defaults.bundled.raw, "rows": clean_records(Table(content, schema, Reading()))}
    )
    assert [vars(row) for row in again.rows] == [vars(row) for row in defaults.bundled.rows]


@both_formats
def test_awkward_text_comes_back_unchanged(format):
    people = [{"id": text, "name": text, "address": text, "note": text, "consents": []} for text in AWKWARD]
    assert records(exported(people, "participants", format), "participants") == people


@both_formats
def test_numbers_come_back_exactly(format):
    counts = ["0", "0.1", "0.000000000001", "123456789.012345", "0.1234567890123456789", "99999999999999.99"]
    sale = {"kind": "firewood_sale", "date": "1900-01-01", "participant": "001", "package": "束"}
    sales = [
        {**sale, "id": count, "count": count, "heat_value": f"1{count[:9]} MJ/kg"}
        for count in counts[:2] + counts[4:5]
    ]
    sales += [{**sale, "id": f"D{count}", "count": count} for count in counts]
    assert records(exported(sales, "firewood_sale", format)) == sales


def test_csv_for_japanese_excel():
    rows = [["007", "=1+1", "見本", Decimal("-1.50"), date(2019, 5, 1), True, None, "@a", "1-2-3"]]
    content = written(writing.write_rows, ["番号"], rows, format="csv")
    assert (
        content.decode() == '\ufeff番号\r\n"=""007""",\'=1+1,見本,-1.5,2019/05/01,はい,,\'@a,"=""1-2-3"""\r\n'
    )


def test_xlsx_cells_have_their_types_and_no_formula():
    row = [
        "007",
        "=1+1",
        "http://example.invalid/",
        Decimal("1.5"),
        date(2019, 5, 1),
        datetime(2019, 5, 1, 9, 30),
    ]
    content = written(writing.write_rows, list("abcdef"), [row], format="xlsx", title="一覧: 2019/5")
    assert grid(content)[1] == row
    assert "<f>" not in part(content) and "hyperlink" not in part(content)


def test_more_rows_than_a_sheet_holds_are_not_dropped(monkeypatch):
    monkeypatch.setattr(writing, "EXCEL_ROWS", 3)
    with pytest.raises(Refused, match="CSV"):
        written(writing.write_rows, ["a"], [[1]] * 3, format="xlsx")


@pytest.mark.parametrize(("name", "kind"), KINDS)
def test_every_template_reads_as_its_own_kind(name, kind):
    methodology = registry.methodologies()[name]
    schema, context = schema_of(methodology, kind), methodology.reading(methodology.bundled_defaults(), {})
    opened = Table(written(write_records, schema, (), context, format="xlsx"), schema, context)
    assert (clean_records(opened), opened.layout.ignored) == ([], [])
    assert opened.layout.mapped.keys() >= {column.key for column in schema.columns}


def test_a_template_has_units_lists_and_text_ids():
    content = exported((), "firewood_sale", "xlsx")
    header, sheet = grid(content)[0], part(content)
    assert header[:6] == ["伝票番号", "販売日", "参加者ID", "荷姿", "数量", "樹種"]
    assert {"容積密度（実測値）(t/m3)", "単位発熱量（実測値）の単位"} < set(header)
    assert 'sqref="D2:D1048576"' in sheet and "'選択肢'!$D$1:$D$2" in sheet
    assert [row[0] for row in grid(content, 2)[:2]] == ["ラック", "束"]
    style = int(sheet.partition('<col min="1"')[2].partition('style="')[2].partition('"')[0])
    styles = part(content, "xl/styles.xml").partition("<cellXfs")[2].split("<xf ")[1:]
    assert styles[style].startswith('numFmtId="49"')  # the built-in format for text


@both_formats
def test_rows_in_error_come_back_as_a_file_that_can_be_corrected(format):
    content = written(write_error_rows, table(sample("refused.sales.csv")), format=format)
    again = table(content)
    assert [row.lines[0][1][6] for row in again.rows()] == [
        {"csv": str, "xlsx": float}[format](row) for row in range(3, 8)
    ]
    assert "年がありません" in next(again.rows()).lines[0][1][7]
    assert [value for *_place, value in errors(content)] == ["2月15日", "十束くらい", "2019/2/30", "ユーカリ"]
    assert again.warnings == []
