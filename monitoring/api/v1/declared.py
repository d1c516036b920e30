"""JSON Schema from the declarations. What depends on a project's settings is left to the engine."""

from collections.abc import Mapping
from typing import Any

from methodologies import registry
from methodologies.engine import inputs
from methodologies.engine.containers import ByFiscalYear, ListOf, MapOf, Nested, Several
from methodologies.engine.fields import Choice, Day, Flag, Measure, MeasureOrWord, Number, Text
from methodologies.engine.methodology import Methodology
from methodologies.engine.numbers import NUMBER_PATTERN
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field
from monitoring.api.entry_writing import MOST_ENTRIES, numbered_record
from monitoring.api.v1.common import Json, reference
from monitoring.api.v1.participants import Whose
from monitoring.credits.records import Retiring, Transfer
from projects.participants.records import Person, Withdrawal

Fields = Mapping[str, Field[Any]]


def _object(fields: Fields, reading: Reading, more: Json | None = None, needs: tuple[str, ...] = ()) -> Json:
    always = [key for key, field in fields.items() if field.required and not field.when and not field.infer]
    properties = {key: _described(field, reading, key in always) for key, field in fields.items()}
    return {
        "type": "object",
        "properties": properties | (more or {}),
        "required": [*always, *needs],
        "additionalProperties": False,
    }


def _described(field: Field[Any], reading: Reading, required: bool) -> Json:
    value = _value(field, reading)
    schema = {"title": str(field.label)} | (value if required else {"anyOf": [value, reference("Blank")]})
    notes = [str(field.hint)] if field.hint else []
    if field.when:
        notes.append(f"Whether it applies depends on {', '.join(each.key for each in field.when)}.")
    if notes:
        schema["description"] = " ".join(notes)
    return schema if field.default is None else schema | {"default": field.default}


def _choice(field: Choice, reading: Reading) -> Json:
    options = list(field.options(reading))
    # A corrected table or a project's settings may offer others than the bundled ones.
    is_fixed = not callable(field._choices)
    return {"type": "string"} | ({"enum" if is_fixed else "examples": options} if options else {})


def _value(field: Field[Any], reading: Reading) -> Json:
    match field:
        case Text():
            return {"type": ["string", "integer"], "maxLength": field.longest}
        case Day():
            return {"type": "string", "format": "date"}
        case Flag():
            return {"type": "boolean"}
        case Number():
            bounds = {"exclusiveMinimum" if field.positive else "minimum": 0}
            bounds |= {} if field.at_most is None else {"maximum": field.at_most}
            kind = "integer" if field.whole else "number"
            return {"type": ["string", kind], "pattern": rf"^\s*{NUMBER_PATTERN}\s*$", **bounds}
        case Measure():
            return {"type": "string", "examples": [f"1 {unit}" for unit in field.units]}
        case MeasureOrWord():
            return {"anyOf": [_value(field.measure, reading), {"enum": list(field.words)}]}
        case Choice():
            return _choice(field, reading)
        case Several():
            return {"type": "array", "items": _choice(field.choice, reading)}
        case Nested():
            return _object(field.record.fields, reading)
        case ListOf():
            return {"type": "array", "items": _object(field.record.fields, reading)}
        case MapOf():
            return {"type": "object", "additionalProperties": _object(field.record.fields, reading)}
        case ByFiscalYear():
            quantity = _value(field.measure, reading)
            years = {"propertyNames": {"pattern": "^[0-9]{4}$"}, "additionalProperties": quantity}
            return {"anyOf": [quantity, {"type": "object", **years}]}
    return {}  # a plug-in's own type of field


def _participants(declared: type[inputs.Participant], reading: Reading) -> dict[str, Json]:
    questions = {key: declared.fields[key] for key in declared.question_keys()}
    details = Person.fields | questions
    given = {key: field for key, field in inputs.Consent.fields.items() if key != "withdrawn"}
    wording = {
        "wording": {"type": ["string", "null"], "description": "Its version. By default, the current one."}
    }
    first_consent = {"anyOf": [_object(given, reading, wording), reference("Blank")]}
    fixed = {
        "id": {"type": "string"},
        "consents": _value(declared.consents, reading),
        "merged_into": {"type": ["string", "null"]},
    }
    answers = {key: _described(field, reading, False) for key, field in questions.items()}
    return {
        # Personal details may have been erased, or never imported.
        "Participant": _object(details, reading, fixed) | {"required": list(fixed)},
        "ParticipantChange": _object(details, reading, fixed),
        "NewParticipant": _object({"id": declared.id} | details, reading, {"consent": first_consent}),
        "NewConsent": _object(Whose.fields | given, reading, wording | answers),
    }


def _of_methodology(methodology: Methodology) -> list[tuple[str, str, Json]]:
    """Each schema with the union that it belongs to, and its own name."""
    reading = methodology.reading(methodology.bundled_defaults(), {})
    monitored = {
        key: each for key, each in methodology.settings.fields.items() if key in methodology.period_settings
    }
    unions = {"PeriodSettings": _object(monitored, reading)}
    if methodology.participant:
        unions |= _participants(methodology.participant, reading)
    found = [(union, f"{union}.{methodology.id}", schema) for union, schema in unions.items()]
    for key, kind in methodology.kinds.items():
        schema = _object(numbered_record(kind).fields, reading, {"kind": {"const": key}}, ("kind",))
        found.append(("Entry", f"Entry.{methodology.id}.{key}", {"title": str(kind.label)} | schema))
    return found


def declared_schemas() -> dict[str, Json]:
    reading = Reading()
    unchanging = {key: {"type": "integer"} for key in ("id", "project", "document")}
    period = {"settings": reference("PeriodSettings"), "status": reference("Status"), **unchanging}
    rows = {"type": "array", "items": reference("Entry"), "minItems": 1, "maxItems": MOST_ENTRIES}
    schemas = {
        "Blank": {"enum": [None, ""], "description": "The same as leaving the key out."},
        "NewPeriod": _object(inputs.Period.fields, reading),
        "PeriodChange": _object(inputs.Period.fields, reading, period, ("settings",)),
        "NewEntries": _object({}, reading, {"entries": rows}, ("entries",)),
        "NewWithdrawal": _object(Whose.fields | Withdrawal.fields, reading),
        "NewTransfer": _object(Transfer.fields, reading),
        "NewRetirement": _object(Retiring.fields, reading),
    }
    for methodology in registry.by_scheme():
        for union, name, schema in _of_methodology(methodology):
            schemas[name] = schema
            schemas.setdefault(union, {"anyOf": []})["anyOf"].append(reference(name))
    return schemas
