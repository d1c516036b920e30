"""Building workbooks, changing them as a verifier would, and having LibreOffice Calc recalculate them."""

import copy
import io
import re
import subprocess
from decimal import Decimal

import openpyxl

from methodologies import registry
from methodologies.workbook.book import write_workbook
from tests.methodologies.documents import output
from tests.programs import require

YELLOW, ORANGE = "FFFFF9C4", "FFFFD8A8"


def workbook_bytes(document):
    file = io.BytesIO()
    write_workbook(file, document, output(document))
    return file.getvalue()


def opened(document, *, cached=False):
    return openpyxl.load_workbook(io.BytesIO(workbook_bytes(document)), data_only=cached)


def named_cell(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def recalculated(books, folder):
    """Saving with openpyxl drops every cached value, so all that comes back is Calc's own work."""
    for number, book in enumerate(books.values()):
        book.save(folder / f"{number}.xlsx")
        assert (
            named_cell(openpyxl.load_workbook(folder / f"{number}.xlsx", data_only=True), "RESULT").value
            is None
        )
    command = [require("soffice"), f"-env:UserInstallation={(folder / 'profile').as_uri()}", "--headless"]
    files = sorted(folder.glob("*.xlsx"))
    subprocess.run(
        [*command, "--convert-to", "xlsx", "--outdir", folder / "out", *files],
        check=True,
        capture_output=True,
    )
    return {
        name: openpyxl.load_workbook(folder / "out" / f"{number}.xlsx", data_only=True)
        for number, name in enumerate(books)
    }


def with_defaults(document):
    methodology = registry.methodologies()[document["methodology"]]
    return copy.deepcopy({"defaults": methodology.bundled_defaults().as_json(), **document})


def is_input(cell):
    return cell.fill.fgColor.rgb in (YELLOW, ORANGE)


def input_cells(book, document):
    """Each coloured cell by its place in the project file, found as a reader would: by the words around it."""
    cells = {
        path.value: value
        for sheet in ("入力値", "デフォルト値")
        for _title, value, _unit, _note, path in book[sheet].iter_rows(min_row=2, max_col=5)
        if is_input(value) and path.value
    }
    indexes = {entry["id"]: index for index, entry in enumerate(document["entries"])}
    kinds = registry.methodologies()[document["methodology"]].kinds
    for sheet in (sheet for sheet in book if sheet.title.startswith("記録")):
        header, *rows = sheet.iter_rows()
        for row in rows:
            index = indexes[row[0].value]
            keys = {
                str(field.label): key
                for key, field in kinds[document["entries"][index]["kind"]].fields.items()
            }
            for title, cell in zip(header, row, strict=True):
                if cell.data_type == "f":
                    cell = book["入力値"][cell.value.partition("!")[2].replace("$", "")]
                if is_input(cell):
                    cells[f"entries[{index}].{keys[title.value]}"] = cell
    return cells


def set_number(document, path, number):
    """Keeps the unit that the file has there."""
    *parents, last = [int(index) if index else key for index, key in re.findall(r"\[(\d+)\]|([^.\[]+)", path)]
    for part in parents:
        document = document[part]
    unit = str(document.get(last, "")).partition(" ")[2]
    document[last] = f"{Decimal(str(number)):f} {unit}".strip()


def numbers_in(value, path=""):
    """Each number of a project file, with its place."""
    if isinstance(value, dict):
        for key, item in value.items():
            if key not in ("id", "participant", "format", "stand"):
                yield from numbers_in(item, f"{path}.{key}" if path else key)
    elif isinstance(value, list):
        for index, item in enumerate(value):
            yield from numbers_in(item, f"{path}[{index}]")
    elif match := re.fullmatch(r"([0-9.]+)( \S+)?", str(value)):
        yield path, Decimal(match[1])
