"""Calculate project files, without a database."""

import argparse
import gc
import io
import json
import os
import re
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO

from methodologies import registry
from methodologies.engine import explanation, project_file
from methodologies.engine.calculation import Result
from methodologies.engine.problems import Problem, Refused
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
    parser.set_defaults(run=run)


def _table_option(text: str) -> tuple[str, str]:
    kind, _equals, file = text.partition("=")
    if not kind or not file:
        raise argparse.ArgumentTypeError(
            _("participants=名簿.csv のように、表の種類とファイルを = でつないでください。")
        )
    return kind, file


def run(options: argparse.Namespace) -> int:
    status = 0
    for path in options.files:
        with _without_collector():
            try:
                result = _calculate(path, options.tables)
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


def _calculate(path: Path, tables: list[tuple[str, str]]) -> Result:
    with _open(path) as file:
        document = project_file.parse(file.read(project_file.LARGEST_FILE + 1))
    if not tables:
        return registry.calculate(document)
    methodology = project_file.methodology_of(document, registry.methodologies())
    with ExitStack() as files:
        sources = []
        for kind, name in tables:
            table, sheet = _file_and_sheet(name)
            opened = files.enter_context(_open(Path(table), f"tables.{kind}"))
            sources.append(project.Source(kind, name, opened, sheet))
        return project.calculate(document, methodology, sources)


def _file_and_sheet(name: str) -> tuple[str, str | None]:
    file, _mark, sheet = name.rpartition("#")
    return (file, sheet) if file and not os.path.exists(name) else (name, None)  # noqa: PTH110 - never raises


def _open(path: Path, field: str = "") -> BinaryIO:
    try:
        if path.is_file():
            return path.open("rb")
        with path.open("rb") as pipe:  # a table is read more than once
            return io.BytesIO(pipe.read(project_file.LARGEST_FILE + 1))
    except OSError as error:
        message = _("%(path)s を開けません（%(cause)s）。") % {"path": path, "cause": error.strerror}
        raise Refused([Problem("missing", field, message)]) from error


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
        # A quoted cell may hold line breaks, or codes that a terminal would obey.
        print(" ", re.sub(r"[\x00-\x1f\x7f-\x9f]", lambda code: ascii(code[0])[1:-1], line), file=sys.stderr)
