"""Template filters that typeset symbols, units, numbers and formulas, for the screen and for PDFs."""

import re
from itertools import groupby
from typing import Any

from django import template
from django.utils.html import escape, format_html
from django.utils.safestring import SafeString, mark_safe

from methodologies.engine import explanation
from methodologies.engine.description import Item
from methodologies.engine.formulas import Notation
from methodologies.engine.numbers import number, tonnes

register = template.Library()
register.filter("steps", explanation.steps)
register.filter("figures", explanation.figures)
register.filter("number", number)
register.filter("tonnes", tonnes)


class _Typeset(Notation):
    """Joins pieces that are already escaped."""

    def constant(self, text: str) -> str:
        return escape(text)

    def fraction(self, above: Any, below: Any) -> str:
        return (
            f'<span class="fraction"><span>{self.write(above)}</span><span>{self.write(below)}</span></span>'
        )

    def power(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"


@register.filter
def symbol(text: str) -> SafeString:
    base, _underscore, subscript = text.partition("_")
    if not subscript:
        return format_html("<var>{}</var>", base)
    return format_html("<var>{}<sub>{}</sub></var>", base, subscript)


@register.filter
def unit(text: str) -> SafeString:
    raised = re.sub(r"(?<=m)([23])\b", r"<sup>\1</sup>", escape(text))
    return mark_safe(raised.replace("CO2", "CO<sub>2</sub>"))


@register.filter
def formula_in_symbols(step: explanation.Step) -> SafeString:
    return mark_safe(_Typeset(lambda term: symbol(step.operands[term].symbol)).write(step.formula))


@register.filter
def formula_in_values(step: explanation.Step) -> SafeString:
    """Empty where the formula is a single term, whose value would only repeat the result."""
    if not isinstance(step.formula, list):
        return SafeString()
    return mark_safe(_Typeset(lambda term: escape(step.operands[term].value_in_formula)).write(step.formula))


@register.filter
def in_runs(items: list[Item] | None) -> list[list[Item]]:
    """Neighbouring plain values together, so that they share a table."""
    return [list(run) for _is_value, run in groupby(items or [], lambda item: "value" in item)]


@register.filter
def is_short(item: Item) -> bool:
    """Whether a page break inside the item should be avoided."""
    return "items" in item and len(item["items"]) <= 6 and all("value" in each for each in item["items"])
