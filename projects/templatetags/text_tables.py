"""Tables of plain text whose rows become cards on a phone."""

from collections.abc import Iterable, Sequence
from typing import Any

from django import template

register = template.Library()


@register.filter
def under(cells: Iterable[Any], header: Iterable[Any]) -> list[tuple[Any, Any]]:
    """Each cell after the title of its column."""
    return list(zip(header, cells, strict=True))


@register.inclusion_tag("parts/text_table.html")
def text_table(
    rows: Iterable[Sequence[str]], *header: str, id: str = "", numbers: bool = False
) -> dict[str, Any]:
    """For stored text. The first column names the row; with `numbers`, the others are figures."""
    return {"rows": rows, "header": header, "id": id, "numbers": numbers}
