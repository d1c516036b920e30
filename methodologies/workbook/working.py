"""A result's steps, each input traced back to its place by running the rule once more."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field, fields, replace
from decimal import Decimal, localcontext
from typing import Any, NoReturn

from methodologies.engine import formulas, project_file
from methodologies.engine.dates import Span
from methodologies.engine.inputs import Entry
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import ARITHMETIC
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.records import Raw
from methodologies.engine.run import GROUP_WATCHER, E, Outcome, Run
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Constant, Term, Value
from methodologies.workbook.places import Place, Placed, join_places, leaves
from methodologies.workbook.values import Stated, named, stated_values


class Part(Decimal):
    """What an entry adds to a sum: `whole` × `days` ÷ the days that the entry covers."""

    __slots__ = ("days", "entry", "whole")
    entry: Entry
    whole: Value
    days: int


class _TracingRun(Run[Any]):
    def summed(
        self,
        symbol: str,
        label: Label,
        entries: Iterable[E],
        amount: Callable[[E], Decimal],
        unit: str,
        *,
        within: Span | None = None,
    ) -> Term:
        by_id = {entry.id: entry for entry in entries}
        wholes = {entry_id: amount(entry) for entry_id, entry in by_id.items()}
        term = super().summed(
            symbol, label, by_id.values(), lambda entry: Decimal(wholes[entry.id]), unit, within=within
        )
        parts = [(entry_id, Part(added)) for entry_id, added in term.entries]
        for entry_id, part in parts:
            entry, whole = by_id[entry_id], wholes[entry_id]
            inside = entry.span.overlap(within or self.period)
            part.entry, part.days = entry, inside.days if inside else 0
            part.whole = whole.formula if isinstance(whole, Placed) else Constant(whole)
        return replace(term, entries=parts)


@dataclass(eq=False)
class Node:
    """A term of the explanation. Where that merges equal terms of different inputs, each has a node."""

    id: str
    term: Term
    operands: dict[Value, Node] = field(default_factory=dict)  # of a step
    reads: Value | None = None  # of an input or a default: its formula over places

    @property
    def parts(self) -> list[Part]:
        parts = [part for _id, part in self.term.entries if isinstance(part, Part)]
        assert len(parts) == len(self.term.entries), "A sum of entries must come from Run.summed."
        return parts


def _not_its_result() -> NoReturn:
    message = _("プロジェクトファイルを算定し直した結果が元の算定結果と合わないため、ブックを作れません。")
    raise Refused([Problem("range", "", str(message))])


class Working:
    """Raises `Refused` unless `result` is what the document gives."""

    def __init__(self, document: Raw, result: Raw, methodology: Methodology) -> None:
        self.result, self.methodology = result, methodology
        # Read from the document, the tables are copies: their numbers are about to be replaced.
        tables = methodology.bundled_defaults().as_json() | (document.get("defaults") or {})
        with localcontext(ARITHMETIC):
            run = project_file.read({**document, "defaults": tables}, methodology)
            self.run = _TracingRun(
                **{each.name: getattr(run, each.name) for each in fields(run) if each.init}
            )
            self.reading = methodology.reading(self.run.defaults, document.get("settings") or {})
            self._remember_places()
            outcome = self._calculate()
        self.nodes: dict[str, list[Node]] = defaultdict(list)
        self.fixed: dict[Hashable, Place] = {}  # values that the rule itself states
        self._stored = {term["id"]: term for term in result["trace"]["terms"]}
        self._by_term: dict[Term, Node] = {}
        self._by_inputs: dict[Hashable, Node] = {}
        self.roots = {
            name: self._node(outcome.extras.get(name) or getattr(outcome, name, None), term_id)
            for name, term_id in sorted(result["trace"]["roots"].items())
        }

    def settings(self) -> Iterator[Stated]:
        return stated_values(self.run.settings, self.reading)

    def answers(self) -> Iterator[Stated]:
        for code, participant in self.run.participants.items():
            yield from stated_values(participant, self.reading, named(_("参加者"), code))

    def entry_values(self, entry: Entry) -> Iterator[Stated]:
        return stated_values(entry, self.reading, named(entry.label, entry.id))

    def _remember_places(self) -> None:
        for stated in (*self.settings(), *self.answers()):
            stated.remember_place()
        for entry in self.run.all_entries:
            for stated in self.entry_values(entry):
                stated.remember_place()
        for chosen in self.run.defaults.sets:
            for row in chosen.rows:
                name = "、".join(
                    field.show(value, self.reading)
                    for field, value in zip(map(row.fields.__getitem__, row.identity), row.key, strict=True)
                    if value is not None
                )
                for stated in stated_values(row, self.reading, named(chosen.table.title, name)):
                    stated.remember_place(chosen.source)

    def _calculate(self) -> Outcome:
        watching = GROUP_WATCHER.set(join_places)
        try:
            outcome = self.methodology.calculate(self.run)
        finally:
            GROUP_WATCHER.reset(watching)
        if self.run.problems:
            raise Refused(self.run.problems)
        if {key: each.code for key, each in self.run.excluded.items()} != self.result["excluded"]:
            _not_its_result()
        return outcome

    def _node(self, term: object, term_id: str) -> Node:
        """Walks the rule's formulas and the stored ones side by side."""
        if not isinstance(term, Term) or term.amount != Decimal(self._stored[term_id]["value"]):
            _not_its_result()
        if term not in self._by_term:
            node, inputs = self._new_node(term, term_id)
            self._by_term[term] = self._by_inputs.setdefault((term_id, *inputs), node)
            if self._by_term[term] is node:
                self.nodes[term_id].append(node)
        return self._by_term[term]

    def _new_node(self, term: Term, term_id: str) -> tuple[Node, list[Hashable]]:
        node = Node(term_id, term)
        if term.formula is not None:
            operands = list(leaves(term.formula))
            stored = list(formulas.term_ids(self._stored[term_id].get("formula")))
            if len(operands) != len(stored):
                _not_its_result()
            nodes = list(map(self._node, operands, stored))
            node.operands = dict(zip(operands, nodes, strict=True))
            return node, [*nodes]
        if term.origin == "entries":
            return node, []
        node.reads = term.amount.formula if isinstance(term.amount, Placed) else self._fixed(term)
        return node, [place.leader for place in leaves(node.reads) if isinstance(place, Place)]

    def _fixed(self, term: Term) -> Value:
        label, source, is_percent = str(term.label), str(term.source), term.unit == "%"
        written = term.amount * 100 if is_percent else term.amount
        place = self.fixed.setdefault(
            (label, source, written, term.unit),
            Place("", label, written, term.unit, source, is_default=term.origin == "default"),
        )
        return place / 100 if is_percent else place
