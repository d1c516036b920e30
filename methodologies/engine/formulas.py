"""Writing out a stored formula, with the brackets that its structure needs."""

from collections.abc import Callable, Iterator
from typing import Any

_SIGNS = {"+": " + ", "-": " − ", "*": " × "}
_STRENGTH = {"+": 1, "-": 1, "*": 2, "/": 2, "^": 3}
_ATOM = 4


def term_ids(formula: Any) -> Iterator[str]:
    if isinstance(formula, str):
        yield formula
    elif isinstance(formula, list):
        for operand in formula[1:]:
            yield from term_ids(operand)


class Notation:
    """Plain text. `term` writes a term from its id; a subclass typesets fractions and powers."""

    def __init__(self, term: Callable[[str], str]) -> None:
        self.term = term

    def write(self, formula: Any) -> str:
        if isinstance(formula, str):
            return self.term(formula)
        if isinstance(formula, dict):
            return self.constant(formula["text"])
        operator, first, *rest = formula
        if operator == "/":
            return self.fraction(first, rest[0])
        if operator == "^":
            return self.power(self.bracketed(first, _ATOM), self.write(rest[0]))
        if operator in _SIGNS:
            strength = _STRENGTH[operator]
            later = strength + 1 if operator == "-" else strength
            written = [self.bracketed(first, strength), *(self.bracketed(each, later) for each in rest)]
            return _SIGNS[operator].join(written)
        return f"{operator}({', '.join(map(self.write, [first, *rest]))})"

    def bracketed(self, formula: Any, least_strength: int) -> str:
        strength = _STRENGTH.get(formula[0], _ATOM) if isinstance(formula, list) else _ATOM
        written = self.write(formula)
        return f"({written})" if strength < least_strength else written

    def constant(self, text: str) -> str:
        return text

    def fraction(self, above: Any, below: Any) -> str:
        return f"{self.bracketed(above, 2)} ÷ {self.bracketed(below, 3)}"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"
