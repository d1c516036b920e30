"""An entry's values as text, which is quick to compare and is how the database holds them."""

import json
import sys
from collections.abc import Iterator
from typing import Any

from methodologies.engine.records import Columns, Raw
from methodologies.engine.remembered import Remembered

# The keys of an entry that are stored by themselves, apart from its other values.
OWN_KEYS = ("id", "kind", "date", "participant", "note")


def interned_json(value: object) -> str:
    """Interned, because a tally compares such texts for every entry."""
    return sys.intern(json.dumps(value, ensure_ascii=False, sort_keys=True))


class OtherValues:
    """What an entry says besides its id, kind, date, participant and note, as JSON. Equal ones share one text."""

    def __init__(self) -> None:
        self._texts: dict[tuple[str, ...], Remembered[tuple[Any, ...], str]] = {}

    def of(self, entry: Raw) -> str:
        return interned_json({key: entry[key] for key in entry if key not in OWN_KEYS})

    def of_all(self, columns: Columns) -> Iterator[str]:
        keys = ("kind", *(key for key in columns if key not in OWN_KEYS))
        if keys not in self._texts:
            self._texts[keys] = Remembered(
                lambda row: self.of(
                    {key: each for key, each in zip(keys, row, strict=True) if each is not None}
                )
            )
        return map(self._texts[keys].__getitem__, zip(*(columns[key] for key in keys), strict=True))
