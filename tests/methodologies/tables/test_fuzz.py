"""Whatever comes in, the parsers give a value or a refusal. Seeded; FUZZ_EXAMPLES=20000 searches longer."""

import io
import json
import os
from contextlib import suppress
from datetime import date
from decimal import Decimal

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from methodologies import registry
from methodologies.engine import project_json
from methodologies.engine.dates import read_date
from methodologies.engine.numbers import read_number
from methodologies.engine.problems import Invalid, Refused
from methodologies.engine.quantities import read_quantity
from methodologies.tables import project
from methodologies.tables.export import write_error_rows, write_records
from methodologies.tables.schema import schema_of
from methodologies.tables.spelling import read_cell
from tests.methodologies.tables.tables import (
    FIREWOOD,
    PROJECT,
    ROSTER,
    SALES,
    SAMPLES,
    reading,
    records,
    repacked,
    sample,
    table,
)

seeded = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("FUZZ_EXAMPLES", 100)),
    suppress_health_check=list(HealthCheck),
)
SALE, TRANSPORT = FIREWOOD.kinds["firewood_sale"], FIREWOOD.kinds["transport"]
PIECES = [
    *[
        "0",
        "1",
        "5",
        "12",
        "31",
        "001",
        "2019",
        "9999",
        "２",
        "十",
        "元",
        "令和",
        "H",
        "R",
        ".",
        ",",
        "/",
        "-",
        ":",
        "~",
        "年",
        "月",
        "日",
        "年度",
        "(水)",
        "T",
        "Z",
        "+09:00",
        "+99:99",
        "e",
        "E+",
        "△",
        "万",
        "千",
    ],
    *[
        "束",
        "l",
        "㎥",
        "kg",
        "%",
        "²",
        "=",
        '"',
        "'",
        "〃",
        "合計",
        "○",
        "署名",
        "灯油",
        "スギ",
        "2019/5/1",
        "#N/A",
    ],
    *(" ", "\n", "\t"),
]
near_misses = st.lists(st.sampled_from(PIECES), max_size=9).map("".join)
cells = (
    near_misses
    | st.text(max_size=20)
    | st.floats()
    | st.integers()
    | st.booleans()
    | st.dates()
    | st.datetimes()
)
edits = st.lists(
    st.tuples(st.integers(0, 10**6), st.integers(0, 3), st.binary(max_size=3)), min_size=1, max_size=4
)
EXAMPLES = [path.read_bytes() for path in sorted((SAMPLES.parent / "examples").glob("*/*.json"))]
WIDE = str.maketrans("0123456789,./", "０１２３４５６７８９，．／")


def edited(content, changes, *, keep_length=False):
    for position, length, new in changes:
        start = position % len(content)
        content = content[:start] + new + content[start + (len(new) if keep_length else length) :]
    return content


def assert_read_or_refused(content, kind):
    try:
        opened = table(content, kind)
        rows = list(opened.rows())
    except Refused as refusal:
        assert all(problem.message for problem in refusal.problems)
        return
    for row in rows:
        assert all(error.row and error.message for error in row.errors)
        assert row.errors or opened.schema.record.read(row.record, "", reading())
        json.dumps(row.record)
    write_error_rows(io.BytesIO(), opened, rows, format="csv")


@seeded
@given(cells)
def test_a_cell_is_refused_or_becomes_what_the_engine_reads(typed):
    checks = {
        SALE.date: read_date,
        SALE.count: read_number,
        TRANSPORT.amount: lambda raw: read_quantity(raw, ("l", "t", "Nm3")),
    }
    for field, check in checks.items():
        with suppress(Invalid):
            check(typed)
        try:
            value = read_cell(field, typed, reading())
        except Invalid as fault:
            assert fault.message
        else:
            assert value is None or check(value) is not None


@seeded
@given(st.dates(date(1989, 1, 8), date(2099, 12, 31)))
def test_any_day_in_any_spelling(day):
    era, letter, year = (
        ("令和", "R", day.year - 2018) if day >= date(2019, 5, 1) else ("平成", "H", day.year - 1988)
    )
    weekday = "月火水木金土日"[day.weekday()]
    for typed in (
        f"{day:%Y%m%d}",
        f"{era}{year}年{day.month}月{day.day}日({weekday})",
        f"{letter}{year}.{day.month}.{day.day}",
    ):
        assert read_cell(SALE.date, typed.translate(WIDE), reading()) == day.isoformat()


@seeded
@given(st.decimals(-(10**12), 10**12, places=6))
def test_any_amount_in_a_ledgers_spelling(number):
    typed = f"{number:,f}㍑".replace("-", "△").translate(WIDE)
    assert read_quantity(read_cell(TRANSPORT.amount, typed, reading()), ("l",)).number == Decimal(number)


@seeded
@given(
    st.sampled_from(
        [
            (SALES, "firewood_sale"),
            (ROSTER, "participants"),
            ("伝票番号,日付,終了日,燃料,使用量,単位\n", "fuel_use"),
        ]
    ),
    st.lists(st.lists(st.sampled_from(PIECES) | near_misses, max_size=9), max_size=6),
)
def test_any_rows_under_a_header(head, rows):
    content = head[0] + "\n".join(map(",".join, rows))
    assert_read_or_refused(content, head[1])
    try:
        project.calculate(PROJECT, FIREWOOD, [project.Source(head[1], "表", io.BytesIO(content.encode()))])
    except Refused as refusal:
        assert refusal.problems


@seeded
@given(
    st.sampled_from(
        [
            "clean.sales.csv",
            "windows-excel.sales.csv",
            "era-formatted.sales.xlsx",
            "era-formatted.sales.xls",
            "formats.xls",
            "formats.ods",
        ]
    ),
    edits,
)
def test_damaged_files(name, changes):
    content = edited(sample(name), changes, keep_length=not name.endswith("csv"))
    assert_read_or_refused(content, "transport" if name.startswith("formats") else "firewood_sale")


@seeded
@given(
    st.sampled_from(
        [
            ("formats.ods", "content.xml"),
            *(
                ("formats.xlsx", f"xl/{part}")
                for part in ("worksheets/sheet3.xml", "styles.xml", "workbook.xml", "_rels/workbook.xml.rels")
            ),
        ]
    ),
    st.lists(
        st.tuples(
            st.integers(0, 10**4),
            st.sampled_from(["", "-1", "0", "9" * 30, "nan", "1e999", "A", "s", "date", "0,,,%"]),
        ),
        min_size=1,
        max_size=3,
    ),
)
def test_workbooks_with_wrong_attributes(place, changes):
    def change(xml):
        pieces = xml.split(b'"')
        for position, value in changes:
            pieces[-2 - 2 * (position % (len(pieces) // 2))] = value.encode()
        return b'"'.join(pieces)

    assert_read_or_refused(repacked(sample(place[0]), place[1], change), "transport")


@seeded
@given(
    st.sampled_from(["csv", "xlsx"]),
    (near_misses | st.text(st.characters(exclude_categories=["Cc", "Cs"]), max_size=20)).filter(bool),
)
def test_any_text_survives_an_export(format, text):
    people, file = [{"id": text, "name": text, "consents": []}], io.BytesIO()
    write_records(file, schema_of(FIREWOOD, "participants"), people, reading(), format=format)
    assert records(file.getvalue(), "participants") == people


def assert_calculated_or_refused(content):
    try:
        result = registry.calculate(project_json.parse(content))
    except Refused as refusal:
        assert refusal.problems
    else:
        assert result.tonnes.is_finite()


@seeded
@given(st.sampled_from(EXAMPLES), edits)
def test_damaged_project_files(content, changes):
    assert_calculated_or_refused(edited(content, changes))


def slots(value):
    keys = value if isinstance(value, dict) else range(len(value)) if isinstance(value, list) else ()
    return [slot for key in keys for slot in [(value, key), *slots(value[key])]]


@seeded
@given(
    st.sampled_from(EXAMPLES),
    st.integers(0, 10**4),
    st.sampled_from([None, "", 0, -1, 1e14, True, [], {}, [[]], {"a": 1}, "0 %", "0 t"])
    | near_misses
    | st.floats(),
)
def test_project_files_with_a_wrong_value(content, position, value):
    document = json.loads(content)
    places = slots(document)
    parent, key = places[position % len(places)]
    parent[key] = value
    assert_calculated_or_refused(json.dumps(document).encode())
