"""The context in which input is read, and the faults found so far."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from methodologies.engine.problems import Code, Invalid, Problem, Refused
from methodologies.engine.text import Label, _

if TYPE_CHECKING:
    from methodologies.engine.defaults import Defaults
    from methodologies.engine.records import Raw, Record

R = TypeVar("R", bound="Record")


class Reading:
    """Fields look things up in the settings as written, so one bad setting hides no other fault."""

    def __init__(
        self,
        defaults: Defaults | None = None,
        settings_record: type[Record] | None = None,
        raw_settings: Raw | None = None,
        participant_ids: Collection[str] = (),
    ) -> None:
        self._defaults = defaults
        self.settings_record = settings_record
        self.raw_settings: Raw = raw_settings or {}
        self.participant_ids = participant_ids
        self.problems: list[Problem] = []
        self.option_cache: dict[object, Mapping[str, Label]] = {}

    @property
    def defaults(self) -> Defaults:
        if self._defaults is None:
            raise LookupError("This reading has no default values.")
        return self._defaults

    def afresh(self, raw_settings: Raw | None = None) -> Reading:
        """The same context with no faults yet, and other settings if given."""
        settings = self.raw_settings if raw_settings is None else raw_settings
        return Reading(self._defaults, self.settings_record, settings, self.participant_ids)

    def load(self, record: type[R], raw: Raw) -> R:
        """A record by itself. Raises `Refused` with every fault found."""
        reading = self.afresh(raw if record is self.settings_record else None)
        loaded = record.read(raw, "", reading)
        if loaded is None:
            raise Refused(reading.problems)
        return loaded

    def faults(self, record: type[Record], raw: Raw, keys: Collection[str] | None = None) -> list[Problem]:
        """What is wrong with a record, or with its fields `keys`."""
        try:
            self.load(record, raw)
        except Refused as refusal:
            return [problem for problem in refusal.problems if keys is None or problem.key in (*keys, "")]
        return []

    def setting(self, dotted_key: str) -> Any:
        """A setting as written, or its default; None if it has neither."""
        record, raw = self.settings_record, self.raw_settings
        for key in dotted_key.split("."):
            if record is None or key not in record.fields:
                return None
            field = record.fields[key]
            raw = field.raw_in(raw if isinstance(raw, dict) else {})
            record = getattr(field, "record", None)
        return raw

    def report(self, code: Code, path: str, message: Label) -> None:
        self.problems.append(Problem(code, path, str(message)))

    def reject(self, path: str, fault: Invalid) -> None:
        self.report(fault.code, path, fault.message)

    def require(self, path: str, label: Label, *, is_chosen: bool = False) -> None:
        ask = _("「%(label)s」を選んでください。") if is_chosen else _("「%(label)s」を入力してください。")
        self.report("missing", path, ask % {"label": label})
