"""A list as one request asks for it, for the parts in templates/lists/."""

from functools import cached_property
from typing import Any

from django.http import HttpRequest
from django.http.response import HttpResponseBase
from django.shortcuts import render

from methodologies.tables.writing import CONTENT_TYPES
from projects.exports import list_download
from projects.lists.listing import LONGEST_SEARCH, Listing
from projects.lists.paging import LinkedPage, address

_SEEN_AT_A_GLANCE = 5


class ShownList:
    longest_search = LONGEST_SEARCH

    def __init__(self, request: HttpRequest, listing: Listing, rows: Any) -> None:
        self.request, self.listing, self.prefix = request, listing, listing.prefix
        self.words = listing.words(request.GET)
        self.rows = listing.select(rows, request.GET)

    @cached_property
    def page(self) -> LinkedPage:
        return LinkedPage(self.request, self.rows, f"{self.prefix}page")

    @property
    def context(self) -> dict[str, Any]:
        return {"list": self, "page": self.page}

    def respond(self, template: str, context: dict[str, Any] | None = None) -> HttpResponseBase:
        """The page; or with `?format=`, all that it finds as a file."""
        export = self.listing.export
        if export and self.request.GET.get("format") in CONTENT_TYPES:
            rows = (
                [cell(row) for cell in export.columns.values()] for row in self.listing.each_of(self.rows)
            )
            return list_download(self.request, export.name, list(export.columns), rows)
        return render(self.request, template, self.context | (context or {}))

    @property
    def is_narrowed(self) -> bool:
        return bool(self.words) or any(self.listing.chosen(self.request.GET, f) for f in self.listing.filters)

    @property
    def _needs_controls(self) -> bool:
        return self.is_narrowed or self.page.paginator.count > _SEEN_AT_A_GLANCE

    @property
    def has_search(self) -> bool:
        return bool(self.listing.search) and self._needs_controls

    @cached_property
    def filters(self) -> list[dict[str, Any]]:
        """Those worth showing. One that hides rows unasked always is."""
        return [
            {"name": self.prefix + each.key, "label": each.label, "choices": each.choices(), "value": value}
            for each in self.listing.filters
            if (value := self.listing.chosen(self.request.GET, each))
            or each.narrows_unasked
            or (self._needs_controls and len(each.options) > 1)
        ]

    @property
    def _controlled(self) -> list[str]:
        return [self.prefix + key for key in ("q", "page", *(each.key for each in self.listing.filters))]

    def kept(self) -> list[tuple[str, Any]]:
        """What a new search leaves alone: the order, and whatever belongs to the rest of the page."""
        return [(name, value) for name, value in self.request.GET.items() if name not in self._controlled]

    def cleared_address(self) -> str:
        return address(self.request, dict.fromkeys(self._controlled))

    @cached_property
    def sorts(self) -> dict[str, dict[str, str]]:
        """For each sortable column, its `aria-sort` and the address that its header leads to."""
        if self.page.paginator.count < 2:
            return {}
        order = self.listing.asked_order(self.request.GET) or self.listing.order
        return {
            key: {
                "direction": {key: "ascending", f"-{key}": "descending"}.get(order, ""),
                "address": address(
                    self.request,
                    {f"{self.prefix}order": f"-{key}" if order == key else key, f"{self.prefix}page": None},
                ),
            }
            for key in self.listing.orders
        }
