"""Fields that hold several values or other records."""

import re
from typing import Any, TypeVar, Unpack

from methodologies.engine.fields import Choice, Identifier, Measure, names_in
from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.quantities import Quantity
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, FieldOptions, Record, join
from methodologies.engine.text import Label, _

R = TypeVar("R", bound=Record)
T = TypeVar("T")


def as_list(raw: object) -> list[Any]:
    if not isinstance(raw, list):
        raise Invalid("range", _("%(value)sは一覧（[ ]）ではありません。") % {"value": quoted(raw)})
    return raw


def as_map(raw: object) -> dict[str, Any]:
    if not isinstance(raw, dict):
        raise Invalid("range", _("%(value)sは項目の組（{ }）ではありません。") % {"value": quoted(raw)})
    return raw


def _read_part(field: Field[T], raw: object, path: str, reading: Reading) -> T | None:
    try:
        return field.read(raw, path, reading)
    except Invalid as fault:
        reading.reject(path, fault)
        return None


class Nested(Field[R]):
    def __init__(self, label: Label, record: type[R], **options: Unpack[FieldOptions]) -> None:
        super().__init__(label, **options)
        self.record = record

    def read(self, raw: Any, path: str, reading: Reading) -> R:
        # None only after a fault, and then the enclosing record is discarded too.
        return self.record.read(raw, path, reading)  # type: ignore[return-value]


class ListOf(Field[list[R]]):
    """Needs at least one item, unless declared with `default=[]`."""

    def __init__(self, label: Label, record: type[R], **options: Unpack[FieldOptions]) -> None:
        super().__init__(label, **options)
        self.record = record

    def read(self, raw: Any, path: str, reading: Reading) -> list[R]:
        if not as_list(raw) and self.required:
            reading.require(path, self.label)
        items = (self.record.read(item, f"{path}[{index}]", reading) for index, item in enumerate(raw))
        return [item for item in items if item is not None]


class MapOf(Field[dict[str, R]]):
    """Records under names that the user chooses. Needs at least one, unless declared with `default={}`."""

    def __init__(
        self,
        label: Label,
        record: type[R],
        *,
        name_label: Label,
        name_example: Label = "",
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(label, **options)
        self.record = record
        self.name = Identifier(name_label, example=name_example)

    def read(self, raw: Any, path: str, reading: Reading) -> dict[str, R]:
        names = names_in(as_map(raw))
        if not names and self.required:
            reading.require(path, self.label)
        items = {}
        for name in names:
            _read_part(self.name, name, join(path, name), reading)
            if item := self.record.read(raw[name], join(path, name), reading):
                items[name] = item
        return items


class Several(Field[list[str]]):
    """Any number of a choice's options. Needs at least one, unless declared with `default=[]`."""

    def __init__(self, choice: Choice, **options: Unpack[FieldOptions]) -> None:
        super().__init__(choice.label, **options)
        self.choice = choice

    def read(self, raw: Any, path: str, reading: Reading) -> list[str]:
        if not as_list(raw) and self.required:
            reading.require(path, self.label, is_chosen=True)
        chosen = (
            _read_part(self.choice, item, f"{path}[{index}]", reading) for index, item in enumerate(raw)
        )
        return [name for name in chosen if name is not None]

    def show(self, raw: Any, reading: Reading) -> str:
        return "、".join(self.choice.show(item, reading) for item in raw)


class ByFiscalYear(Field[Quantity | dict[int, Quantity]]):
    """One quantity for all time, or one for each fiscal year."""

    def __init__(self, measure: Measure, **options: Unpack[FieldOptions]) -> None:
        options.setdefault("example", measure.example)
        super().__init__(measure.label, **options)
        self.measure = measure

    def read(self, raw: Any, path: str, reading: Reading) -> Quantity | dict[int, Quantity]:
        if not isinstance(raw, dict):
            return self.measure.read(raw, path, reading)
        by_year = {}
        for year, written in raw.items():
            if year in ("name", "note"):
                continue
            if not re.fullmatch(r"[0-9]{4}", year):
                message = _("%(value)sは年度として読めません。2011 のように西暦4桁で入力してください。")
                reading.report("unknown", join(path, year), message % {"value": quoted(year)})
            elif quantity := _read_part(self.measure, written, join(path, year), reading):
                by_year[int(year)] = quantity
        return by_year

    def show(self, raw: Any, reading: Reading) -> str:
        if not isinstance(raw, dict):
            return self.measure.show(raw, reading)
        return "、".join(
            _("%(year)s年度 %(value)s") % {"year": year, "value": self.measure.show(raw[year], reading)}
            for year in sorted(raw)
        )
