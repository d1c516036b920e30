"""A record's values within one cell of a table."""

from collections.abc import Iterator, Sequence

from methodologies.engine.description import Item


def summary(items: Sequence[Item]) -> str:
    """Without markup, which would slow a long list. In a `summary` cell, lines break only between values."""
    return "\N{IDEOGRAPHIC SPACE}".join(
        f"{label}:\N{NO-BREAK SPACE}{value}" for label, value in _pairs(items)
    )


def values_only(items: Sequence[Item]) -> str:
    """For a column whose header says what they are."""
    return "・".join(value for _label, value in _pairs(items))


def _pairs(items: Sequence[Item]) -> Iterator[tuple[str, str]]:
    for item in items:
        if "value" in item:
            yield item["label"], item["value"]
        else:
            yield from _pairs(item.get("items", ()))
