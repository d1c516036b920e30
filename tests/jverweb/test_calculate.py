"""`jverweb calculate`, from its arguments to its output and exit status."""

import json
import os
import subprocess
import sys
from decimal import Decimal

import pytest

from jverweb.cli import main
from methodologies.engine import problems, project_file
from tests.methodologies.tables.tables import PROJECT, SALE, SALES, SAMPLES, cells, xlsx

EXAMPLES = SAMPLES.parent / "examples" / "jver-e007"
GOOD, BAD = EXAMPLES / "one-household.json", EXAMPLES / "refused-unknown-species.json"
ROSTER = f"--table=participants={SAMPLES / 'clean.participants.csv'}"


@pytest.fixture
def run(capsys):
    def run(*arguments):
        status = main(["calculate", *map(str, arguments)])
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def with_tables(run, tmp_path):
    """Runs the sample project and roster with further tables, given as pairs of a kind and its content."""

    def with_tables(*tables, project=PROJECT, sheet=""):
        (tmp_path / "project.json").write_text(json.dumps(project))
        options = []
        for number, (kind, content) in enumerate(tables):
            (tmp_path / f"表 {number}").write_bytes(content.encode() if isinstance(content, str) else content)
            options.append(f"--table={kind}={tmp_path / f'表 {number}'}{sheet}")
        status, out, _err = run(tmp_path / "project.json", *options, ROSTER, "--json")
        output = json.loads(out)
        assert status == ("errors" in output)
        return output

    return with_tables


def places(output):
    return [
        (error["code"], error["field"], error.get("row"), error.get("column"), error.get("value"))
        for error in output["errors"]
    ]


def assert_expected(output, path):
    expected = json.loads(path.read_text(encoding="utf-8"))
    assert (output["creditable"], output["excluded"]) == (
        expected.pop("creditable"),
        expected.pop("excluded"),
    )
    for key, amount in expected.items():
        assert abs(Decimal(output[key]) - Decimal(amount)) <= Decimal("1e-8")


def test_one_line_for_each_file_in_order(run, tmp_path):
    status, out, err = run(BAD, GOOD, tmp_path / "absent.json", tmp_path, "--json")
    refused, calculated, absent, folder = map(json.loads, out.splitlines())
    assert (status, err) == (1, "")
    assert [set(error) for error in refused["errors"]] == [{"code", "field", "message"}]
    assert_expected(calculated, GOOD.with_suffix(".expected"))
    assert absent["errors"][0]["code"] == folder["errors"][0]["code"] == "missing"


def test_text_explains_the_result(run):
    status, out, err = run(GOOD)
    assert (status, err) == (0, "")
    assert "jver-e007" in out and "ベースライン排出量" in out


def test_text_refusal_goes_to_standard_error(run):
    status, out, err = run(BAD)
    assert (status, out) == (1, "")
    assert "entries[0].species [unknown]" in err


@pytest.mark.parametrize(
    "sales", sorted(path.name for path in SAMPLES.glob("*.sales.*") if "refused" not in path.name)
)
def test_samples(run, sales):
    (roster,) = SAMPLES.glob(f"{sales.partition('.')[0]}.participants.*")
    tables = ["--table", f"participants={roster}", "--table", f"firewood_sale={SAMPLES / sales}"]
    status, out, _err = run(SAMPLES / "project.json", *tables, "--json")
    output = json.loads(out)
    assert (status, output["warnings"]) == (0, [])
    assert_expected(output, SAMPLES / "all.expected")
    assert [(table["kind"], table["rows"]) for table in output["tables"]] == [
        ("participants", 6),
        ("firewood_sale", 14),
    ]


def test_refused_sample(with_tables):
    assert places(with_tables(("firewood_sale", (SAMPLES / "refused.sales.csv").read_bytes()))) == [
        ("range", "entries[1].date", 3, "販売日", "2月15日"),
        ("range", "entries[2].count", 4, "数量", "十束くらい"),
        ("duplicate", "entries[3].id", 5, "伝票番号", "D0001"),
        ("range", "entries[4].date", 6, "販売日", "2019/2/30"),
        ("unknown", "entries[5].species", 7, "樹種", "ユーカリ"),
    ]


def test_text_says_how_tables_were_read_and_where_they_are_wrong(run, tmp_path):
    _status, out, _err = run(
        SAMPLES / "project.json", ROSTER, f"--table=firewood_sale={SAMPLES / 'windows-excel.sales.csv'}"
    )
    assert "windows-excel.sales.csv（csv, CP932）: 4行目を見出しとして 14行を読みました。" in out
    (tmp_path / "bad.csv").write_text(SALES + SALE.replace("スギ", "\x1b[31m"), encoding="utf-8")
    status, out, err = run(SAMPLES / "project.json", ROSTER, f"--table=firewood_sale={tmp_path / 'bad.csv'}")
    assert (status, out) == (1, "")
    assert "bad.csv 2行目「樹種」: 樹種に「\\x1b[31m」はありません。" in err


def test_tables_add_to_the_files_own_rows(with_tables):
    own = {"id": "J1", "kind": "firewood_sale", "date": "2019-05-01", "package": "束", "count": 1}
    project = {**PROJECT, "participants": [{"id": "0099"}], "entries": [own]}
    second = SALES + "D2,2019/5/1,99,束,8,\n"
    output = with_tables(("firewood_sale", SALES + SALE), ("firewood_sale", second), project=project)
    assert output["excluded"] == {"J1": "no_consent", "D2": "no_consent"}
    assert Decimal(output["result"]) == Decimal(with_tables(("firewood_sale", SALES + SALE))["result"]) > 0


def test_faults_of_the_file_the_rule_and_between_tables_are_all_found(with_tables):
    project = {**PROJECT, "settings": {**PROJECT["settings"], "species": ["ナラ"]}, "entries": [{"id": "J1"}]}
    tables = [("firewood_sale", SALES + SALE), ("firewood_sale", SALES + "D1,2019/5/1,,束,x,\n")]
    assert places(with_tables(*tables, project=project)) == [
        ("missing", "entries[0].kind", None, None, None),
        ("range", "entries[1].species", 2, "樹種", "スギ"),
        ("range", "entries[2].count", 2, "数量", "x"),
        ("duplicate", "entries[2].id", 2, "伝票番号", "D1"),
    ]


def test_a_fault_that_the_engine_would_pass_over_still_refuses(with_tables):
    assert places(with_tables(("participants", "参加者ID,氏名\n7,#REF!\n"))) == [
        ("range", "participants[0].name", 2, "氏名", "#REF!")
    ]


def test_faults_of_whole_tables(with_tables):
    output = with_tables(
        ("firewood_sales", SALES),
        ("firewood_sale", b"PK\x03\x04"),
        ("firewood_sale", "伝票番号,販売日,荷姿\n"),
    )
    assert places(output) == [
        ("unknown", "tables.firewood_sales", None, None, None),
        ("range", "tables.firewood_sale", None, None, None),
        ("missing", "tables.firewood_sale.count", 1, "数量", None),
    ]


def test_damage_far_down_a_table(with_tables):
    rows = "".join(SALE.replace("D1", f"D{number}") for number in range(600))
    assert places(with_tables(("firewood_sale", SALES + rows + '"'))) == [
        ("range", "tables.firewood_sale", 602, None, None)
    ]


def test_errors_stop_at_their_limit(with_tables, monkeypatch):
    for module in (problems, project_file):
        monkeypatch.setattr(module, "MOST_PROBLEMS", 3)
    errors = with_tables(("firewood_sale", SALES + SALE * 9))["errors"]
    assert [error.get("row") for error in errors] == [3, 4, 5, None]


def test_a_tables_warnings_join_the_results(with_tables):
    (warning,) = with_tables(("firewood_sale", SALES + SALE + "合計,,,,9,"))["warnings"]
    assert (warning["code"], warning["row"], warning["column"]) == ("total_differs", 3, "数量")


def test_a_sheet_is_named_after_the_file(with_tables):
    book = xlsx({"4月": cells(SALES + SALE), "5月": cells(SALES + SALE)})
    assert with_tables(("firewood_sale", book), sheet="#5月")["tables"][0]["sheet"] == "5月"


def test_a_table_option_without_a_kind(run, capsys):
    with pytest.raises(SystemExit, match="2"):
        run(GOOD, "--table", "sales.csv")
    assert "表の種類" in capsys.readouterr().err


@pytest.mark.skipif(os.name != "posix", reason="needs /dev/stdin")
def test_the_real_command_with_a_pipe_in_an_ascii_locale():
    command = [sys.executable, "-m", "jverweb", "calculate", SAMPLES / "project.json", ROSTER, "--json"]
    done = subprocess.run(
        [*command, "--table=firewood_sale=/dev/stdin"],
        input=(SAMPLES / "windows-excel.sales.csv").read_bytes(),
        capture_output=True,
        env={**os.environ, "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"},
        check=True,
    )
    assert_expected(json.loads(done.stdout), SAMPLES / "all.expected")
