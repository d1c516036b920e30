"""Shorthand for making tables and reading them."""

import io
import json
import zipfile
from pathlib import Path

import pytest
import xlsxwriter

from methodologies import registry
from methodologies.engine.problems import Refused
from methodologies.tables.reader import Table
from methodologies.tables.schema import schema_of

SAMPLES = Path(__file__).parent.parent.parent / "imports"
PROJECT = json.loads((SAMPLES / "project.json").read_text(encoding="utf-8"))
FIREWOOD = registry.methodologies()["jver-e007"]
SALES = "伝票番号,販売日,参加者ID,荷姿,数量,樹種\n"
SALE = "D1,2019/5/1,001,束,8,スギ\n"
ROSTER = "参加者ID,氏名,代替燃料,同意日,同意方法,ストーブ専用,遡及可,撤回日\n"


def reading(participant_ids=("001", "002", "003", "004", "005", "006")):
    settings = {**PROJECT["settings"], "count_local_transport": True}
    return FIREWOOD.reading(FIREWOOD.bundled_defaults(), settings, participant_ids)


def sample(name):
    return (SAMPLES / name).read_bytes()


def table(content, kind="firewood_sale", **options):
    content = content.encode() if isinstance(content, str) else content
    return Table(content, schema_of(FIREWOOD, kind), reading(), **options)


def clean_records(opened):
    rows = list(opened.rows())
    assert [error for row in rows for error in row.errors] == []
    assert [row.record for row in rows] == list(opened.records())
    return [row.record for row in rows]


def records(content, kind="firewood_sale", **options):
    return clean_records(table(content, kind, **options))


def errors(content, kind="firewood_sale", **options):
    rows = table(content, kind, **options).rows()
    return [(error.code, error.row, error.column, error.value) for row in rows for error in row.errors]


def warnings(content, kind="firewood_sale", **options):
    opened = table(content, kind, **options)
    clean_records(opened)
    return [(warning.code, warning.row) for warning in opened.warnings]


def refusal(content, kind="firewood_sale", **options):
    with pytest.raises(Refused) as refused:
        list(table(content, kind, **options).rows())
    return refused.value.problems[0]


def xlsx(sheets, decorate=None, **options):
    """`sheets` has each sheet's rows. A cell may be a pair of a number and its format."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, **options}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for row, cells in enumerate(rows):
                for column, cell in enumerate(cells):
                    value, code = cell if isinstance(cell, tuple) else (cell, None)
                    sheet.write(row, column, value, book.add_format({"num_format": code}) if code else None)
            if decorate:
                decorate(sheet)
    return file.getvalue()


def cells(text):
    return [line.split(",") for line in text.splitlines()]


def repacked(content, part, change):
    """A workbook with one of its XML parts changed."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as old, zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return file.getvalue()
