"""Storing default-value sets, and choosing the ones in force."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction

from methodologies import registry
from methodologies.digests import fingerprint
from methodologies.engine.dates import Span
from methodologies.engine.defaults import Defaults, DefaultSet, DefaultTable
from methodologies.engine.fields import Day
from methodologies.engine.methodology import Methodology
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.engine.text import _
from methodologies.models import DefaultValueRow, DefaultValueSet

_SET_KEYS = ("name", "source", "rows")
_loaded: dict[str, DefaultSet[Any]] = {}


class Validity(Record):
    leading_keys = ("name", "source", "valid_from", "valid_until")

    valid_from = Day(_("適用の開始日"), hint=_("空欄なら、過去のすべての期間に使えます。")).optional()
    valid_until = Day(
        _("適用の終了日"), hint=_("空欄なら、今後のすべての期間に使えます。"), example="2026-03-31"
    ).optional()

    def check(self, reading: Reading) -> None:
        super().check(reading)
        if self.valid_from and self.valid_until and self.valid_until < self.valid_from:
            reading.report("range", self.at("valid_until"), _("終了日が開始日より前になっています。"))


def correction_record(table: DefaultTable[Any]) -> type[Record]:
    return type("Correction", (Validity, table.set_record), {})


def load_bundled_sets() -> None:
    for table in registry.default_tables().values():
        raw = table.bundled.raw
        if not DefaultValueSet.objects.filter(
            table_key=table.key, corrects=None, sha256=fingerprint(raw)
        ).exists():
            _store(table.key, raw)


def add_corrected_set(*, corrects: DefaultValueSet, raw: Raw) -> DefaultValueSet:
    """Raises `Refused`. Submitted results keep the values that they were calculated with."""
    table = registry.default_tables()[corrects.table_key]
    correction: Any = Reading().load(correction_record(table), raw)
    dates = {"valid_from": correction.valid_from, "valid_until": correction.valid_until}
    return _store(table.key, {key: raw[key] for key in _SET_KEYS}, corrects=corrects, **dates)


@transaction.atomic
def _store(table_key: str, raw: Raw, **more: Any) -> DefaultValueSet:
    stored = DefaultValueSet.objects.create(
        table_key=table_key, name=raw["name"], source=raw["source"], sha256=fingerprint(raw), **more
    )
    DefaultValueRow.objects.bulk_create(
        DefaultValueRow(value_set=stored, position=position, values=row)
        for position, row in enumerate(raw["rows"])
    )
    return stored


def corrected_sets() -> list[DefaultValueSet]:
    """Newest first. A page about many projects reads them once, and passes them on."""
    return list(DefaultValueSet.objects.filter(corrects__isnull=False).order_by("-pk"))


def set_in_force(
    table: DefaultTable[Any], span: Span, corrections: Sequence[DefaultValueSet] | None = None
) -> DefaultSet[Any]:
    """The newest correction that is valid for the whole of `span`, else the bundled set."""
    valid = (
        each
        for each in (corrected_sets() if corrections is None else corrections)
        if each.table_key == table.key
        and (each.valid_from is None or each.valid_from <= span.first)
        and (each.valid_until is None or each.valid_until >= span.last)
    )
    correction = next(valid, None)
    if correction is None:
        return table.bundled
    if correction.sha256 not in _loaded:
        _loaded[correction.sha256] = table.load_set(correction.as_raw())
    return _loaded[correction.sha256]


def defaults_in_force(
    methodology: Methodology, span: Span, corrections: Sequence[DefaultValueSet] | None = None
) -> Defaults:
    corrections = corrected_sets() if corrections is None else corrections
    return Defaults(set_in_force(table, span, corrections) for table in methodology.tables)
