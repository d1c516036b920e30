"""A record's values within one cell of a table."""

from collections.abc import Iterator, Sequence

from django.utils.html import format_html_join
from django.utils.safestring import SafeString

from methodologies.engine.description import Item


def summary(items: Sequence[Item]) -> SafeString:
    """For an element of the class `summary`, which sets the values off from their labels."""
    return format_html_join(" ", "{}&nbsp;<b>{}</b>", _pairs(items))


def _pairs(items: Sequence[Item]) -> Iterator[tuple[str, str]]:
    for item in items:
        if "value" in item:
            yield item["label"], item["value"]
        else:
            yield from _pairs(item.get("items", ()))
