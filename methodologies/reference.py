"""Writes docs/fields.md from the declarations: `python -m methodologies.reference > docs/fields.md`."""

import json
from collections.abc import Collection, Iterator
from typing import Any

from methodologies import registry
from methodologies.engine import containers, fields
from methodologies.engine.methodology import Methodology
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Record, When

_MOST_LISTED = 8
_INTRO = """# Fields of the project file

Generated from the declarations by `python -m methodologies.reference > docs/fields.md`; do not edit.
[The project file](project-file.md) explains the types. A quantity may use any unit of the same dimension as those shown.
A field that is optional here may still be needed in some cases; the error then says so.
The examples are made up; none is a default or an official value."""
_SIMPLE_TYPES: dict[type, str] = {
    fields.Text: "text",
    fields.Day: "date",
    fields.Flag: "boolean",
    fields.Number: "number",
    containers.Nested: "object",
    containers.ListOf: "list",
    containers.MapOf: "map by name",
}


def _code(values: Collection[object]) -> str:
    written = [f"`{value if isinstance(value, str) else json.dumps(value)}`" for value in values]
    return " ".join(written) if len(written) <= _MOST_LISTED else f"{' '.join(written[:3])} …"


def _type(field: Field[Any], reading: Reading) -> str:
    if isinstance(field, fields.Choice):
        return _code(field.options(reading)) or "a name from the settings"
    if isinstance(field, fields.Measure):
        return f"quantity: {', '.join(field.units)}"
    if isinstance(field, fields.MeasureOrWord):
        return f"{_type(field.measure, reading)}; or {_code(field.words)}"
    if isinstance(field, containers.ByFiscalYear):
        return f"{_type(field.measure, reading)}; or a map by fiscal year"
    if isinstance(field, containers.Several):
        return f"list of {_type(field.choice, reading)}"
    return next(name for kind, name in _SIMPLE_TYPES.items() if isinstance(field, kind))


def _condition(condition: When, reading: Reading) -> str:
    return (
        f"{'unless' if condition.negated else 'if'} `{condition.key}` is {_code(condition.allowed(reading))}"
    )


def _need(field: Field[Any], reading: Reading) -> str:
    need = "required" if field.required else "optional"
    if field.infer:
        need = "inferred"
    elif field.default not in (None, [], {}):
        need = f"default {_code([field.default])}"
    return ", ".join([need, *(_condition(condition, reading) for condition in field.when)])


def _example(field: Field[Any]) -> str:
    """As a project file writes it."""
    example = str(field.example)
    if isinstance(field, fields.Number):
        example = example.replace(",", "")
    return f"`{example}`" if example else ""


def _rows(record: type[Record], prefix: str, reading: Reading) -> Iterator[str]:
    for key, field in record.fields.items():
        cells = [field.label, _type(field, reading), _need(field, reading), _example(field)]
        yield f"| `{prefix}{key}` | {' | '.join(map(str, cells))} |"
        if isinstance(field, containers.Nested | containers.ListOf | containers.MapOf):
            inside = "." if isinstance(field, containers.Nested) else "[]."
            yield from _rows(field.record, f"{prefix}{key}{inside}", reading)


def _section(methodology: Methodology) -> Iterator[str]:
    reading = methodology.reading(methodology.bundled_defaults(), {})
    records: dict[str, type[Record]] = {"settings": methodology.settings}
    if methodology.participant:
        records["participants"] = methodology.participant
    records |= {f"entry `{kind.kind}` ({kind.label})": kind for kind in methodology.entry_kinds}
    yield f"\n## {methodology.id}"
    for title, record in records.items():
        yield f"\n### {methodology.id}: {title}\n\n| key | label | value | need | example |\n|---|---|---|---|---|"
        yield from _rows(record, "", reading)


def reference() -> str:
    return "\n".join([_INTRO, *(line for each in registry.by_scheme() for line in _section(each))])


if __name__ == "__main__":
    print(reference())
