"""Records and their errors."""

import pytest

from methodologies import registry
from methodologies.engine.reading import Reading
from methodologies.tables import reader
from methodologies.tables.reader import Table
from methodologies.tables.schema import schema_of_defaults
from tests.methodologies.tables.tables import (
    ROSTER,
    SALE,
    SALES,
    clean_records,
    errors,
    records,
    refusal,
    table,
    warnings,
)

POWER = "伝票番号,日付,終了日,使用量(kWh)\n"


def test_every_fault_of_a_row_is_reported_once():
    assert errors(SALES + SALE + "D1,5/1,099,箱,△3,\n") == [
        ("duplicate", 3, "伝票番号", "D1"),
        ("range", 3, "販売日", "5/1"),
        ("unknown", 3, "参加者ID", "099"),
        ("unknown", 3, "荷姿", "箱"),
        ("range", 3, "数量", "△3"),
    ]


def test_a_row_in_error_keeps_its_readable_values():
    (row,) = table(SALES + "D1,5/1,,束,8,\n").rows()
    assert row.record == {"kind": "firewood_sale", "id": "D1", "package": "束", "count": "8"}


def test_the_engines_checks_name_their_cell():
    content = "伝票番号,日付,燃料,使用量\nF1,2019/5/1,軽油,20kg\nF2,2019/5/1,都市ガス,20㎥\n"
    assert errors(content, "fuel_use") == [
        ("unit", 2, "使用量", "20kg"),
        ("missing", 3, "ガスの温度", ""),
        ("missing", 3, "ガスの圧力", ""),
    ]


def test_a_counter_must_agree_with_the_package():
    assert errors(SALES + "D1,2019/5/1,001,ラック,8束,\nD2,2019/5/1,001,束,8束,\n") == [
        ("unit", 2, "数量", "8束")
    ]


def test_a_slip_number_in_another_width_is_the_same_slip():
    assert errors(SALES + SALE + SALE.replace("D1", "Ｄ１")) == [("duplicate", 3, "伝票番号", "Ｄ１")]


@pytest.mark.parametrize(
    ("cells", "first", "last"),
    [
        ("2020年2月,", "2020-02-01", "2020-02-29"),
        ("R1.5,", "2019-05-01", "2019-05-31"),
        ("201905,", "2019-05-01", "2019-05-31"),
        ("2019年5月分,2019年7月", "2019-05-01", "2019-07-31"),
        ("平成30年度,", "2018-04-01", "2019-03-31"),
        ("2019/5/10～2019/6/9,", "2019-05-10", "2019-06-09"),
        ("2019/5/10,", "2019-05-10", None),
    ],
)
def test_entries_that_span_days(cells, first, last):
    (record,) = records(f"{POWER}E1,{cells},5\n", "electricity_use")
    assert (record["date"], record.get("until")) == (first, last)


def test_a_sale_needs_its_day():
    assert errors(SALES + SALE.replace("2019/5/1", "2019年5月")) == [("range", 2, "販売日", "2019年5月")]


@pytest.mark.parametrize("held", [0, 1000])
def test_rows_of_one_participant_are_its_consents(monkeypatch, held):
    monkeypatch.setattr(reader, "_SMALL_ROSTER", held)
    content = (
        ROSTER + "001,見本,灯油,2018/9/1,署名,○,,2019/1/1\n002,架空,,,,×,×,\n001,,,2019/3/1,ウェブ,○,,\n"
    )
    consents = [
        {"date": "2018-09-01", "method": "signature", "stove_only": True, "withdrawn": "2019-01-01"},
        {"date": "2019-03-01", "method": "web", "stove_only": True},
    ]
    assert [(row.number, row.record) for row in table(content, "participants").rows()] == [
        (3, {"id": "002", "name": "架空", "consents": []}),
        (2, {"id": "001", "name": "見本", "replaced": {"fuel": "灯油"}, "consents": consents}),
    ]


@pytest.mark.parametrize(
    ("second", "expected"),
    [
        ("001,見本,灯油,2018/9/1,署名,○,,", ("duplicate", 3, "参加者ID", "001")),
        ("001,見本,灯油,,,,,", ("duplicate", 3, "参加者ID", "001")),
        ("001,別人,灯油,2019/3/1,署名,○,,", ("duplicate", 3, "氏名", "別人")),
        ("001,見本,LPG,2019/3/1,署名,○,,", ("duplicate", 3, "代替燃料", "LPG")),
        ("001,見本,灯油,2019/3/1,署名,○,,2019/2/1", ("range", 3, "撤回日", "2019/2/1")),
        ("001,見本,灯油,3/1,署名,○,,", ("range", 3, "同意日", "3/1")),
        ("002,架空,灯油,,署名,○,,", ("missing", 3, "同意日", "")),
        ("002,架空,A重油,,,,,", ("missing", 3, "暖房機器の効率", "")),
        (f"002,{'長' * 201},,,,,,", ("range", 3, "氏名", "長" * 200)),
        (",架空,,,,,,", ("missing", 3, "参加者ID", "")),
    ],
)
def test_a_participants_fault_names_the_row_that_has_it(second, expected):
    assert errors(f"{ROSTER}001,見本,灯油,2018/9/1,署名,○,,\n{second}\n", "participants") == [expected]


def test_two_consents_on_one_day_get_a_warning():
    content = ROSTER + "001,,,2018/9/1,署名,×,,\n001,,,2018/9/1,ウェブ,○,,\n"
    assert warnings(content, "participants") == [("same_day_consents", 3)]


def test_consent_columns_come_together():
    assert refusal("参加者ID,同意日\n001,2018/9/1\n", "participants").column == "同意方法"


def test_a_rosters_count_is_no_participant():
    content = "参加者ID,氏名\n001,見本\n合計,1名\n以上,\n"
    assert [record["id"] for record in records(content, "participants")] == ["001"]


def test_a_stored_id_gets_its_zeros_back():
    content = "参加者ID,氏名\n7,見本\n8,架空\n"
    assert [record["id"] for record in records(content, "participants", known_ids={"007"})] == ["007", "8"]
    assert warnings(content, "participants", known_ids={"007"}) == [("zeros_restored", 2)]
    assert errors(content, "participants", known_ids={"007", "07"}) == [("unknown", 2, "参加者ID", "7")]


def test_default_values():
    schema = schema_of_defaults(registry.default_tables()["firewood_species"])
    content = "樹種,区分,容積密度,単位発熱量（GJ/dry-t）\nスギ,針葉樹,0.314,１８．４\n"
    assert clean_records(Table(content.encode(), schema, Reading())) == [
        {"species": "スギ", "group": "conifer", "dry_t_per_m3": "0.314", "gj_per_dry_t": "18.4"}
    ]
    rows = Table(f"{content}スギ,針葉樹,0.3,18\nナラ,広葉樹,0,18\n".encode(), schema, Reading()).rows()
    assert [(error.code, error.row) for row in rows for error in row.errors] == [
        ("duplicate", 3),
        ("range", 4),
    ]
