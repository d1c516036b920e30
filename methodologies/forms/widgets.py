"""Inputs that Django lacks."""

from collections.abc import Mapping
from typing import Any

from django import forms

from methodologies.engine.text import Label


class UnitInput(forms.TextInput):
    """A number with its unit beside it: a fixed word, or a list that posts as `<name>-unit`."""

    template_name = "forms/unit_input.html"

    def __init__(self, units: Mapping[str, Label], chosen: str, label: Label) -> None:
        super().__init__({"inputmode": "decimal", "autocomplete": "off"})
        self.units, self.chosen, self.label = units, chosen, label

    def get_context(self, name: str, value: Any, attrs: dict[str, Any] | None) -> dict[str, Any]:
        own = {"units": list(self.units.items()), "chosen": self.chosen, "label": self.label}
        return super().get_context(name, value, attrs) | own
