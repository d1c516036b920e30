"""The --workbook option of `jverweb calculate`."""

import argparse
import io
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

from methodologies.engine import project_file
from methodologies.engine.calculation import Result
from methodologies.engine.methodology import Methodology
from methodologies.engine.problems import Problem, Refused
from methodologies.engine.records import Raw
from methodologies.engine.text import _
from methodologies.tables.project import Source
from methodologies.tables.reader import Table
from methodologies.tables.schema import PARTICIPANTS, schema_of
from methodologies.workbook.book import write_workbook


def xlsx_path(text: str) -> Path:
    if not text.lower().endswith(".xlsx"):
        raise argparse.ArgumentTypeError(_("ブックの名前は .xlsx で終わるようにしてください。"))
    return Path(text)


def refuse_overwriting(source: Path, workbook: Path | None) -> None:
    with suppress(OSError):  # one of the two does not exist
        if workbook and workbook.samefile(source):
            message = _(
                "%(path)s は入力のファイルなので、上書きしません。ブックには別の名前を付けてください。"
            )
            raise Refused([Problem("duplicate", "workbook", message % {"path": workbook})])


def save_workbook(
    path: Path, document: Raw, methodology: Methodology, sources: Sequence[Source], result: Result
) -> None:
    """A refusal leaves an existing file as it was."""
    book = io.BytesIO()
    write_workbook(book, _with_rows(document, methodology, sources), result.as_json())
    try:
        path.write_bytes(book.getvalue())
    except OSError as error:
        message = _("%(path)s に書き込めません（%(cause)s）。") % {"path": path, "cause": error.strerror}
        raise Refused([Problem("missing", "workbook", message)]) from error


def _with_rows(document: Raw, methodology: Methodology, sources: Sequence[Source]) -> Raw:
    """The calculation streamed the tables and kept no rows, so they are read again."""
    reading = project_file.reading_of(document, methodology)
    reading.participant_ids = known = dict.fromkeys(reading.participant_ids)
    rows = {key: list(document.get(key) or []) for key in (PARTICIPANTS, "entries")}
    for source in sorted(sources, key=lambda source: source.kind != PARTICIPANTS):
        table = Table(source.file, schema_of(methodology, source.kind), reading, sheet=source.sheet)
        rows[PARTICIPANTS if table.schema.holds_participants else "entries"] += table.records()
        known.update(dict.fromkeys(project_file.ids_in(rows[PARTICIPANTS])))
    return {**document, **rows}
