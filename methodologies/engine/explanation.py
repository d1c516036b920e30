"""A stored trace as numbered steps, from the result down to the entries."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import Any

from methodologies.engine.formulas import Notation, term_ids
from methodologies.engine.numbers import readable
from methodologies.engine.records import Raw
from methodologies.engine.text import _

FIGURE_KEYS = ("baseline", "project", "leakage", "result")


@dataclass(frozen=True)
class Line:
    """One term, as a row of a 記号 / 定義 / 単位 / 値 table."""

    id: str
    origin: str
    symbol: str
    label: str
    unit: str
    amount: Decimal
    source: str
    step_number: int | None
    has_entries: bool

    @property
    def value(self) -> str:
        return readable(self.amount * 100 if self.unit == "%" else self.amount)

    @property
    def value_in_formula(self) -> str:
        written = f"{self.value}%" if self.unit == "%" else self.value
        return f"({written})" if self.amount < 0 else written


@dataclass(frozen=True)
class Step:
    number: int
    depth: int
    outcome: Line
    formula: Any
    operands: Mapping[str, Line]
    rulings: Sequence[str]


def figures(summary: Raw) -> list[Line]:
    """The headline terms in reading order: baseline down to the result, then any further results."""
    trace = summary["trace"]
    terms = {term["id"]: term for term in trace["terms"]}
    order = [*FIGURE_KEYS, *sorted(set(trace["roots"]) - set(FIGURE_KEYS))]
    return [_line(terms[trace["roots"][key]], {}) for key in order if key in trace["roots"]]


def steps(summary: Raw) -> list[Step]:
    trace = summary["trace"]
    terms = {term["id"]: term for term in trace["terms"]}
    ruling_texts = {ruling["key"]: ruling["text"] for ruling in summary["rulings"]}
    depths: dict[str, int] = {}

    def visit(term_id: str, depth: int) -> None:
        if term_id not in depths and "formula" in terms[term_id]:
            depths[term_id] = depth
            for operand in term_ids(terms[term_id]["formula"]):
                visit(operand, depth + 1)

    for name in sorted(trace["roots"], key=lambda name: (name != "result", name)):
        visit(trace["roots"][name], 0)
    numbers = {term_id: number for number, term_id in enumerate(depths, 1)}

    def explain(term: Raw) -> Step:
        operands = [terms[term_id] for term_id in dict.fromkeys(term_ids(term["formula"]))]
        leaves = [operand for operand in operands if "formula" not in operand]
        ruling_keys = dict.fromkeys(key for each in (term, *leaves) for key in each["rulings"])
        return Step(
            numbers[term["id"]],
            depths[term["id"]],
            _line(term, numbers),
            term["formula"],
            _told_apart([_line(operand, numbers) for operand in operands]),
            [ruling_texts[key] for key in ruling_keys],
        )

    return [explain(terms[term_id]) for term_id in depths]


def _line(term: Raw, numbers: Mapping[str, int]) -> Line:
    return Line(
        **{key: term[key] for key in ("id", "origin", "symbol", "label", "unit", "source")},
        amount=Decimal(term["value"]),
        step_number=numbers.get(term["id"]),
        has_entries=bool(term.get("entry_count")),
    )


def _told_apart(lines: list[Line]) -> dict[str, Line]:
    """Different terms of one formula that share a symbol get a running number."""
    uses, seen = Counter(line.symbol for line in lines), Counter[str]()
    told = {}
    for line in lines:
        seen[line.symbol] += 1
        suffix = f"{',' if '_' in line.symbol else '_'}{seen[line.symbol]}" if uses[line.symbol] > 1 else ""
        told[line.id] = replace(line, symbol=line.symbol + suffix)
    return told


def as_text(result: Raw) -> Iterator[str]:
    """The whole result for a terminal."""
    for line in figures(result):
        yield f"{line.label}: {line.value} {line.unit}"
    yield _("端数処理後: %(tonnes)s tCO2") % {"tonnes": readable(Decimal(result["creditable"]))}
    yield from _text_list(_("注意"), [warning["message"] for warning in result["warnings"]])
    for step in steps(result):
        yield ""
        yield from _step_text(step, result["entries_by_term"])
    exclusions = {exclusion["code"]: exclusion for exclusion in result["exclusions"]}
    yield from _text_list(
        _("算定に入らなかった記録"),
        [
            f"{entry_id} ({code}): {exclusions[code]['reason']} → {exclusions[code]['remedy']}"
            for entry_id, code in result["excluded"].items()
        ],
    )
    yield from _text_list(_("適用した解釈"), [ruling["text"] for ruling in result["rulings"]])


def _text_list(title: object, items: list[str]) -> Iterator[str]:
    if items:
        yield from ("", f"{title}:", *(f"  - {item}" for item in items))


_MOST_IDS_SHOWN = 10


def _step_text(step: Step, entries_by_term: Raw) -> Iterator[str]:
    outcome, operands = step.outcome, step.operands
    yield f"({step.number}) {outcome.label} [{outcome.source}]"
    yield f"  {outcome.symbol} = {Notation(lambda term: operands[term].symbol).write(step.formula)}"
    if isinstance(step.formula, list):
        yield f"    = {Notation(lambda term: operands[term].value_in_formula).write(step.formula)}"
    yield f"    = {outcome.value} {outcome.unit}"
    for line in operands.values():
        source = f"({line.step_number})" if line.step_number else line.source
        if ids := list(entries_by_term.get(line.id, ())):
            source += f": {', '.join(ids[:_MOST_IDS_SHOWN])}{' …' if len(ids) > _MOST_IDS_SHOWN else ''}"
        yield f"  {line.symbol}: {line.label} {line.value} {line.unit} ← {source}"
