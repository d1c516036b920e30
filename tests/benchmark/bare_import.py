"""The least that importing can cost: parse the CSV and insert it. `bare_import.py CSV DATABASE`"""

import csv
import sqlite3
import sys
from datetime import date
from decimal import Decimal
from pathlib import Path

_TABLE = "CREATE TABLE sale (id TEXT PRIMARY KEY, day TEXT, participant TEXT, package TEXT, count TEXT, species TEXT)"


def parsed(row):
    day, count = date.fromisoformat(row["販売日"]), Decimal(row["数量"])
    return row["伝票番号"], day.isoformat(), row["参加者ID"], row["荷姿"], str(count), row["樹種"] or None


def main(sales, database):
    if database.startswith("postgres"):
        import psycopg

        connection, blank = psycopg.connect(database), "%s"
    else:
        connection, blank = sqlite3.connect(database), "?"
    with connection, Path(sales).open(encoding="utf-8", newline="") as file:
        rows = map(parsed, csv.DictReader(file))
        connection.execute("DROP TABLE IF EXISTS sale")
        connection.execute(_TABLE)
        connection.cursor().executemany(f"INSERT INTO sale VALUES ({', '.join([blank] * 6)})", rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
