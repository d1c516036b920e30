"""Finding the messages in a checkout."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parents[2]
_PACKAGES = ("jverweb", "monitoring", "projects", "methodologies")
_TEMPLATE_CALL = re.compile(r"""\b(?:_|gettext)\(u?("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')\)""")


def python_files() -> list[Path]:
    found = (path for package in _PACKAGES for path in (ROOT / package).rglob("*.py"))
    return sorted(path for path in found if "migrations" not in path.parts)


def template_files() -> list[Path]:
    return sorted(path for path in (ROOT / "templates").rglob("*") if path.suffix in (".html", ".txt"))


def messages() -> dict[str, list[str]]:
    """Each message with the files that use it, in the order of the source."""
    found: dict[str, list[str]] = {}
    for paths, read in ((python_files(), _in_python), (template_files(), _in_template)):
        for path in paths:
            for message in dict.fromkeys(read(path.read_text(encoding="utf-8"))):
                found.setdefault(message, []).append(path.relative_to(ROOT).as_posix())
    return found


def wrapped_literals(tree: ast.AST) -> Iterator[ast.Constant]:
    for node in ast.walk(tree):
        match node:
            case ast.Call(func=ast.Name(id="_"), args=[ast.Constant(value=str()) as literal]):
                yield literal


def _in_python(source: str) -> list[str]:
    literals = sorted(wrapped_literals(ast.parse(source)), key=lambda node: (node.lineno, node.col_offset))
    return [str(literal.value) for literal in literals]


def _in_template(source: str) -> list[str]:
    return [ast.literal_eval(literal) for literal in _TEMPLATE_CALL.findall(templatize(source))]
