"""Fields that hold one value."""

import re
from collections.abc import Callable, Collection, Iterable, Mapping
from datetime import date
from decimal import Decimal
from typing import Any, Unpack

from methodologies.engine.dates import read_date
from methodologies.engine.numbers import read_number, readable
from methodologies.engine.problems import Invalid, quoted, unknown
from methodologies.engine.quantities import Quantity, read_quantity
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, FieldOptions
from methodologies.engine.text import Label, _

Options = Mapping[str, Label] | Callable[[Reading], Mapping[str, Label]]

# Control characters and lone surrogates cannot be stored in PostgreSQL or printed.
_UNPRINTABLE = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\x7f\ud800-\udfff]")
_MOST_SUGGESTIONS = 50


def named(names: Iterable[str]) -> dict[str, Label]:
    """Options that are their own labels."""
    return {name: name for name in names}


class Text(Field[str]):
    longest = 200

    def read(self, raw: Any, path: str, reading: Reading) -> str:
        if isinstance(raw, bool) or not isinstance(raw, str | int):
            raise Invalid("range", _("%(value)sは文字列ではありません。") % {"value": quoted(raw)})
        text = str(raw)
        if len(text) > self.longest:
            raise Invalid("range", _("%(most)d文字以内で入力してください。") % {"most": self.longest})
        if _UNPRINTABLE.search(text):
            raise Invalid("range", _("表示できない制御文字が含まれています。"))
        return text


class LongText(Text):
    longest = 4000


class Identifier(Text):
    """A slip number or the like: text, even where it looks like a number."""

    longest = 64

    def reads_all(self, raws: Collection[Any], known: dict[object, Any], reading: Reading) -> bool:
        is_plain = type(self).read is Text.read and self._are_sound(raws)
        return is_plain or super().reads_all(raws, known, reading)

    def _are_sound(self, raws: Collection[Any]) -> bool:
        if not set(map(type, raws)) <= {str}:
            return False
        return max(map(len, raws), default=0) <= self.longest and not _UNPRINTABLE.search("".join(raws))


class ParticipantId(Identifier):
    def read(self, raw: Any, path: str, reading: Reading) -> str:
        participant = super().read(raw, path, reading)
        if participant not in reading.participant_ids:
            # Searching for the nearest id is slow, and a file may name thousands of wrong ones.
            suggesting = len(reading.problems) < _MOST_SUGGESTIONS
            raise unknown(self.label, participant, reading.participant_ids if suggesting else ())
        return participant

    def reads_all(self, raws: Collection[Any], known: dict[object, Any], reading: Reading) -> bool:
        is_plain = type(self).read is ParticipantId.read and self._are_sound(raws)
        if is_plain and all(map(reading.participant_ids.__contains__, raws)):
            return True
        return super().reads_all(raws, known, reading)


class Day(Field[date]):
    def __init__(self, label: Label, **options: Unpack[FieldOptions]) -> None:
        options.setdefault("example", "2025-04-01")
        super().__init__(label, **options)

    def read(self, raw: Any, path: str, reading: Reading) -> date:
        return read_date(raw)


class Flag(Field[bool]):
    def __init__(self, label: Label, **options: Unpack[FieldOptions]) -> None:
        options.setdefault("default", False)
        super().__init__(label, **options)

    def read(self, raw: Any, path: str, reading: Reading) -> bool:
        if not isinstance(raw, bool):
            raise Invalid(
                "range", _("%(value)sではなく true か false を指定してください。") % {"value": quoted(raw)}
            )
        return raw

    def show(self, raw: Any, reading: Reading) -> str:
        return str(_("はい") if raw else _("いいえ"))


def _check_sign(number: Decimal, raw: object, *, positive: bool) -> None:
    if positive and number <= 0:
        raise Invalid(
            "range", _("%(value)sは使えません。0より大きい値を入力してください。") % {"value": quoted(raw)}
        )
    if number < 0:
        raise Invalid(
            "range", _("%(value)sは使えません。0以上の値を入力してください。") % {"value": quoted(raw)}
        )


def _check_ceiling(number: Decimal, raw: object, at_most: int | None, below: int | None = None) -> None:
    words = {"value": quoted(raw), "most": at_most, "below": below}
    if at_most is not None and number > at_most:
        raise Invalid("range", _("%(value)sは大きすぎます。%(most)d以下で入力してください。") % words)
    if below is not None and number >= below:
        raise Invalid("range", _("%(value)sは大きすぎます。%(below)d未満で入力してください。") % words)


class Number(Field[Decimal]):
    """A plain, non-negative number. `counter` is only a word to show after it, such as 円 or 台."""

    def __init__(
        self,
        label: Label,
        *,
        counter: Label = "",
        whole: bool = False,
        positive: bool = False,
        at_most: int | None = None,
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(label, **options)
        self.counter, self.whole, self.positive, self.at_most = counter, whole, positive, at_most

    def read(self, raw: Any, path: str, reading: Reading) -> Decimal:
        number = read_number(raw)
        _check_sign(number, raw, positive=self.positive)
        _check_ceiling(number, raw, self.at_most)
        if self.whole and number != number.to_integral_value():
            raise Invalid(
                "range", _("%(value)sは使えません。整数で入力してください。") % {"value": quoted(raw)}
            )
        return number

    def show(self, raw: Any, reading: Reading) -> str:
        return f"{readable(read_number(raw), 20)} {self.counter}".rstrip()

    @property
    def example_with_unit(self) -> str:
        return f"{self.example} {self.counter}".rstrip() if self.example else ""


class Measure(Field[Quantity]):
    """A quantity. Forms offer `units`; a file may use any unit of the same dimensions.

    `at_most` and `below` are in the first unit.
    """

    def __init__(
        self,
        label: Label,
        *units: str,
        positive: bool = False,
        signed: bool = False,
        at_most: int | None = None,
        below: int | None = None,
        **options: Unpack[FieldOptions],
    ) -> None:
        super().__init__(label, **options)
        self.units, self.positive, self.signed = units, positive, signed
        self.at_most, self.below = at_most, below

    def read(self, raw: Any, path: str, reading: Reading) -> Quantity:
        quantity = read_quantity(raw, self.units)
        if not self.signed:
            _check_sign(quantity.number, raw, positive=self.positive)
        if self.at_most is not None or self.below is not None:
            _check_ceiling(quantity.to(self.units[0]), raw, self.at_most, self.below)
        return quantity

    def show(self, raw: Any, reading: Reading) -> str:
        quantity = read_quantity(raw, self.units)
        return f"{readable(quantity.number, 20)} {quantity.unit}"


class MeasureOrWord(Field[Quantity | str]):
    """A quantity, or one of a few words that stand in for one."""

    def __init__(self, measure: Measure, words: Mapping[str, Label], **options: Unpack[FieldOptions]) -> None:
        options.setdefault("example", measure.example)
        super().__init__(measure.label, **options)
        self.measure, self.words = measure, words

    def read(self, raw: Any, path: str, reading: Reading) -> Quantity | str:
        if isinstance(raw, str) and raw in self.words:
            return raw
        return self.measure.read(raw, path, reading)

    def show(self, raw: Any, reading: Reading) -> str:
        return str(self.words[raw]) if raw in self.words else self.measure.show(raw, reading)


class Choice(Field[str]):
    """One of `options`, which may depend on the default tables or the settings."""

    is_chosen = True

    def __init__(self, label: Label, choices: Options, **options: Unpack[FieldOptions]) -> None:
        super().__init__(label, **options)
        self._choices = choices

    def options(self, reading: Reading) -> Mapping[str, Label]:
        if not callable(self._choices):
            return self._choices
        if self not in reading.option_cache:
            reading.option_cache[self] = self._choices(reading)
        return reading.option_cache[self]

    def read(self, raw: Any, path: str, reading: Reading) -> str:
        options = self.options(reading)
        if not isinstance(raw, str) or raw not in options:
            raise unknown(self.label, raw, options)
        return raw

    def show(self, raw: Any, reading: Reading) -> str:
        return str(self.options(reading).get(raw, raw))


def names_in(records: Mapping[str, object]) -> list[str]:
    """The names in a map of records, which like any object may also carry a `name` and a `note`."""
    return sorted(key for key in records if key not in ("name", "note") or isinstance(records[key], dict))


def names_in_setting(key: str) -> Options:
    """Options that refer to a map in the settings, such as the packages."""

    def names(reading: Reading) -> Mapping[str, Label]:
        defined = reading.setting(key)
        return named(names_in(defined)) if isinstance(defined, dict) else {}

    return names
