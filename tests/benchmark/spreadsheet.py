"""The ledger as a careful clerk would keep it: a formula for each sale, with exact-match look-ups."""

import csv
import json
from datetime import date
from math import pi
from pathlib import Path

import xlsxwriter

from tests.benchmark.ledger import rows_of
from tests.benchmark.timing import timed_process

_DEFAULTS = Path(__file__).parents[2] / "fixtures" / "defaults"
_SOLID_SHARE, _STOVE_EFFICIENCY = 0.6, 0.63
_VOLUMES = {"束": pi * 0.11**2 * 0.4, "大束": pi * 0.15**2 * 0.45, "ラック": 1.2 * 1 * 0.4}
_EFFICIENCIES = {"灯油": 0.86, "LPG": 0.82, "都市ガス": 0.82}
_NEVER = 2_000_000
# The participant is searched for once, in a cell of its own.
_FORMULAS = (
    "=MATCH(C{n},people!A:A,0)",
    "=IF(AND(B{n}>=INDEX(people!C:C,G{n}),B{n}<INDEX(people!D:D,G{n})),"
    'E{n}*VLOOKUP(D{n},packages!A:B,2,0)*VLOOKUP(IF(F{n}="","スギ",F{n}),species!A:B,2,0)'
    f"*VLOOKUP(INDEX(people!B:B,G{{n}}),fuels!A:B,2,0)*{_STOVE_EFFICIENCY},0)",
)


def _serial(day):
    return (date.fromisoformat(day) - date(1899, 12, 30)).days if day else _NEVER


def _table(name):
    return json.loads((_DEFAULTS / f"{name}.json").read_text(encoding="utf-8"))["rows"]


def _sheets(ledger):
    factors = {row["fuel"]: float(row["tco2_per_gj"]) for row in _table("fuels_jver")}
    heat = {row["species"]: (row["dry_t_per_m3"], row["gj_per_dry_t"]) for row in _table("firewood_species")}
    return {
        "total": [[f"=SUM(sales!H1:H{ledger.size})"]],
        "sales": (
            [
                slip,
                _serial(day),
                buyer,
                package,
                float(count),
                species,
                *(each.format(n=number) for each in _FORMULAS),
            ]
            for number, (slip, day, buyer, package, count, species) in enumerate(rows_of(ledger.sales), 1)
        ),
        "people": ([row[0], row[3], _serial(row[4]), _serial(row[7])] for row in rows_of(ledger.roster)),
        "packages": ([name, volume * _SOLID_SHARE] for name, volume in _VOLUMES.items()),
        "species": ([name, float(density) * float(value)] for name, (density, value) in heat.items()),
        "fuels": [
            *([fuel, factors[fuel] / each] for fuel, each in _EFFICIENCIES.items()),
            ["電力", 0.474 / 3.6],
        ],
    }


def write_spreadsheet(ledger):
    path = ledger.folder / "ledger.xlsx"
    with xlsxwriter.Workbook(path, {"constant_memory": True}) as book:
        for name, rows in _sheets(ledger).items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                for column, cell in enumerate(row):
                    if str(cell).startswith("="):
                        sheet.write_formula(
                            number, column, cell, None, ""
                        )  # no stored result to fall back on
                    else:
                        sheet.write(number, column, cell)
    return path


def recalculate(path):
    """The seconds that Calc takes to open the file and write out its one-cell first sheet, and that total."""
    profile = f"-env:UserInstallation={(path.parents[1] / 'profile').as_uri()}"
    run = timed_process(
        ["soffice", profile, "--headless", "--convert-to", "csv", "--outdir", path.parent, path]
    )
    with path.with_suffix(".csv").open() as file:
        return run.seconds, float(next(csv.reader(file))[0])
