"""The single values in a record, each with its place and its name for people."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any

from methodologies.engine.containers import ByFiscalYear, ListOf, MapOf, Nested
from methodologies.engine.quantities import Quantity
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Record, join
from methodologies.engine.text import _
from methodologies.workbook.places import Place, Placed


@dataclass
class Stated:
    record: Record
    field: Field[Any]
    value: Any
    within: str  # the titles of what holds the record
    year: int | None = None

    @property
    def path(self) -> str:
        path = self.record.at(self.field.key)
        return join(path, str(self.year)) if self.year else path

    @property
    def title(self) -> str:
        year = _("（%(year)d年度）") % {"year": self.year} if self.year else ""
        return f"{self.within}{self.field.label}{year}"

    def in_words(self, reading: Reading) -> str:
        if isinstance(self.value, Quantity | date):
            return str(self.value)
        return self.field.show(self.value, reading)

    def remember_place(self, default_source: str | None = None) -> None:
        """Replaces the record's number with an equal one that knows its place."""
        is_quantity = isinstance(self.value, Quantity)
        number = self.value.number if is_quantity else self.value
        if not isinstance(number, Decimal):
            return
        unit = self.value.unit if is_quantity else str(getattr(self.field, "counter", ""))
        place = Place(self.path, self.title, number, unit, default_source or "", default_source is not None)
        placed = Quantity(Placed(number, place), unit) if is_quantity else Placed(number, place)
        if self.year:
            getattr(self.record, self.field.attribute)[self.year] = placed
        else:
            setattr(self.record, self.field.attribute, placed)


def stated_values(record: Record, reading: Reading, within: str = "") -> Iterator[Stated]:
    """Only declared fields that apply, so never a name, an address or a note."""
    applying: dict[str, object] = {}
    for key, field in record.fields.items():
        if field.when and not all(condition.holds(applying, reading) for condition in field.when):
            continue
        value = applying[key] = getattr(record, field.attribute)
        if value is None or value == []:
            continue
        if isinstance(field, Nested):
            yield from stated_values(value, reading, f"{within}{field.label} / ")
        elif isinstance(field, ListOf | MapOf):
            for name, item in value.items() if isinstance(field, MapOf) else enumerate(value, 1):
                yield from stated_values(item, reading, named(f"{within}{field.label}", name))
        elif isinstance(field, ByFiscalYear) and isinstance(value, dict):
            yield from (Stated(record, field, value[year], within, year) for year in sorted(value))
        else:
            yield Stated(record, field, value, within)


def named(what: object, name: object) -> str:
    return f"{what}「{name}」 / "
