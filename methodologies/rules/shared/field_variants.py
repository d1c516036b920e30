"""Fields that differ from an ordinary or inherited one in a single respect."""

from copy import copy
from typing import Any, TypeVar, Unpack

from methodologies.engine.fields import Flag
from methodologies.engine.problems import Invalid
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, FieldOptions, When
from methodologies.engine.text import Label

T = TypeVar("T")


def variant(
    field: Field[T], *, hint: Label = "", when: tuple[When, ...] = (), required: bool = False
) -> Field[T]:
    """An inherited field with a subclass's own hint, further conditions, or a need for a value."""
    changed = copy(field)
    changed.hint = hint or field.hint
    changed.when = field.when + when
    changed.required = required or field.required
    return changed


class EligibilityFlag(Flag):
    """A flag whose default is the only eligible answer. It refuses the other at once, beside the field."""

    def __init__(self, label: Label, *, refusal: Label, **options: Unpack[FieldOptions]) -> None:
        super().__init__(label, **options)
        self.refusal = refusal

    def read(self, raw: Any, path: str, reading: Reading) -> bool:
        answer = super().read(raw, path, reading)
        if answer != self.default:
            raise Invalid("ineligible", self.refusal)
        return answer
