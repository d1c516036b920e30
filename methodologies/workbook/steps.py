"""The sheets of formulas: each sum over its entries, and each step over its operands."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from decimal import Decimal

from methodologies.engine import explanation
from methodologies.engine.explanation import Line, Step
from methodologies.engine.formulas import Notation
from methodologies.engine.text import Label, _
from methodologies.workbook.formulas import spelt
from methodologies.workbook.inputs import Inputs
from methodologies.workbook.places import Place, leaves
from methodologies.workbook.sheets import Cell, Page
from methodologies.workbook.working import Node, Working

STEP_COLUMNS: list[tuple[Label, int]] = [
    (_("番号"), 8), (_("記号"), 18), (_("定義"), 60), (_("値"), 16), (_("単位"), 11), (_("式・出典"), 90),
]  # fmt: skip
SUM_COLUMNS: list[tuple[Label, int]] = [
    (_("記号・伝票番号"), 20), (_("定義・日付"), 60), (_("記録の全量"), 16), (_("算定に入る値"), 16),
    (_("単位"), 11), (_("算入する日数"), 15), (_("記録の日数"), 13),
]  # fmt: skip
_VALUE_COLUMN = 3  # D, on both sheets
_LONGEST_NOTATION = 1000


@dataclass
class _Block:
    """A step's row, then a row for each operand, then any parts of a formula too long for one cell."""

    step: Step
    node: Node
    number: str
    row: int
    operands: list[Node]
    spilt: list[tuple[str, Decimal]] = field(default_factory=list)

    def __post_init__(self) -> None:
        assert self.node.term.formula is not None
        cells = {operand: f"D{self.row + offset}" for offset, operand in enumerate(self.operands, 2)}
        self.formula = spelt(
            self.node.term.formula, lambda term: cells[self.node.operands[term]], self._spill
        )

    @property
    def end(self) -> int:
        return self.row + 1 + len(self.operands) + len(self.spilt)

    def _spill(self, formulas: Sequence[tuple[str, Decimal]]) -> str:
        first = self.end + 1
        self.spilt += formulas
        return f"D{first}:D{self.end}"


class Steps:
    def __init__(self, working: Working, inputs: Inputs, page: Page, sums: Page) -> None:
        self.inputs, self.page, self.sums = inputs, page, sums
        self.blocks: dict[Node, _Block] = {}
        self._sum_addresses: dict[Node, str] = {}
        row = page.next_row
        for step in explanation.steps(working.result):
            nodes = working.nodes[step.outcome.id]
            for count, node in enumerate(nodes, 1):
                number = f"({step.number})" + (f"-{count}" if len(nodes) > 1 else "")
                block = _Block(step, node, number, row, list(dict.fromkeys(node.operands.values())))
                self.blocks[node], row = block, block.end + len(step.rulings) + 1

    def formula_for(self, node: Node) -> str:
        """How any sheet gets a term's value."""
        if node in self.blocks:
            return self.page.address(self.blocks[node].row, _VALUE_COLUMN)
        if node.reads:
            return spelt(node.reads, self.inputs.address)
        if node not in self._sum_addresses:
            self._write_sum(node)
        return self._sum_addresses[node]

    def write(self) -> None:
        for block in self.blocks.values():
            step = block.step
            written = Notation(lambda term, step=step: step.operands[term].symbol).write(step.formula)  # type: ignore[misc]
            notation = written if len(written) <= _LONGEST_NOTATION else f"{written[:_LONGEST_NOTATION]} …"
            source = f"{step.outcome.symbol} = {notation}　[{step.outcome.source}]"
            self._write_line(block.number, step.outcome, block.formula, source, "heading")
            for operand in block.operands:
                line = step.operands[operand.id]
                self._write_line("", line, self.formula_for(operand), self._source(operand, line), "plain")
            for formula, amount in block.spilt:
                self.page.add("", "", _("長い式の一部"), Cell(amount, "muted", formula), style="muted")
            for ruling in step.rulings:
                self.page.add("", _("解釈"), ruling, style="muted")
            self.page.add()

    def _write_line(self, number: str, line: Line, formula: str, source: str, style: str) -> None:
        is_percent = line.unit == "%"
        value = Cell(line.amount, style, formula, percent=is_percent)
        self.page.add(
            number, line.symbol, line.label, value, "" if is_percent else line.unit, source, style=style
        )

    def _source(self, node: Node, line: Line) -> str:
        if node in self.blocks:
            return self.blocks[node].number
        places = leaves(node.reads) if node.reads else ()
        titles = [each.leader.title for each in places if isinstance(each, Place) and each.path]
        return " ← ".join([line.source, *titles])

    def _write_sum(self, node: Node) -> None:
        page, term, parts = self.sums, node.term, node.parts
        self._sum_addresses[node] = page.address(page.next_row, _VALUE_COLUMN)
        first = page.next_row + 2
        added = f"SUM(D{first}:D{first + len(parts) - 1})" if parts else "0"
        page.add(
            term.symbol,
            term.label,
            "",
            Cell(term.amount, "heading", added),
            term.unit,
            "",
            "",
            style="heading",
        )
        for row, part in enumerate(parts, first):
            entry, span = part.entry, part.entry.span
            whole = spelt(part.whole, self.inputs.address)
            if part.days == span.days:
                cells: list[object] = ["", Cell(part, formula=whole), term.unit]
            else:
                share = Cell(part, formula=f"C{row}*F{row}/G{row}")
                cells = [Cell(part.whole.amount, formula=whole), share, term.unit, part.days, span.days]
            page.add(entry.id, span if span.days > 1 else entry.date, *cells)
        page.add()
