"""`jverweb calculate --workbook`."""

import json

import openpyxl
import pytest

from jverweb.cli import main
from tests.jverweb.test_calculate import BAD, GOOD, ROSTER
from tests.methodologies.tables.tables import PROJECT, SAMPLES
from tests.methodologies.workbook.books import named_cell


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.xlsx"


def calculate(*arguments):
    return main(["calculate", "--json", *map(str, arguments)])


def assert_holds_result(path, printed):
    cached = named_cell(openpyxl.load_workbook(path, data_only=True), "RESULT").value
    assert cached == pytest.approx(float(json.loads(printed)["result"]))
    assert cached > 0


def test_it_writes_the_workbook_and_still_prints_the_result(out, capsys):
    assert calculate(GOOD, "--workbook", out) == 0
    assert_holds_result(out, capsys.readouterr().out)


def test_rows_from_tables_are_in_it(out, tmp_path, capsys):
    (tmp_path / "project.json").write_text(json.dumps(PROJECT))
    sales = f"--table=firewood_sale={SAMPLES / 'clean.sales.csv'}"
    assert calculate(tmp_path / "project.json", sales, ROSTER, "--workbook", out) == 0
    assert_holds_result(out, capsys.readouterr().out)


def test_a_refused_file_leaves_an_earlier_workbook_alone(out):
    out.write_bytes(b"earlier")
    assert calculate(BAD, "--workbook", out) == 1
    assert out.read_bytes() == b"earlier"


def test_a_place_that_cannot_be_written_is_named(tmp_path, capsys):
    assert calculate(GOOD, "--workbook", tmp_path / "no" / "out.xlsx") == 1
    assert "書き込めません" in capsys.readouterr().out


def test_it_never_overwrites_an_input(out, capsys):
    out.write_bytes(b"a ledger")
    assert calculate(GOOD, f"--table=firewood_sale={out}", "--workbook", out) == 1
    assert "上書き" in capsys.readouterr().out
    assert out.read_bytes() == b"a ledger"


@pytest.mark.parametrize(
    ("files", "name", "cause"), [([GOOD, GOOD], "a.xlsx", "一つだけ"), ([GOOD], "a.json", ".xlsx")]
)
def test_misuse_is_explained(tmp_path, capsys, files, name, cause):
    with pytest.raises(SystemExit):
        calculate(*files, "--workbook", tmp_path / name)
    assert cause in capsys.readouterr().err
    assert not list(tmp_path.iterdir())
