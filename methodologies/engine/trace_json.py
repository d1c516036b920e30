"""Turns a tree of traced values into the flat JSON that results carry and snapshots store."""

import json
from collections.abc import Mapping
from typing import Any

from methodologies.engine.numbers import plain
from methodologies.engine.trace import Constant, Operation, Ruling, Term, Value


class TraceWriter:
    """Terms come out operands first. Equal terms merge, so rules need not cache what they build."""

    def __init__(self) -> None:
        self.terms: list[dict[str, Any]] = []
        self.entries: dict[str, dict[str, str]] = {}
        self.rulings: dict[str, Ruling] = {}
        self._id_by_term: dict[Term, str] = {}
        self._id_by_content: dict[str, str] = {}

    def write(self, roots: Mapping[str, Term]) -> dict[str, Any]:
        root_ids = {name: self._term_id(term) for name, term in roots.items()}
        return {"roots": root_ids, "terms": self.terms}

    def _formula(self, value: Value) -> Any:
        if isinstance(value, Operation):
            return [value.operator, *map(self._formula, value.operands)]
        if isinstance(value, Constant):
            return {"constant": plain(value.amount), "text": value.text}
        assert isinstance(value, Term)
        return self._term_id(value)

    def _term_id(self, term: Term) -> str:
        if term not in self._id_by_term:
            content = self._content(term)
            # Two sums may agree in every word and still come from different entries.
            fingerprint = json.dumps([content, id(term) if term.entries else None])
            if fingerprint not in self._id_by_content:
                self._id_by_content[fingerprint] = self._add(term, content)
            self._id_by_term[term] = self._id_by_content[fingerprint]
        return self._id_by_term[term]

    def _content(self, term: Term) -> dict[str, Any]:
        content: dict[str, Any] = {
            "origin": term.origin,
            "symbol": term.symbol,
            "label": str(term.label),
            "value": plain(term.amount),
            "unit": term.unit,
            "source": str(term.source),
            "rulings": [ruling.key for ruling in term.rulings],
        }
        if term.formula is not None:
            content["formula"] = self._formula(term.formula)
        if term.origin == "entries":
            content["entry_count"] = term.count or len(term.entries)
        return content

    def _add(self, term: Term, content: dict[str, Any]) -> str:
        term_id = f"t{len(self.terms) + 1}"
        self.terms.append({"id": term_id, **content})
        self.rulings.update({ruling.key: ruling for ruling in term.rulings})
        if term.entries:
            self.entries[term_id] = {entry_id: plain(amount) for entry_id, amount in term.entries}
        return term_id
