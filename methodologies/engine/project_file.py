"""Reading the project file: from bytes to JSON, and from JSON to a run that a rule can calculate."""

import json
from collections.abc import Mapping
from decimal import Decimal, InvalidOperation
from typing import Any, NoReturn

from methodologies.engine.containers import as_list, as_map
from methodologies.engine.defaults import Defaults
from methodologies.engine.inputs import Entry, Participant, Period
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Code, Invalid, Problem, Refused, quoted, unknown
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, join
from methodologies.engine.run import Run
from methodologies.engine.text import Label, _

FORMAT = 1
DEEPEST_NESTING = 32
_KEYS = (
    "format",
    "methodology",
    "methodology_version",
    "period",
    "settings",
    "participants",
    "entries",
    "defaults",
)


def _refuse(code: Code, field: str, message: Label) -> NoReturn:
    raise Refused([Problem(code, field, str(message))])


def _object_without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    built = dict(pairs)
    if len(built) < len(pairs):
        seen: set[str] = set()
        for key, _value in pairs:
            if key in seen:
                _refuse(
                    "duplicate", key, _("項目%(key)sが同じ場所に2回書かれています。") % {"key": quoted(key)}
                )
            seen.add(key)
    return built


def _too_deep(document: object) -> bool:
    level = [document]
    for _depth in range(DEEPEST_NESTING):
        level = [
            child
            for parent in level
            if isinstance(parent, dict | list)
            for child in (parent.values() if isinstance(parent, dict) else parent)
            if isinstance(child, dict | list)
        ]
    return bool(level)


def parse(content: bytes) -> dict[str, Any]:
    """The JSON of a project file, its numbers exact. NaN stays text, for its field to refuse."""
    too_deep = _("JSON の入れ子が深すぎます（上限 %(most)d 段）。") % {"most": DEEPEST_NESTING}
    try:
        document = json.loads(
            content, parse_float=Decimal, parse_constant=str, object_pairs_hook=_object_without_repeats
        )
    except json.JSONDecodeError as error:
        message = _("JSON として読めません（%(line)d行目 %(column)d文字目）。")
        _refuse("range", "", message % {"line": error.lineno, "column": error.colno})
    except UnicodeDecodeError:
        _refuse("range", "", _("文字コードを読めません。UTF-8 で保存してください。"))
    except RecursionError:
        _refuse("range", "", too_deep)
    except (ValueError, InvalidOperation):
        _refuse("range", "", _("桁が多すぎる数値があります。"))
    if _too_deep(document):
        _refuse("range", "", too_deep)
    if not isinstance(document, dict):
        _refuse("range", "", _("ファイル全体を項目の組（{ }）にしてください。"))
    return document


def methodology_of(document: Raw, known: Mapping[str, Methodology]) -> Methodology:
    """Without a known format and methodology nothing else can be checked."""
    reading = Reading()
    version, name = document.get("format"), document.get("methodology")
    if version is None:
        reading.require("format", "format")
    elif isinstance(version, bool) or version != FORMAT:
        reading.reject("format", unknown(_("ファイル形式"), version, [str(FORMAT)]))
    if name is None:
        reading.require("methodology", _("方法論"))
    elif not isinstance(name, str) or name not in known:
        reading.reject("methodology", unknown(_("方法論"), name, known))
    elif (wanted := document.get("methodology_version", known[name].version)) != known[name].version:
        reading.reject("methodology_version", unknown(_("算定できる版"), wanted, [known[name].version]))
    if reading.problems:
        raise Refused(reading.problems)
    return known[str(name)]


def read(document: Raw, methodology: Methodology) -> Run[Any]:
    """A run holding the valid records and the faults of the others, so that the rule can add its own.

    Raises `Refused` if the period, the settings or the default values are unusable.
    """
    early = Reading()
    for key in document:
        if key not in (*_KEYS, "name", "note"):
            early.reject(key, unknown(_("項目"), key, _KEYS))
    raw_settings = _part(document, "settings", dict, early)
    raw_participants = _part(document, "participants", list, early)
    raw_entries = _part(document, "entries", list, early)
    defaults = _read_defaults(_part(document, "defaults", dict, early), methodology, early)
    period = None
    if "period" in document:
        period = Period.read(document["period"], "period", early)
    else:
        early.require("period", _("期間"))

    reading = methodology.reading(defaults, raw_settings, _ids(raw_participants, "participants", early))
    _ids(raw_entries, "entries", early)
    reading.problems += early.problems
    settings = methodology.settings.read(raw_settings, "settings", reading)
    participants = _read_participants(raw_participants, methodology, reading)
    entries, rejected_kinds = _read_entries(raw_entries, methodology, reading)
    if period is None or settings is None:
        raise Refused(reading.problems)
    if settings.project_start and settings.project_start > period.from_:
        reading.report(
            "range", settings.at("project_start"), _("事業開始日が期間の初日より後になっています。")
        )
        raise Refused(reading.problems)
    return Run(period.span, settings, participants, defaults, entries, rejected_kinds, reading.problems)


def _part(document: Raw, key: str, shape: type, reading: Reading) -> Any:
    try:
        if document.get(key) is not None:
            return as_map(document[key]) if shape is dict else as_list(document[key])
    except Invalid as fault:
        reading.reject(key, fault)
    return shape()


def _read_defaults(raw: Raw, methodology: Methodology, reading: Reading) -> Defaults:
    sets = {table.key: table.bundled for table in methodology.tables}
    for key, written in raw.items():
        if key in sets:
            sets[key] = sets[key].table.read_set(written, join("defaults", key), reading) or sets[key]
        elif key not in ("name", "note"):
            reading.reject(join("defaults", key), unknown(_("デフォルト値の表"), key, sets))
    return Defaults(sets.values())


def _ids(rows: list[Any], path: str, reading: Reading) -> dict[str, int]:
    """Each id's first row, valid or not, so that a reference to a faulty row is no second fault."""
    first_rows: dict[str, int] = {}
    for index, row in enumerate(rows):
        written = row.get("id") if isinstance(row, dict) else None
        if isinstance(written, str | int) and (first := first_rows.setdefault(str(written), index)) != index:
            message = _("%(id)sは %(first)s でも使われています。") % {
                "id": quoted(written),
                "first": f"{path}[{first}]",
            }
            reading.report("duplicate", f"{path}[{index}].id", message)
    return first_rows


def _read_participants(rows: list[Any], methodology: Methodology, reading: Reading) -> dict[str, Participant]:
    record = methodology.participant
    if record is None:
        if rows:
            reading.report("unknown", "participants", _("この方法論には参加者がありません。"))
        return {}
    found = (record.read(row, f"participants[{index}]", reading) for index, row in enumerate(rows))
    return {participant.id: participant for participant in found if participant}


def _read_entries(
    rows: list[Any], methodology: Methodology, reading: Reading
) -> tuple[list[Entry], set[str]]:
    entries, rejected_kinds = [], set()
    for index, row in enumerate(rows):
        path = f"entries[{index}]"
        try:
            kind = as_map(row).get("kind")
        except Invalid as fault:
            reading.reject(path, fault)
            continue
        if kind is None:
            reading.require(join(path, "kind"), _("記録の種類"))
        elif not isinstance(kind, str) or kind not in methodology.kinds:
            reading.reject(join(path, "kind"), unknown(_("記録の種類"), kind, methodology.kinds))
        elif entry := methodology.kinds[kind].read(row, path, reading):
            entries.append(entry)
        else:
            rejected_kinds.add(kind)
    return entries, rejected_kinds
