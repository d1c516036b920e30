"""Calculate project files, without a database."""

import argparse
import json
import sys
from pathlib import Path

from methodologies import registry
from methodologies.engine import explanation, project_file
from methodologies.engine.calculation import Result
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.text import _


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("files", metavar="FILE", nargs="+", type=Path, help="a project file")
    parser.add_argument("--json", action="store_true", help="print one line of JSON for each file")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    status = 0
    for path in options.files:
        try:
            result = registry.calculate(project_file.parse(_read(path)))
        except Refused as refusal:
            status = 1
            _print_refusal(path, refusal, as_json=options.json)
        else:
            _print_result(path, result, as_json=options.json)
    return status


def _read(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        message = _("%(path)s を開けません（%(cause)s）。") % {"path": path, "cause": error.strerror}
        raise Refused([Problem("missing", "", message)]) from error


def _print_result(path: Path, result: Result, *, as_json: bool) -> None:
    if as_json:
        print(json.dumps(result.as_json(), ensure_ascii=False))
        return
    methodology, period = registry.methodologies()[result.summary["methodology"]], result.summary["period"]
    print(f"== {path}: {methodology.title} ({methodology.id}) {period['from']}～{period['to']}")
    print("\n".join(explanation.as_text(result.as_json())), end="\n\n")


def _print_refusal(path: Path, refusal: Refused, *, as_json: bool) -> None:
    if as_json:
        print(json.dumps({"errors": [problem.as_json() for problem in refusal.problems]}, ensure_ascii=False))
        return
    print(f"== {path}: {_('算定できません。')}", file=sys.stderr)
    for problem in refusal.problems:
        print(f"  {problem.field or '-'} [{problem.code}] {problem.message}", file=sys.stderr)
