"""A Django form for any record."""

import re
from collections.abc import Collection, Iterable
from functools import cached_property
from typing import Any

from django import forms
from django.core.files.uploadedfile import UploadedFile
from django.http import QueryDict
from django.utils import timezone
from django.utils.datastructures import MultiValueDict

from methodologies.catalogue import translated
from methodologies.default_sets import set_in_force
from methodologies.digests import fingerprint
from methodologies.engine.containers import MapOf
from methodologies.engine.dates import Span
from methodologies.engine.description import Item, describe
from methodologies.engine.problems import Problem
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.engine.text import Label
from methodologies.forms.controls import Control
from methodologies.forms.groups import Group
from methodologies.rules.shared.electricity import GRID_FACTORS, GridFactorRow

_LAST_STEP = re.compile(r"(\.[^.]*|\[\d+\])$")


class RecordForm(forms.Form):
    """Edits the fields `keys` of `stored`; after `is_valid()`, `raw` holds them as a project file would.

    A post that only adds or removes a row leaves the form unbound, with everything typed still in it.
    """

    def __init__(
        self,
        record: type[Record],
        reading: Reading,
        stored: Raw,
        data: QueryDict | None = None,
        files: "MultiValueDict[str, UploadedFile] | None" = None,
        *,
        keys: Collection[str] | None = None,
        allow_missing: bool = False,
        check_stored: bool = False,
        compact: bool = False,
    ) -> None:
        self.record, self.reading, self.stored = record, reading, stored
        self.keys = record.fields.keys() if keys is None else keys
        self.allow_missing, self.compact = allow_missing, compact
        self.edits_settings = record is reading.settings_record
        self.typed = data.copy() if data is not None else QueryDict(mutable=True)
        self.adding, self.removing = self.typed.get("_add"), self.typed.get("_remove")
        self.focus = self.removing.rpartition("-")[0] if isinstance(self.removing, str) else ""
        self.seen = str(self.typed.get("_seen", "")) if data is not None else fingerprint(self.stored_part)
        self.controls: dict[str, Control] = {}
        self.places: dict[str, str] = {}  # a value's path -> the name of its input
        self.misspelt: dict[str, Label] = {}
        self.raw: dict[str, Any] = {}
        self.conflict: list[Item] | None = None

        self.group = Group(self, record, "", self.keys, stored)
        if data is None:
            self.group.fill(stored)
        submitted = check_stored if data is None else not (self.adding or self.removing)
        super().__init__(
            self.typed if submitted else None, files if submitted else None, use_required_attribute=False
        )
        self.own_fields = list(self.fields)
        self.group.build()
        self.initial = {
            name: field.widget.value_from_datadict(self.typed, MultiValueDict(), name)
            for name, field in self.fields.items()
        }

    @property
    def stored_part(self) -> dict[str, Any]:
        return {key: value for key, value in self.stored.items() if key in self.keys}

    @property
    def extra_fields(self) -> list[forms.BoundField]:
        """The ordinary Django fields that a subclass declares."""
        return [self[name] for name in self.own_fields]

    def clean(self) -> dict[str, Any] | None:
        self.raw = self.group.collect("")
        for name, message in self.misspelt.items():
            self.add_error(name, str(message))
        whole = {key: value for key, value in self.stored.items() if key not in self.keys} | self.raw
        faults = self.reading.faults(self.record, whole, self.keys)
        self.add_problems(fault for fault in faults if not (self.allow_missing and fault.may_wait))
        return super().clean()

    def add_problems(self, problems: Iterable[Problem]) -> None:
        """Put each beside its input, or beside the nearest thing that encloses it."""
        for problem in problems:
            path = problem.field
            while path not in self.places and _LAST_STEP.search(path):
                path = _LAST_STEP.sub("", path)
            name = self.places.get(path, path if path in self.own_fields else None)
            if name not in self.misspelt:
                self.add_error(name, translated(problem.message))

    def show_only(self, problems: Iterable[Problem]) -> None:
        """With `check_stored`: mark the faults that the caller found in what is stored."""
        self.errors.clear()
        self.misspelt.clear()
        self.add_problems(problems)

    def show_conflict(self, current: Raw) -> None:
        """Show what somebody else saved meanwhile. Saving once more then replaces it knowingly."""
        self.stored = current
        self.conflict = describe(self.record, current, self.reading, self.keys)
        self.seen = fingerprint(self.stored_part)

    @cached_property
    def grid_factor_list(self) -> list[GridFactorRow]:
        today = timezone.localdate()
        return set_in_force(GRID_FACTORS, Span(today, today)).rows


def place_in_words(title: Label, record: type[Record], path: str) -> str:
    """Where a fault is, as the headings above its input: "事業者 / 共同で行う事業者 2"."""
    words = [str(title)]
    field: Any = None
    for key, index in re.findall(r"([^.\[]+)(?:\[(\d+)\])?", path):
        if isinstance(field, MapOf):
            words.append(key)
            field = None
        elif (field := record.fields.get(key)) is not None and hasattr(field, "record"):
            words.append(f"{field.label} {int(index) + 1}" if index else str(field.label))
            record = field.record
    return " / ".join(dict.fromkeys(filter(None, words)))
