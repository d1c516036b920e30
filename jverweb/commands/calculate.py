"""Calculate project files, without a database."""

import argparse
import gc
import json
import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from jverweb.commands import workbook_option
from jverweb.commands.terminal import open_input, printable
from methodologies import registry
from methodologies.engine import explanation, project_file, project_json
from methodologies.engine.calculation import Result
from methodologies.engine.problems import Refused
from methodologies.engine.text import _
from methodologies.tables import project


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path, help="a project file")
    parser.add_argument(
        "--table",
        metavar="KIND=FILE",
        dest="tables",
        action="append",
        default=[],
        type=_table_option,
        help="add the rows of a CSV or workbook as participants or as an entry kind; FILE#SHEET picks a sheet",
    )
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.add_argument(
        "--workbook",
        metavar="OUT.xlsx",
        type=workbook_option.xlsx_path,
        help="also write the calculation as a workbook of live formulas",
    )
    parser.set_defaults(run=run, error=parser.error)


def _table_option(text: str) -> tuple[str, str]:
    kind, _equals, file = text.partition("=")
    if not kind or not file:
        raise argparse.ArgumentTypeError(
            _("participants=名簿.csv のように、表の種類とファイルを = でつないでください。")
        )
    return kind, file


def run(options: argparse.Namespace) -> int:
    if options.workbook and len(options.files) > 1:
        options.error(_("--workbook を使うときは、プロジェクトファイルを一つだけ指定してください。"))
    status = 0
    for path in options.files:
        with _without_collector():
            try:
                result = _calculate(path, options.tables, options.workbook)
            except Refused as refusal:
                status = 1
                _print_refusal(path, refusal, as_json=options.json)
            else:
                _print_result(path, result, as_json=options.json)
    return status


@contextmanager
def _without_collector() -> Iterator[None]:
    """Records form no cycles, and searching a million of them for some takes a third of the time."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


def _calculate(path: Path, tables: list[tuple[str, str]], workbook: Path | None) -> Result:
    with open_input(path) as file:
        document = project_json.parse(file.read(project_json.LARGEST_FILE + 1))
    methodology = project_file.methodology_of(document, registry.methodologies())
    with ExitStack() as files:
        sources = []
        for kind, name in tables:
            table, sheet = _file_and_sheet(name)
            workbook_option.refuse_overwriting(Path(table), workbook)
            opened = files.enter_context(open_input(Path(table), f"tables.{kind}"))
            sources.append(project.Source(kind, name, opened, sheet))
        result = project.calculate(document, methodology, sources) if tables else registry.calculate(document)
        if workbook:
            workbook_option.refuse_overwriting(path, workbook)
            workbook_option.save_workbook(workbook, document, methodology, sources, result)
        return result


def _file_and_sheet(name: str) -> tuple[str, str | None]:
    file, _mark, sheet = name.rpartition("#")
    return (file, sheet) if file and not os.path.exists(name) else (name, None)  # noqa: PTH110 - never raises


def _print_result(path: Path, result: Result, *, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result.as_json(), ensure_ascii=False, check_circular=False))
        return
    methodology, period = registry.methodologies()[result.summary["methodology"]], result.summary["period"]
    print(f"== {path}: {methodology.title} ({methodology.id}) {period['from']}～{period['to']}")
    for table in result.summary.get("tables", ()):
        form = ", ".join(filter(None, (table["format"], table["encoding"], table["sheet"])))
        message = _("%(file)s（%(form)s）: %(header_row)d行目を見出しとして %(rows)d行を読みました。")
        print(message % {**table, "form": form})
    print("\n".join(explanation.as_text(result.as_json())), end="\n\n")


def _print_refusal(path: Path, refusal: Refused, *, as_json: bool) -> None:
    if as_json:
        print(json.dumps({"errors": [problem.as_json() for problem in refusal.problems]}, ensure_ascii=False))
        return
    print(f"== {path}: {_('算定できません。')}", file=sys.stderr)
    for problem in refusal.problems:
        if isinstance(problem, project.SourceProblem):
            line = f"[{problem.code}] {project.describe(problem.file, problem.as_json())}"
        else:
            line = f"{problem.field or '-'} [{problem.code}] {problem.message}"
        print(" ", printable(line), file=sys.stderr)
