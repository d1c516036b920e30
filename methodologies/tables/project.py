"""Calculating a project file together with tables of its participants and entries."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from typing import Any, BinaryIO

from methodologies.engine import calculation, project_file
from methodologies.engine.calculation import Result
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Invalid, Problem, Refused, capped, too_many_problems
from methodologies.engine.reading import Reading
from methodologies.engine.records import Columns, Raw, join
from methodologies.engine.tallies.result import tallied_result
from methodologies.engine.text import _
from methodologies.tables.problems import TableProblem
from methodologies.tables.reader import Table
from methodologies.tables.schema import PARTICIPANTS, schema_of

_PLACE = re.compile(r"(participants|entries)\[([0-9]+)\]\.?(.*)")


@dataclass(frozen=True)
class Source:
    kind: str
    name: str
    file: BinaryIO
    sheet: str | None = None


@dataclass(frozen=True)
class SourceProblem(TableProblem):
    file: str = ""

    def as_json(self) -> dict[str, Any]:
        return {**super().as_json(), "file": self.file}


@dataclass
class _Part:
    source: Source
    table: Table

    @property
    def list_key(self) -> str:
        return PARTICIPANTS if self.table.schema.holds_participants else "entries"


def calculate(document: Raw, methodology: Methodology, sources: Sequence[Source]) -> Result:
    """The result, with how each table was read under "tables". Raises `Refused` with every fault found.

    Entries stream into a tally or the engine. Only on a fault are the tables read again, for rows and values.
    """
    reading = project_file.reading_of(document, methodology)
    participant_ids = dict.fromkeys(reading.participant_ids)
    reading.participant_ids = participant_ids
    parts = _open(sources, methodology, reading)
    merged, problems, result = dict(document), [], None
    try:
        people = list(_records(document, PARTICIPANTS, parts))
        participant_ids.update(dict.fromkeys(project_file.ids_in(people)))
        if not (result := _by_tally(merged | {PARTICIPANTS: people}, methodology, reading, parts)):
            merged[PARTICIPANTS] = _drained(people)
            merged["entries"] = _records(document, "entries", parts)
            result = calculation.calculate(merged, methodology)
    except Refused as refusal:
        if any(isinstance(problem, SourceProblem) for problem in refusal.problems):
            raise
        problems = refusal.problems
    if result is None or any(part.table.findings.met_faults for part in parts):
        raise Refused(capped(_located(problems, document, parts)))
    return _with_tables(result, parts)


def _by_tally(document: Raw, methodology: Methodology, reading: Reading, parts: list[_Part]) -> Result | None:
    long = [part for part in parts if part.source.kind in methodology.tallied_kinds]
    if not long:
        return None

    def ledgers() -> Iterator[tuple[str, Columns | None]]:
        for part in long:
            with _naming(part.source):
                for batch in part.table.batches():
                    yield part.source.kind, batch.columns if batch.is_plain else None

    others = list(_records(document, "entries", [part for part in parts if part not in long]))
    return tallied_result({**document, "entries": others}, ledgers(), methodology, reading)


def _drained(records: list[Any]) -> Iterator[Any]:
    """Lets go of each record once the engine has it."""
    records.reverse()
    while records:
        yield records.pop()


def _in_source(problem: Problem, source: Source, path: str) -> SourceProblem:
    field = join(path, problem.field) if problem.field else path
    return SourceProblem(**{**vars(problem), "field": field, "file": source.name})


@contextmanager
def _naming(source: Source) -> Iterator[None]:
    """For faults of a whole file."""
    path = f"tables.{source.kind}"
    try:
        yield
    except Invalid as fault:
        raise Refused([SourceProblem(fault.code, path, fault.message, file=source.name)]) from None
    except Refused as refusal:
        raise Refused(_in_source(problem, source, path) for problem in refusal.problems) from None


def _open(sources: Sequence[Source], methodology: Methodology, reading: Reading) -> list[_Part]:
    parts, problems = [], []
    for source in sources:
        try:
            with _naming(source):
                table = Table(source.file, schema_of(methodology, source.kind), reading, sheet=source.sheet)
                if table.layout.problems:
                    raise Refused(table.layout.problems)
            parts.append(_Part(source, table))
        except Refused as refusal:
            problems += refusal.problems
    if problems:
        raise Refused(problems)
    return parts


def _own(document: Raw, key: str) -> list[Any]:
    return document.get(key) or []


def _records(document: Raw, key: str, parts: list[_Part]) -> Iterator[Any]:
    yield from _own(document, key)
    for part in parts:
        if part.list_key == key:
            with _naming(part.source):
                yield from part.table.records()


def _located(problems: list[Problem], document: Raw, parts: list[_Part]) -> Iterator[Problem]:
    """The project file's own faults, then those of each table in the order of its rows."""
    by_record: dict[tuple[str, int], list[Problem]] = defaultdict(list)
    for problem in problems:
        place = _PLACE.fullmatch(problem.field)
        if place and int(place[2]) >= len(_own(document, place[1])):
            by_record[place[1], int(place[2])].append(replace(problem, field=place[3]))
        elif problem != too_many_problems():
            yield problem
    counts = {key: len(_own(document, key)) for key in (PARTICIPANTS, "entries")}
    for part in parts:
        key = part.list_key
        with _naming(part.source):
            for row in part.table.rows():
                index, errors = counts[key], row.errors
                counts[key] += 1
                # The reader has found the faults of the row by itself. The engine adds those between rows.
                reported = {error.field for error in errors}
                for problem in by_record.get((key, index), ()):
                    if not errors or (problem.code == "duplicate" and problem.field not in reported):
                        errors = [*errors, part.table.locate(row, problem)]
                yield from (_in_source(error, part.source, f"{key}[{index}]") for error in errors)
    if too_many_problems() in problems:
        yield too_many_problems()


def _with_tables(result: Result, parts: list[_Part]) -> Result:
    tables = [{"kind": part.source.kind, "file": part.source.name, **part.table.as_json()} for part in parts]
    warnings = [
        {
            **warning,
            "field": f"tables.{table['kind']}",
            "file": table["file"],
            "message": describe(table["file"], warning),
        }
        for table in tables
        for warning in table.pop("warnings")
    ]
    summary = {**result.summary, "warnings": [*warnings, *result.summary["warnings"]], "tables": tables}
    return Result(summary, result.details)


def describe(file: str, found: Mapping[str, Any]) -> str:
    """An error or a warning as one line that begins with its place."""
    row = _(" %(row)d行目") % found if found["row"] else ""
    column = f"「{found['column']}」" if found["column"] else ""
    return f"{file}{row}{column}: {found['message']}"
