"""From a request's JSON to what a form would have handed to a service."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django.http import HttpRequest
from django.utils.translation import gettext as _

from methodologies.engine import project_json
from methodologies.engine.containers import ByFiscalYear, ListOf, MapOf, Nested
from methodologies.engine.fields import LongText, Number, Text
from methodologies.engine.problems import Invalid, Problem, Refused, unknown
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Raw, Record, join


def body_of(request: HttpRequest) -> dict[str, Any]:
    """Read as a project file is, so that no number passes through a float."""
    return project_json.parse(request.body)


def without_fixed(body: Raw, current: Raw, *keys: str) -> dict[str, Any]:
    """What was read may be sent back whole, as long as the keys that cannot change are as they were."""
    message = _("この項目は、ここでは変更できません。")
    if changed := [key for key in keys if key in body and body[key] != current[key]]:
        raise Refused(Problem("ineligible", key, message) for key in changed)
    return {key: value for key, value in body.items() if key not in keys}


def checked(record: type[Record], raw: Raw, reading: Reading) -> dict[str, Any]:
    """`raw` as it is stored. Raises `Refused` with every fault found."""
    reading = reading.afresh()
    stored = tidied(record.fields, raw, "", reading)
    record.read(stored, "", reading)
    if reading.problems:
        raise Refused(reading.problems)
    return stored


def tidied(fields: Mapping[str, Field[Any]], raw: Raw, path: str, reading: Reading) -> dict[str, Any]:
    """Without blanks, and with numbers as strings. Reports what the engine would let through unread.

    That is a `name` or `note` on any object, which would carry personal details into snapshots,
    and the value of a field that does not apply.
    """
    stored = {}
    for key, written in raw.items():
        place = join(path, key)
        if key not in fields:
            reading.reject(place, unknown(_("項目"), key, fields))
            continue
        field = fields[key]
        value = _tidied_value(field, written, place, reading)
        if value is None or value == "":
            continue
        stored[key] = value
        if field.when:
            try:
                field.read(value, place, reading)
            except Invalid as fault:
                reading.reject(place, fault)
    return stored


def _tidied_value(field: Field[Any], value: Any, path: str, reading: Reading) -> Any:
    def part(record: type[Record], raw: Any, place: str) -> Any:
        return tidied(record.fields, raw, place, reading) if isinstance(raw, dict) else raw

    match field, value:
        case Nested(), dict():
            return part(field.record, value, path)
        case ListOf(), list():
            return [part(field.record, each, f"{path}[{index}]") for index, each in enumerate(value)]
        case MapOf() | ByFiscalYear(), dict():
            for key in ("name", "note"):
                if key in value and not (isinstance(field, MapOf) and isinstance(value[key], dict)):
                    reading.reject(join(path, key), unknown(_("項目"), key, ()))
            if isinstance(field, MapOf):
                return {name: part(field.record, each, join(path, name)) for name, each in value.items()}
        case _, bool():
            pass
        case (Number(), int() | Decimal()) | (Text(), int()):
            return str(value)
        case Text(), str():
            if not isinstance(field, LongText) and len(value.strip().splitlines()) > 1:
                reading.report("range", path, _("改行は使えません。"))
            return value.strip()
        case _, Decimal() if not isinstance(field, Text):  # for a plug-in's own type of field
            return str(value)
    return value
