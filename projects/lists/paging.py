"""Pages, and addresses that keep the rest of the query."""

from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

PAGE_SIZE = 50


def address(request: HttpRequest, changes: dict[str, object]) -> str:
    """This page's, with some parameters changed. None removes one."""
    query = request.GET.copy()
    for name, value in changes.items():
        query.pop(name, None)
        if value is not None:
            query[name] = str(value)
    return f"{request.path}?{query.urlencode()}" if query else request.path


class LinkedPage(Page[Any]):
    """For templates/parts/pages.html. A number that is no page's gives the first or the last."""

    def __init__(self, request: HttpRequest, items: Any, parameter: str = "page", size: int = 0) -> None:
        page = Paginator(items, size or PAGE_SIZE).get_page(request.GET.get(parameter))
        super().__init__(page.object_list, page.number, page.paginator)
        self._request, self._parameter = request, parameter

    def _address(self, number: object) -> str:
        return address(self._request, {self._parameter: number})

    def previous_address(self) -> str:
        return self._address(self.number - 1)

    def next_address(self) -> str:
        return self._address(self.number + 1)

    def links(self) -> list[tuple[int | None, str]]:
        """The first page, the last and those beside this one. None stands for the pages left out."""
        numbers = self.paginator.get_elided_page_range(self.number, on_each_side=1, on_ends=1)
        return [(each, self._address(each)) if isinstance(each, int) else (None, "") for each in numbers]
