"""Reading the project file: from bytes to JSON, and from JSON to a run that a rule can calculate."""

import json
import re
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal, InvalidOperation
from itertools import islice
from typing import Any, NoReturn

from methodologies.engine.containers import as_list, as_map
from methodologies.engine.defaults import Defaults
from methodologies.engine.inputs import Entry, Participant, Period
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Code, Invalid, Problem, Refused, quoted, unknown
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, apart, join
from methodologies.engine.run import Run
from methodologies.engine.text import Label, _

FORMAT = 1
MEGABYTE = 2**20
LARGEST_FILE = 200 * MEGABYTE
DEEPEST_NESTING = 32
# A small value takes many times its length in memory, so the size of the file alone is no bound.
MOST_VALUES = 12_000_000
MOST_CONTAINERS = 2_000_000
MOST_FRACTIONS = 2_000_000
MOST_KEYS = 100_000
MOST_PROBLEMS = 10_000
_USUAL_KEYS = 50
_KEY = re.compile(rb'"[^"]*+"\s*+:')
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


def too_many_problems() -> Problem:
    message = _("誤りが %(most)s件を超えたため、残りは調べていません。直してから、もう一度お試しください。")
    return Problem("range", "", message % {"most": f"{MOST_PROBLEMS:,}"})


def capped(problems: Iterable[Problem]) -> list[Problem]:
    first = list(islice(problems, MOST_PROBLEMS + 1))
    return first if len(first) <= MOST_PROBLEMS else [*first[:MOST_PROBLEMS], too_many_problems()]


class _BoundedProblems(list[Problem]):
    """Ends the reading of a file in which nearly everything is wrong, before its faults fill the memory."""

    def append(self, problem: Problem) -> None:
        super().append(problem)
        if len(self) > MOST_PROBLEMS:
            raise Refused(capped(self))


def _refuse_beyond(most: int, count: int, what: Label) -> None:
    if count > most:
        message = _("%(what)sが上限（%(most)s個）を超えています。記録は表（CSV など）に分けてください。")
        _refuse("range", "", message % {"what": what, "most": f"{most:,}"})


def _check_size(content: bytes) -> None:
    """Counted in the bytes, before anything is built. Marks inside texts count too."""
    if len(content) > LARGEST_FILE:
        message = _("ファイルの大きさが上限（%(most)d MB）を超えています。")
        _refuse("range", "", message % {"most": LARGEST_FILE // MEGABYTE})
    containers = content.count(b"{") + content.count(b"[")
    _refuse_beyond(MOST_CONTAINERS, containers, _("{ } と [ ] の数"))
    _refuse_beyond(MOST_VALUES, containers + content.count(b","), _("値の数"))
    # An object is held whole before its keys can be compared, so one with millions must be seen beforehand.
    _refuse_beyond(MOST_KEYS, content.count(b":") - _USUAL_KEYS * containers, _("一つの { } の中の項目の数"))
    keys: set[bytes] = set()
    for start in range(0, len(content), MEGABYTE) if len(content) > 20 * MEGABYTE else ():
        keys.update(_KEY.findall(content, start, start + MEGABYTE))
        _refuse_beyond(MOST_KEYS, len(keys), _("項目名の種類"))


class _Fractions(dict[str, Decimal]):
    """Equal numbers share one object."""

    def __missing__(self, text: str) -> Decimal:
        _refuse_beyond(MOST_FRACTIONS, len(self) + 1, _("互いに異なる小数の数"))
        return self.setdefault(text, Decimal(text))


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
    _check_size(content)
    too_deep = _("JSON の入れ子が深すぎます（上限 %(most)d 段）。") % {"most": DEEPEST_NESTING}
    try:
        document = json.loads(
            content,
            parse_float=_Fractions().__getitem__,
            parse_constant=str,
            object_pairs_hook=_object_without_repeats,
        )
    except json.JSONDecodeError as error:
        message = _(
            "JSON として読めません（%(line)d行目 %(column)d文字目）。カンマ、括弧、引用符の過不足を確かめてください。コメントは書けません。"
        )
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
