"""The part of a form that stands for one declared field holding one value."""

from __future__ import annotations

import json
from typing import TYPE_CHECKING, Any

from django import forms

from methodologies.engine.containers import Several
from methodologies.engine.fields import (
    Choice,
    Day,
    Flag,
    LongText,
    Measure,
    MeasureOrWord,
    Number,
    ParticipantId,
)
from methodologies.engine.problems import Invalid
from methodologies.engine.records import Field, When
from methodologies.engine.text import _
from methodologies.forms.help import help_text
from methodologies.forms.widgets import UnitInput
from methodologies.tables.spelling import read_cell

if TYPE_CHECKING:
    from methodologies.forms.record_form import RecordForm

_MOST_RADIO_BUTTONS = 5


class Control:
    """Shown while all its conditions hold. The browser hides it meanwhile, and `collect` passes it over."""

    template = "forms/control.html"
    # In an optional record, which is left out only while all of it is blank.
    can_be_left_out = False

    def __init__(self, form: RecordForm, field: Field[Any], name: str) -> None:
        self.form, self.field, self.name = form, field, name
        self.conditions: list[tuple[Control, When]] = []

    def fill(self, raw: Any) -> None:
        """Write a stored value into the form's typed state."""
        raise NotImplementedError

    def build(self) -> None:
        """Add the Django fields, once the typed state is complete."""
        raise NotImplementedError

    def collect(self, path: str) -> Any:
        """The value as a project file writes it, or None."""
        raise NotImplementedError

    @property
    def is_untouched(self) -> bool:
        raise NotImplementedError

    @property
    def choice(self) -> object:
        """What conditions on this control compare with."""
        return None

    @property
    def applies(self) -> bool:
        return all(
            ((control.choice if control.applies else None) in when.allowed(self.form.reading)) != when.negated
            for control, when in self.conditions
        )

    @property
    def conditions_json(self) -> str:
        rules = [
            {"name": control.name, "values": when.allowed(self.form.reading), "negated": when.negated}
            for control, when in self.conditions
        ]
        return json.dumps(rules, ensure_ascii=False) if rules else ""

    @property
    def bound(self) -> forms.BoundField:
        return self.form[self.name]


class ValueControl(Control):
    """Text, dates and plain numbers."""

    def fill(self, raw: Any) -> None:
        self.form.typed[self.name] = "" if raw is None else str(raw)

    @property
    def text(self) -> str:
        return str(self.form.typed.get(self.name, "")).strip()

    def build(self) -> None:
        self.add(forms.Field(widget=self.widget()))

    def add(self, django_field: forms.Field) -> None:
        label = self.field.label
        django_field.label = _("%(label)s（任意）") % {"label": label} if self.is_optional else label
        django_field.help_text = str(help_text(self.field.hint, example=self.field.example_with_unit))
        django_field.required = False
        self.form.fields[self.name] = django_field

    @property
    def is_optional(self) -> bool:
        return not self.field.required and self.field.default is None

    def widget(self) -> forms.Widget:
        field = self.field
        if isinstance(field, LongText):
            return forms.Textarea({"rows": 3})
        if isinstance(field, Day):
            return forms.TextInput({"class": "short", "autocomplete": "off"})
        if isinstance(field, Number):
            return UnitInput({"": field.counter} if field.counter else {}, "", field.label)
        if isinstance(field, ParticipantId):
            return forms.TextInput({"list": "participant-ids", "class": "short", "autocomplete": "off"})
        return forms.TextInput()

    def collect(self, path: str) -> Any:
        self.form.places[path] = self.name
        try:
            return self.read()
        except Invalid as fault:
            self.form.misspelt[self.name] = fault.message
            return None

    def read(self) -> Any:
        return read_cell(self.field, self.text.replace("\r\n", "\n"), self.form.reading)

    @property
    def is_untouched(self) -> bool:
        return self.text in ("", str(self.field.default))


class FlagControl(ValueControl):
    def fill(self, raw: Any) -> None:
        self.form.typed[self.name] = "on" if raw else ""

    def build(self) -> None:
        self.add(forms.BooleanField())

    def read(self) -> bool:
        return bool(self.text)

    @property
    def choice(self) -> object:
        return self.read()

    @property
    def is_untouched(self) -> bool:
        return self.read() == self.field.default


class ChoiceControl(ValueControl):
    field: Choice

    @property
    def _only_option(self) -> str:
        options = self.field.options(self.form.reading)
        return next(iter(options)) if len(options) == 1 and self.field.required else ""

    def fill(self, raw: Any) -> None:
        super().fill(raw or self._only_option)

    def widget(self) -> forms.Widget:
        options = dict(self.field.options(self.form.reading))
        if self.text and self.text not in options:
            options[self.text] = self.text  # kept in sight, so that its error makes sense
        # Radio buttons cannot be unticked.
        clearable = self.is_optional or (self.can_be_left_out and self.field.required)
        if 0 < len(options) <= _MOST_RADIO_BUTTONS and not clearable and not self.form.compact:
            return forms.RadioSelect(choices=list(options.items()))
        return forms.Select(
            choices=[("", _("（選択なし）") if clearable else _("選んでください")), *options.items()]
        )

    def build(self) -> None:
        self.add(_Unchecked(widget=self.widget()))

    def read(self) -> str | None:
        return self.text or None

    @property
    def choice(self) -> object:
        return self.text or self.field.default

    @property
    def is_untouched(self) -> bool:
        return super().is_untouched or self.text in (self._only_option, self.field.raw_in({}))


class _Unchecked(forms.Field):
    """Leaves judging the choice to the engine."""

    @property
    def choices(self) -> Any:
        return self.widget.choices


class SeveralControl(ValueControl):
    field: Several

    def fill(self, raw: Any) -> None:
        self.form.typed.setlist(self.name, list(raw or []))

    def build(self) -> None:
        options = list(self.field.choice.options(self.form.reading).items())
        self.add(_Unchecked(widget=forms.CheckboxSelectMultiple(choices=options)))

    def read(self) -> list[str]:
        return self.form.typed.getlist(self.name)

    @property
    def is_untouched(self) -> bool:
        return not self.read()


class MeasureControl(ValueControl):
    def __init__(self, form: RecordForm, field: Measure | MeasureOrWord, name: str) -> None:
        super().__init__(form, field, name)
        self.measure = field.measure if isinstance(field, MeasureOrWord) else field
        self.words = field.words if isinstance(field, MeasureOrWord) else {}

    def fill(self, raw: Any) -> None:
        number, _space, unit = ("", "", raw) if raw in self.words else str(raw or "").partition(" ")
        self.form.typed[self.name], self.form.typed[f"{self.name}-unit"] = number, unit

    @property
    def unit(self) -> str:
        return str(self.form.typed.get(f"{self.name}-unit") or self.measure.units[0])

    def widget(self) -> forms.Widget:
        units = {unit: unit for unit in (*self.measure.units, self.unit)} | dict(self.words)
        return UnitInput(units, self.unit, self.field.label)

    def read(self) -> Any:
        if self.unit in self.words:
            return self.unit
        return read_cell(self.field, self.text, self.form.reading, unit=self.unit)

    @property
    def is_untouched(self) -> bool:
        return self.unit not in self.words and (
            not self.text or f"{self.text} {self.unit}" == self.field.default
        )


def single_control(form: RecordForm, field: Field[Any], name: str) -> Control:
    if isinstance(field, Measure | MeasureOrWord):
        return MeasureControl(form, field, name)
    by_type = {Flag: FlagControl, Choice: ChoiceControl, Several: SeveralControl}
    return next((control for kind, control in by_type.items() if isinstance(field, kind)), ValueControl)(
        form, field, name
    )
