"""Where a list looks for a word. Name only what the list's reader may see: a hit gives the text away."""

from collections.abc import Callable, Mapping
from typing import Any

from django.db.models import Q
from django.db.models.lookups import Contains

from methodologies.engine.text import Label
from projects.folding import folded
from projects.lists.expressions import FoldedFor

# From a folded word to the rows that hold it.
Place = Callable[[str], Q]


def keys_in(words: str) -> list[str]:
    return list(dict.fromkeys(key for word in words.split() if (key := folded(word))))


def in_text(*texts: Any, only: Q | None = None) -> Place:
    """In fields or expressions; with `only`, just in those rows."""

    def holding(key: str) -> Q:
        found = Q(*(Contains(FoldedFor(text, key), key) for text in texts), _connector=Q.OR)
        return only & found if only else found

    return holding


def in_key(field: str) -> Place:
    """In a column that is stored folded."""
    return lambda key: Q(**{f"{field}__contains": key})


def in_labels(field: str, labels: Mapping[str, Label]) -> Place:
    """In the words that the page shows for a field's values."""
    return lambda key: Q(
        **{f"{field}__in": [value for value, label in labels.items() if key in folded(str(label))]}
    )
