"""A list's declaration: where it searches, and how it is filtered, sorted and exported."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.db.models import F, OrderBy, Q

from methodologies.engine.text import Label
from projects.folding import folded
from projects.lists.filters import Filter
from projects.lists.searching import keys_in

LONGEST_SEARCH = 100

Query = Mapping[str, Any]


@dataclass(frozen=True)
class Export:
    name: Label
    columns: Mapping[Label, Callable[[Any], object]]


@dataclass(frozen=True, kw_only=True)
class Listing:
    """For a queryset. Whatever a query says that the declaration does not know is ignored."""

    orders: Mapping[str, Sequence[Any]]  # each sortable column's fields or expressions, ascending
    order: str  # the usual one; "-" before it turns it round
    search: Sequence[Any] = ()  # of searching.Place
    search_label: Label = ""
    filters: Sequence[Filter] = ()
    export: Export | None = None
    prefix: str = ""  # before its parameters, for a page's second list

    def words(self, query: Query) -> str:
        typed = query.get(f"{self.prefix}q", "") if self.search else ""
        return str(typed).replace("\0", "").strip()[:LONGEST_SEARCH]

    def chosen(self, query: Query, among: Filter) -> str:
        value = query.get(self.prefix + among.key, "")
        return value if value in among.options else ""

    def asked_order(self, query: Query) -> str:
        order = query.get(f"{self.prefix}order", "")
        return order if order.removeprefix("-") in self.orders else ""

    def select(self, rows: Any, query: Query, *, usual_order: str = "") -> Any:
        for key in keys_in(self.words(query)):
            rows = self._holding(rows, key)
        for each in self.filters:
            if option := each.options.get(self.chosen(query, each)):
                rows = self._meeting(rows, option[1])
        order = self.asked_order(query) or usual_order or self.order
        return self._sorted(rows, self.orders[order.removeprefix("-")], order.startswith("-"))

    def each_of(self, rows: Any) -> Iterable[Any]:
        yield from rows.iterator(500)

    def _holding(self, rows: Any, key: str) -> Any:
        return rows.filter(Q(*(place(key) for place in self.search), _connector=Q.OR))

    def _meeting(self, rows: Any, condition: Any) -> Any:
        return rows.filter(condition)

    def _sorted(self, rows: Any, terms: Sequence[Any], descending: bool) -> Any:
        # The key comes last, so that equal rows neither repeat nor go missing between pages.
        expressions = (F(term) if isinstance(term, str) else term for term in (*terms, "pk"))
        ascending = (each.copy() if isinstance(each, OrderBy) else each.asc() for each in expressions)
        return rows.order_by(*(each.reverse_ordering() if descending else each for each in ascending))


class ComputedListing(Listing):
    """For rows that Python works out. Its places, conditions and sorting terms are functions of a row."""

    def each_of(self, rows: Any) -> Iterable[Any]:
        yield from rows

    def _holding(self, rows: Any, key: str) -> Any:
        return [row for row in rows if any(key in folded(text(row)) for text in self.search)]

    def _meeting(self, rows: Any, condition: Any) -> Any:
        return list(filter(condition, rows))

    def _sorted(self, rows: Any, terms: Sequence[Any], descending: bool) -> Any:
        return sorted(rows, key=lambda row: [term(row) for term in terms], reverse=descending)
