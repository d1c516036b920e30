"""The parts of a form that stand for records, and for lists and maps of them."""

from __future__ import annotations

from collections.abc import Collection
from typing import TYPE_CHECKING, Any

from django import forms

from methodologies.engine.containers import ByFiscalYear, ListOf, MapOf, Nested
from methodologies.engine.fields import Identifier
from methodologies.engine.problems import quoted
from methodologies.engine.records import SETTINGS_PREFIX, Field, Raw, Record, When, join
from methodologies.engine.text import _
from methodologies.forms.controls import Control, single_control

if TYPE_CHECKING:
    from methodologies.forms.record_form import RecordForm

_MOST_ROWS = 2000


class Group:
    """The controls of one record. `context` holds its stored values, for conditions on fields not shown."""

    def __init__(
        self,
        form: RecordForm,
        record: type[Record],
        prefix: str,
        keys: Collection[str] | None = None,
        context: Raw | None = None,
    ) -> None:
        self.form, self.record, self.context = form, record, context or {}
        self.controls: dict[str, Control] = {}
        for key, field in record.fields.items():
            if keys is None or key in keys:
                control = control_for(form, field, f"{prefix}-{key}" if prefix else key)
                if all(self._attach(control, condition) for condition in field.when):
                    self.controls[key] = form.controls[control.name] = control

    def _attach(self, control: Control, condition: When) -> bool:
        """Tie a condition to the control that decides it. False if it can never hold in this form."""
        if condition.key.startswith(SETTINGS_PREFIX):
            name = condition.key.removeprefix(SETTINGS_PREFIX).replace(".", "-")
            decider = self.form.controls.get(name) if self.form.edits_settings else None
            siblings = {}
        else:
            decider = self.controls.get(condition.key)
            siblings = {condition.key: self.record.fields[condition.key].raw_in(self.context)}
        if decider is None:
            return condition.holds(siblings, self.form.reading)
        control.conditions.append((decider, condition))
        return True

    def fill(self, raw: Raw) -> None:
        for control in self.controls.values():
            control.fill(control.field.raw_in(raw))

    def build(self) -> None:
        for control in self.controls.values():
            control.build()

    def collect(self, path: str) -> dict[str, Any]:
        values = {
            key: control.collect(join(path, key)) for key, control in self.controls.items() if control.applies
        }
        return {key: value for key, value in values.items() if value is not None}

    @property
    def is_untouched(self) -> bool:
        return all(control.is_untouched for control in self.controls.values() if control.applies)

    @property
    def usual(self) -> list[Control]:
        return [control for control in self.controls.values() if not control.field.advanced]

    @property
    def advanced(self) -> list[Control]:
        return [control for control in self.controls.values() if control.field.advanced]

    @property
    def advanced_in_use(self) -> bool:
        return any(not control.is_untouched or control.bound.errors for control in self.advanced)


class _Holder(Control):
    def build(self) -> None:
        # Never rendered; it carries the errors that concern the whole.
        self.form.fields[self.name] = forms.Field(required=False, label=self.field.label)


class NestedControl(_Holder):
    template = "forms/nested.html"

    def __init__(self, form: RecordForm, field: Nested[Any], name: str) -> None:
        super().__init__(form, field, name)
        self.group = Group(form, field.record, name)
        self.is_optional = not field.required and field.default is None
        for control in self.group.controls.values():
            control.can_be_left_out = self.is_optional

    def fill(self, raw: Any) -> None:
        self.group.fill(raw or {})

    def build(self) -> None:
        super().build()
        self.group.build()

    def collect(self, path: str) -> Any:
        self.form.places[path] = self.name
        return None if self.is_optional and self.is_untouched else self.group.collect(path)

    @property
    def is_untouched(self) -> bool:
        return self.group.is_untouched


class Row:
    """One item of a list or map: a record's group, or a single control, with the name it is filed under."""

    def __init__(self, name: str, key: Control | None, body: Group | Control) -> None:
        self.name, self.key, self.body = name, key, body
        self.number = name.rpartition("-")[2]

    @property
    def is_untouched(self) -> bool:
        return self.body.is_untouched and (self.key is None or self.key.is_untouched)


class RowsControl(_Holder):
    """Rows keep their numbers while others come and go; `<name>-rows` posts the numbers in use."""

    template = "forms/rows.html"
    rows: list[Row]

    def __init__(self, form: RecordForm, field: Field[Any], name: str) -> None:
        super().__init__(form, field, name)
        posted = [
            number for number in form.typed.getlist(f"{name}-rows") if number.isascii() and number.isdigit()
        ]
        numbers = list(dict.fromkeys(int(number[:6]) for number in posted[:_MOST_ROWS]))
        self.rows = [self._row(number) for number in numbers if form.removing != f"{name}-{number}"]
        if form.adding == name:
            self._append(max(numbers, default=-1) + 1, None, None)
            form.focus = self.rows[-1].name

    def _row(self, number: int) -> Row:
        name = f"{self.name}-{number}"
        key_field = self.key_field()
        key = single_control(self.form, key_field, f"{name}-key") if key_field else None
        return Row(name, key, self.body(name))

    def _append(self, number: int, key: str | None, raw: Any) -> None:
        row = self._row(number)
        row.body.fill(raw or {} if isinstance(row.body, Group) else raw)
        if row.key:
            row.key.fill(key)
        self.rows.append(row)

    def key_field(self) -> Field[Any] | None:
        return None

    def body(self, name: str) -> Group | Control:
        assert isinstance(self.field, ListOf | MapOf)
        return Group(self.form, self.field.record, name)

    def items(self, raw: Any) -> list[tuple[str | None, Any]]:
        return [(None, item) for item in raw or []]

    @property
    def starts_with_a_row(self) -> bool:
        return self.field.required

    def fill(self, raw: Any) -> None:
        items = self.items(raw) or ([(None, None)] if self.starts_with_a_row else [])
        for number, (key, item) in enumerate(items):
            self._append(number, key, item)

    def build(self) -> None:
        super().build()
        for row in self.rows:
            if row.key:
                row.key.build()
            row.body.build()

    def collect(self, path: str) -> Any:
        self.form.places[path] = self.name
        return [row.body.collect(f"{path}[{index}]") for index, row in enumerate(self.used_rows)]

    @property
    def used_rows(self) -> list[Row]:
        return [row for row in self.rows if not row.is_untouched]

    @property
    def is_untouched(self) -> bool:
        return not self.used_rows


class MapControl(RowsControl):
    starts_with_a_row = True

    def key_field(self) -> Field[Any] | None:
        assert isinstance(self.field, MapOf)
        return self.field.name

    def items(self, raw: Any) -> list[tuple[str | None, Any]]:
        return sorted((raw or {}).items())

    def collect(self, path: str) -> Any:
        self.form.places[path] = self.name
        collected = {}
        for row in self.used_rows:
            assert row.key
            key = row.key.collect(join(path, row.name))
            if key is None:
                self.form.misspelt.setdefault(
                    row.key.name, _("「%(label)s」を入力してください。") % {"label": row.key.field.label}
                )
            elif key in collected:
                self.form.misspelt[row.key.name] = _("%(name)sはすでに使われています。") % {
                    "name": quoted(key)
                }
            else:
                self.form.places[join(path, key)] = row.key.name
                collected[key] = row.body.collect(join(path, key))
        return collected


class FiscalYearsControl(MapControl):
    """One row without a year stands for all years."""

    template = "forms/fiscal_years.html"
    field: ByFiscalYear

    def key_field(self) -> Field[Any] | None:
        hint = _("年度ごとに値を変えるときだけ、西暦で入力します。")
        return Identifier(_("年度"), hint=hint, example="2025").optional()

    def body(self, name: str) -> Group | Control:
        return single_control(self.form, self.field.measure, f"{name}-value")

    def items(self, raw: Any) -> list[tuple[str | None, Any]]:
        return [(None, raw)] if isinstance(raw, str) else super().items(raw)

    def collect(self, path: str) -> Any:
        rows = self.used_rows
        if len(rows) == 1 and rows[0].key and rows[0].key.is_untouched:
            return rows[0].body.collect(path)
        for row in rows:
            if isinstance(row.body, Control) and row.body.is_untouched:
                self.form.misspelt[row.body.name] = _("この年度の値を入力してください。")
        return super().collect(path) or None


def control_for(form: RecordForm, field: Field[Any], name: str) -> Control:
    if isinstance(field, Nested):
        return NestedControl(form, field, name)
    by_type = {ListOf: RowsControl, MapOf: MapControl, ByFiscalYear: FiscalYearsControl}
    control = next((control for kind, control in by_type.items() if isinstance(field, kind)), single_control)
    return control(form, field, name)
