"""From the JSON of a project file to a run that a rule can calculate."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from methodologies.engine.containers import as_list, as_map
from methodologies.engine.defaults import Defaults
from methodologies.engine.inputs import Entry, Participant, Period
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import MOST_PROBLEMS, Invalid, Problem, Refused, capped, quoted, unknown
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, apart, join
from methodologies.engine.run import Run
from methodologies.engine.text import _

FORMAT = 1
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


class _BoundedProblems(list[Problem]):
    """Ends the reading of a file in which nearly everything is wrong, before its faults fill the memory."""

    def append(self, problem: Problem) -> None:
        super().append(problem)
        if len(self) > MOST_PROBLEMS:
            raise Refused(capped(self))


def methodology_of(document: Raw, known: Mapping[str, Methodology]) -> Methodology:
    """Without a known format and methodology nothing else can be checked."""
    reading = Reading()
    version, name = document.get("format"), document.get("methodology")
    if version is None:
        reading.require("format", "format")
    elif version == str(FORMAT):
        reading.report("unknown", "format", _("format は引用符で囲まず、数値の 1 にしてください。"))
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


def reading_of(document: Raw, methodology: Methodology) -> Reading:
    """The context in which further rows for this file are read. Faults within its parts are left to `read`."""
    shapes = Reading()
    raw_settings, raw_defaults = (_part(document, key, dict, shapes) for key in ("settings", "defaults"))
    raw_participants, _entries = (_part(document, key, list, shapes) for key in ("participants", "entries"))
    if shapes.problems:
        raise Refused(shapes.problems)
    defaults = _read_defaults(raw_defaults, methodology, _bounded(Reading()))
    return methodology.reading(defaults, raw_settings, dict.fromkeys(ids_in(raw_participants)))


def ids_in(rows: Iterable[object]) -> Iterator[str]:
    return (identifier for identifier in map(_id_of, rows) if identifier is not None)


def _bounded(reading: Reading) -> Reading:
    reading.problems = _BoundedProblems()
    return reading


def read(document: Raw, methodology: Methodology) -> Run[Any]:
    """A run holding the valid records and the faults of the others, so that the rule can add its own.

    The participants and the entries may be iterators, so that a million rows need not be held twice.
    Raises `Refused` if the period is unusable.
    """
    early = _bounded(Reading())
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

    participant_ids: dict[str, int] = {}
    reading = _bounded(methodology.reading(defaults, raw_settings, participant_ids))
    reading.problems += early.problems
    settings = methodology.settings.read_in_part(raw_settings, "settings", reading)
    participant_rows = _placed(raw_participants, "participants", participant_ids, reading)
    participants = _read_participants(participant_rows, methodology, reading)
    entries, rejected_kinds = _read_entries(
        _placed(raw_entries, "entries", {}, reading), methodology, reading
    )
    if period is None:
        raise Refused(reading.problems)
    with apart():
        if settings.project_start and settings.project_start > period.from_:
            message = _("事業開始日が、算定する期間の初日（%(day)s）より後になっています。") % {
                "day": period.from_
            }
            reading.report("range", settings.at("project_start"), message)
            settings.drop_faulty(reading.problems[-1:])
    return Run(period.span, settings, participants, defaults, entries, rejected_kinds, reading.problems)


def _part(document: Raw, key: str, shape: type, reading: Reading) -> Any:
    if shape is list and isinstance(document.get(key), Iterator):
        return document[key]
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


def _id_of(row: object) -> str | None:
    written = row.get("id") if isinstance(row, dict) else None
    return written if isinstance(written, str) else str(written) if isinstance(written, int) else None


def _placed(
    rows: Iterable[Any], key: str, first_rows: dict[str, int], reading: Reading
) -> Iterator[tuple[Any, str]]:
    """Each row with its path. Notes each id, valid or not, so that a reference to a faulty row is no second fault."""
    for index, row in enumerate(rows):
        path, identifier = f"{key}[{index}]", _id_of(row)
        if identifier is not None and (first := first_rows.setdefault(identifier, index)) != index:
            message = _("%(id)sは %(first)s でも使われています。")
            reading.report(
                "duplicate", f"{path}.id", message % {"id": quoted(identifier), "first": f"{key}[{first}]"}
            )
        yield row, path


def _read_participants(
    rows: Iterator[tuple[Any, str]], methodology: Methodology, reading: Reading
) -> dict[str, Participant]:
    record = methodology.participant
    if record is None:
        if next(rows, None):
            reading.report("unknown", "participants", _("この方法論には参加者がありません。"))
        return {}
    found = (record.read(row, path, reading) for row, path in rows)
    return {participant.id: participant for participant in found if participant}


def _read_entries(
    rows: Iterator[tuple[Any, str]], methodology: Methodology, reading: Reading
) -> tuple[list[Entry], set[str]]:
    entries, rejected_kinds, kinds = [], set(), methodology.kinds
    for row, path in rows:
        try:
            kind = as_map(row).get("kind")
        except Invalid as fault:
            reading.reject(path, fault)
            continue
        if kind is None:
            reading.require(join(path, "kind"), _("記録の種類"))
        elif not isinstance(kind, str) or kind not in kinds:
            reading.reject(join(path, "kind"), unknown(_("記録の種類"), kind, kinds))
        elif entry := kinds[kind].read(row, path, reading):
            entries.append(entry)
        else:
            rejected_kinds.add(kind)
    return entries, rejected_kinds
