"""Records: classes whose attributes declare an input once, for files, forms and documents alike."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Self, TypedDict, TypeVar, Unpack, overload
from weakref import WeakKeyDictionary

from methodologies.engine.problems import Invalid, Problem, quoted, unknown
from methodologies.engine.text import Label, _

if TYPE_CHECKING:
    from methodologies.engine.reading import Reading

T = TypeVar("T")
Raw = Mapping[str, Any]
# Many records by key. Each value is a string, a bool, or None where the record has none.
Columns = Mapping[str, Sequence[Any]]

SETTINGS_PREFIX = "settings."

_FieldWithKnown = tuple[str, str, "Field[Any]", dict[object, Any]]
_KNOWN: WeakKeyDictionary[Reading, dict[type, list[_FieldWithKnown]]] = WeakKeyDictionary()
_MOST_KNOWN = 20_000


class Unusable(Exception):
    """A field was asked for whose fault has already been reported."""


def apart() -> suppress:
    """Around one of several checks, so that a faulty field ends only the checks that need it."""
    return suppress(Unusable)


@dataclass(frozen=True)
class When:
    """A field applies only while another has one of `values` (with `negated`, none of them).

    `key` names an earlier field of the same record, or a setting as "settings.baseline.method".
    """

    key: str
    values: Collection[object] | Callable[[Reading], Collection[object]]
    negated: bool = False

    def allowed(self, reading: Reading) -> list[object]:
        return list(self.values(reading) if callable(self.values) else self.values)

    def holds(self, siblings: Mapping[str, object], reading: Reading) -> bool:
        if self.key.startswith(SETTINGS_PREFIX):
            value = reading.setting(self.key.removeprefix(SETTINGS_PREFIX))
        else:
            value = siblings.get(self.key)
        return (value in self.allowed(reading)) != self.negated


def when(key: str, *values: object) -> tuple[When, ...]:
    """Conditions add up: `when("a", 1) + unless("b", 2)`."""
    return (When(key, values),)


def unless(key: str, *values: object) -> tuple[When, ...]:
    return (When(key, values, negated=True),)


class FieldOptions(TypedDict, total=False):
    hint: Label  # shown beside the field
    example: Label  # shown beside the field, as somebody would type it; never an official value
    default: object  # as it would be written in a project file
    when: tuple[When, ...]
    advanced: bool  # folded away in forms until it has a value
    synonyms: tuple[str, ...]  # other names that people give the column
    infer: Callable[[Raw], object]  # works out an absent value from the record's other keys


class Field(Generic[T]):
    """One declared input. A field whose `when` fails is ignored and reads as its default, or None."""

    key: str
    is_chosen = False  # picked from options rather than typed

    def __init__(self, label: Label, **options: Unpack[FieldOptions]) -> None:
        self.label = label
        self.hint = options.get("hint", "")
        self.example = options.get("example", "")
        self.default = options.get("default")
        self.when = options.get("when", ())
        self.advanced = options.get("advanced", False)
        self.synonyms = options.get("synonyms", ())
        self.infer = options.get("infer")
        self.required = self.default is None

    def __set_name__(self, owner: type, name: str) -> None:
        # A trailing underscore lets a Python keyword be a key: `from_`.
        self.key = name.removesuffix("_")
        self.attribute = name

    @overload
    def __get__(self, instance: None, owner: type) -> Self: ...
    @overload
    def __get__(self, instance: Record, owner: type) -> T: ...
    @overload
    def __get__(self, instance: object, owner: type) -> Self: ...
    def __get__(self, instance: object, owner: type) -> Self | T:
        # A record's own attribute comes first, so this is reached only where it has none.
        if isinstance(instance, Record):
            raise Unusable(self.key)
        return self

    def optional(self) -> Field[T | None]:
        self.required = False
        return self  # type: ignore[return-value]

    def raw_in(self, record: Raw) -> Any:
        """What `record` says for this field: written, else inferred, else the default."""
        raw = record.get(self.key)
        if raw is not None and raw != "":
            return raw
        inferred = self.infer(record) if self.infer else None
        return self.default if inferred is None else inferred

    def read(self, raw: Any, path: str, reading: Reading) -> T:
        """The typed value. Raises `Invalid`; a field that holds others reports to `reading` instead."""
        raise NotImplementedError

    def reads_all(self, raws: Collection[Any], known: dict[object, Any], reading: Reading) -> bool:
        """Whether none is faulty. Values that are likely to come again go into `known`."""
        trial = reading.afresh()
        try:
            values = {raw: self.read(raw, "", trial) for raw in raws}
        except Invalid:
            return False
        if not trial.problems and len(known) < _MOST_KNOWN:
            known.update({raw: value for raw, value in values.items() if _is_sharable(value)})
        return not trial.problems

    def show(self, raw: Any, reading: Reading) -> str:
        """A stored value as people read it."""
        return str(raw)

    @property
    def example_with_unit(self) -> str:
        return str(self.example)


class Record:
    """An object of the project file. A faulty field has no value: asking for it raises `Unusable`."""

    fields: ClassVar[dict[str, Field[Any]]] = {}
    # Keys that a file may carry here although this record has no use for them.
    ignored_keys: ClassVar[frozenset[str]] = frozenset()
    # Fields come in the order of their declaration, inherited ones first, except for these.
    leading_keys: ClassVar[tuple[str, ...]] = ()
    _known_keys: ClassVar[frozenset[str]]

    path: str

    def __init_subclass__(cls) -> None:
        declared: dict[str, object] = {}
        for ancestor in reversed(cls.__mro__):
            declared.update(vars(ancestor))
        fields = {field.key: field for field in declared.values() if isinstance(field, Field)}
        cls.fields = {key: fields[key] for key in (*cls.leading_keys, *fields) if key in fields}
        cls._known_keys = frozenset({*cls.fields, *cls.ignored_keys, "name", "note"})

    def at(self, key: str) -> str:
        """The place of one of this record's fields, as errors name it."""
        return join(self.path, key)

    def check(self, reading: Reading) -> None:
        """Report faults that involve several fields. Ends at the first field that is itself faulty."""

    @classmethod
    def read(cls, raw: object, path: str, reading: Reading) -> Self | None:
        """The record, or None after reporting every fault to `reading`."""
        if not isinstance(raw, dict):
            reading.report(
                "range", path, _("%(value)sは項目の組（{ }）ではありません。") % {"value": quoted(raw)}
            )
            return None
        faults_before = len(reading.problems)
        record = cls.read_in_part(raw, path, reading)
        return record if len(reading.problems) == faults_before else None

    @classmethod
    def read_in_part(cls, raw: Raw, path: str, reading: Reading) -> Self:
        """The record without its faulty fields, which serves only to find further faults."""
        problems, record = reading.problems, cls()
        faults_before = len(problems)
        record.path = path
        record._read_fields(raw, reading)
        if len(problems) == faults_before:
            record.check(reading)
        else:
            record.drop_faulty(problems[faults_before:])
            with apart():
                record.check(reading)
        if len(problems) > faults_before:
            record.drop_faulty(problems[faults_before:])
        if not cls._known_keys.issuperset(raw):
            for key in raw:
                if key not in cls._known_keys:
                    reading.reject(join(path, key), unknown(_("項目"), key, cls.fields))
        return record

    @classmethod
    def all_valid(cls, columns: Columns, reading: Reading) -> bool:
        """Many times faster than reading each record. False may also mean "cannot tell"."""
        interdependent = cls.check is not Record.check or any(f.when or f.infer for f in cls.fields.values())
        if interdependent or not cls._known_keys.issuperset(columns):
            return False
        for key, _attribute, field, known in _fields_with_known_values(cls, reading):
            unseen = set(columns.get(key, [None])).difference(known)
            if field.required and (None in unseen or "" in unseen):
                return False
            if not field.reads_all(unseen - {None, ""}, known, reading):
                return False
        return True

    def drop_faulty(self, problems: Iterable[Problem]) -> None:
        """Forget the fields with these faults, and those that apply or not according to them."""
        faulty = {replace(each, field=each.field.removeprefix(self.at(""))).key for each in problems}
        for key, field in self.fields.items():
            if key in faulty or any(condition.key in faulty for condition in field.when):
                faulty.add(key)
                vars(self).pop(field.attribute, None)

    def _read_fields(self, raw: Raw, reading: Reading) -> None:
        applying: dict[str, object] = {}
        for key, attribute, field, known in _fields_with_known_values(type(self), reading):
            written = raw.get(key)
            repeatable = written is None or type(written) is str or type(written) is bool
            if repeatable and written in known:
                value = applying[key] = known[written]
            elif not repeatable or field.when or field.infer or len(known) >= _MOST_KNOWN:
                value = self._read_field(field, raw, applying, reading)
            else:
                faults_before = len(reading.problems)
                value = self._read_field(field, raw, applying, reading)
                if len(reading.problems) == faults_before and _is_sharable(value):
                    known[written] = value
            setattr(self, attribute, value)

    def _read_field(self, field: Field[Any], raw: Raw, applying: dict[str, object], reading: Reading) -> Any:
        applies = not field.when or all(condition.holds(applying, reading) for condition in field.when)
        written = field.raw_in(raw) if applies else field.default
        value = None
        if written is not None:
            try:
                value = field.read(written, join(self.path, field.key), reading)
            except Invalid as fault:
                reading.reject(self.at(field.key), fault)
        elif applies and field.required:
            reading.require(self.at(field.key), field.label, is_chosen=field.is_chosen)
        if applies:
            applying[field.key] = value
        return value


def _is_sharable(value: object) -> bool:
    """A record or a list is not: it knows its own place, or could be changed."""
    return not isinstance(value, Record | list | dict)


def _fields_with_known_values(record: type[Record], reading: Reading) -> list[_FieldWithKnown]:
    """A ledger repeats a few days, names and counts, so each reading reads a field's text only once."""
    try:
        return _KNOWN[reading][record]
    except KeyError:
        fields: list[_FieldWithKnown] = [
            (key, field.attribute, field, {}) for key, field in record.fields.items()
        ]
        return _KNOWN.setdefault(reading, {}).setdefault(record, fields)


def join(path: str, key: str) -> str:
    return f"{path}.{key}" if path else key


def record_of(fields: Mapping[str, Field[Any]], base: type[Record] = Record) -> type[Record]:
    """A record class assembled at run time."""
    return type(base.__name__, (base,), dict(fields))
