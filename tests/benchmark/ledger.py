"""A made-up firewood ledger, the same on every run: one participant for ten sales."""

import csv
import json
import random
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path

FIRST_DAY = date(2011, 4, 1)
PERIOD = {"from": "2011-04-01", "to": "2012-03-31"}
SPECIES = ["スギ", "ヒノキ", "アカマツ", "カラマツ", "ナラ"]
FUELS = ["灯油", "灯油", "LPG", "都市ガス", "電力"]
SETTINGS = {
    "packages": {
        "束": {"shape": "bundle", "radius": "11 cm", "length": "40 cm"},
        "大束": {"shape": "bundle", "radius": "15 cm", "length": "45 cm"},
        "ラック": {"shape": "rack", "width": "1.2 m", "height": "1 m", "length": "0.4 m"},
    },
    "species": SPECIES,
    "grid_factor": "0.474 kgCO2/kWh",
}
ROSTER_HEADER = ["参加者ID", "氏名", "住所", "代替燃料", "同意日", "同意方法", "ストーブ専用", "撤回日"]
SALES_HEADER = ["伝票番号", "販売日", "参加者ID", "荷姿", "数量", "樹種"]


@dataclass(frozen=True)
class Ledger:
    size: int
    folder: Path

    @property
    def project(self):
        return self.folder / "project.json"

    @property
    def roster(self):
        return self.folder / "participants.csv"

    @property
    def sales(self):
        return self.folder / "sales.csv"


def rows_of(path):
    with path.open(encoding="utf-8", newline="") as file:
        yield from list(csv.reader(file))[1:]


def _write(path, header, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(header)
        writer.writerows(rows)


def _day(offset):
    return (FIRST_DAY + timedelta(offset)).isoformat()


def _participant(number, chance):
    """Of 50, one never consents, one withdraws and ten consent during the year."""
    person = [f"P{number:06}", f"見本 {number}", f"架空郡見本町{number}番地", chance.choice(FUELS)]
    if number % 50 == 7:
        return [*person, "", "", "", ""]
    given = chance.randrange(120) if number % 5 == 3 else 0
    return [
        *person,
        _day(given),
        "署名",
        "はい",
        _day(chance.randrange(200, 360)) if number % 50 == 9 else "",
    ]


def _sale(number, people, chance):
    package = chance.choice(list(SETTINGS["packages"]))
    count = chance.randint(1, 6) / 2 if package == "ラック" else chance.randint(5, 100)
    buyer, species = f"P{chance.randrange(people):06}", chance.choice([*SPECIES, ""])
    return [f"S{number:07}", _day(chance.randrange(366)), buyer, package, f"{count:g}", species]


def write_ledger(folder, size):
    ledger, chance, people = Ledger(size, folder / str(size)), random.Random(size), size // 10
    ledger.folder.mkdir(parents=True)
    settings = SETTINGS | {"baseline": {"method": "survey"}}
    project = {"format": 1, "methodology": "jver-e007", "period": PERIOD, "settings": settings}
    ledger.project.write_text(json.dumps(project), encoding="utf-8")
    _write(ledger.roster, ROSTER_HEADER, (_participant(number, chance) for number in range(people)))
    _write(ledger.sales, SALES_HEADER, (_sale(number, people, chance) for number in range(size)))
    return ledger
