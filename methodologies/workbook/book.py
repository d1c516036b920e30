"""The whole workbook."""

from datetime import datetime, time
from typing import BinaryIO

from methodologies import registry
from methodologies.engine import project_file
from methodologies.engine.records import Raw
from methodologies.engine.text import _
from methodologies.tables.writing import workbook
from methodologies.workbook import overview, steps
from methodologies.workbook.inputs import Inputs
from methodologies.workbook.sheets import Page, Styles
from methodologies.workbook.working import Working


def write_workbook(file: BinaryIO, document: Raw, result: Raw) -> None:
    """From a project file and its result JSON. Raises `Refused`, and `file` is then of no use."""
    working = Working(document, result, project_file.methodology_of(document, registry.methodologies()))
    inputs = Inputs(working)
    with workbook(file) as book:
        # No clock time goes in, so that a verifier can build the same workbook again and compare.
        book.set_properties({"created": datetime.combine(working.run.period.last, time())})
        styles = Styles(book)
        front = Page(styles, _("概要"), overview.COLUMNS)
        pages = Page(styles, _("計算"), steps.STEP_COLUMNS), Page(styles, _("内訳"), steps.SUM_COLUMNS)
        inputs.write(styles)
        inputs.write_ledger(styles)
        inputs.write_participants(styles)
        formulas = steps.Steps(working, inputs, *pages)
        formulas.write()
        overview.write_overview(front, working, formulas)
