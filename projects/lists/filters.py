"""A list's drop-down filters."""

from calendar import monthrange
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _

from methodologies import registry
from methodologies.engine.dates import Span
from methodologies.engine.text import Label

_MOST_MONTHS = 240


@dataclass(frozen=True)
class Filter:
    """`options` gives each value its label and its condition. The value "" applies until another is chosen."""

    key: str
    label: Label
    options: Mapping[str, tuple[Label, Any]]

    @property
    def narrows_unasked(self) -> bool:
        return "" in self.options

    def choices(self) -> list[tuple[str, Label]]:
        labelled = [(value, label) for value, (label, _condition) in self.options.items()]
        return labelled if self.narrows_unasked else [("", _("すべて")), *labelled]


def by_value(
    key: str, label: Label, field: str, labels: Iterable[tuple[Any, Label]], rows: QuerySet[Any]
) -> Filter:
    """Offers only the values that some row has."""
    present = set(values_in(rows, field))
    options = {str(value): (text, Q(**{field: value})) for value, text in labels if value in present}
    return Filter(key, label, options)


def values_in(rows: QuerySet[Any], field: str) -> list[Any]:
    return list(rows.order_by(field).values_list(field, flat=True).distinct())


def methodology_titles() -> dict[str, Label]:
    return {each.id: each.title for each in registry.by_scheme()}


def by_methodology(field: str, rows: QuerySet[Any]) -> Filter:
    return by_value("methodology", _("方法論"), field, methodology_titles().items(), rows)


def by_month(span: Span | None, first_field: str, last_field: str) -> Filter:
    """A row belongs to every month in which it has a day."""
    months = islice(span.months(), _MOST_MONTHS) if span else ()
    options = {}
    for month in months:
        first = month.first.replace(day=1)
        last = first.replace(day=monthrange(first.year, first.month)[1])
        label = _("%(year)d年%(month)d月") % {"year": first.year, "month": first.month}
        options[f"{first:%Y-%m}"] = (label, Q(**{f"{first_field}__lte": last, f"{last_field}__gte": first}))
    return Filter("month", _("年月"), options)
