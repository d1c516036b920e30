"""Faults and warnings that have a place in a table."""

from dataclasses import dataclass, field
from typing import Any

from methodologies.engine.problems import Code, Problem, Refused
from methodologies.engine.text import Label, _
from methodologies.tables.folding import as_text
from methodologies.tables.spelling import literal

_LONGEST_VALUE = 200
_MOST_WARNINGS = 200


@dataclass(frozen=True)
class TableProblem(Problem):
    """`row` counts as a spreadsheet does. A fault of the whole file has no row, column or value."""

    row: int | None = None
    column: str | None = None
    value: str | None = None

    def as_json(self) -> dict[str, Any]:
        return {**super().as_json(), "row": self.row, "column": self.column, "value": self.value}


@dataclass(frozen=True)
class TableWarning:
    code: str
    message: str
    row: int | None = None
    column: str | None = None


@dataclass
class Findings:
    """What one pass over a table has met so far, apart from the records."""

    rows: int = 0  # rows read as records
    total_rows: list[int] = field(default_factory=list)
    other_rows: list[int] = field(default_factory=list)  # remarks and repeated headers
    warnings: list[TableWarning] = field(default_factory=list)
    met_faults: bool = False

    def warn(self, code: str, message: Label, row: int | None = None, column: str | None = None) -> None:
        if len(self.warnings) < _MOST_WARNINGS:
            self.warnings.append(TableWarning(code, str(message), row, column))


def shown(cell: object) -> str:
    text = as_text(cell)
    return (literal(text) or text)[:_LONGEST_VALUE]


def refusal(message: Label, row: int | None = None, code: Code = "range") -> Refused:
    """The whole file cannot be read."""
    return Refused([TableProblem(code, "", str(message), row)])


def too_large(what: Label, most: int, unit: Label, row: int | None = None) -> Refused:
    message = _("%(what)sが上限（%(most)s%(unit)s）を超えています。")
    return refusal(message % {"what": what, "most": f"{most:,}", "unit": unit}, row)


def damaged() -> Refused:
    return refusal(_("ファイルが壊れていて読めません。Excel などで開き、保存し直してください。"))


def locked() -> Refused:
    return refusal(_("パスワードで保護されたファイルは読めません。パスワードを外して保存し直してください。"))
