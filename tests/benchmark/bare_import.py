"""The least that importing can cost: parse the CSV and insert it. `bare_import.py CSV DATABASE`"""

import csv
import sqlite3
import sys
from pathlib import Path

_TABLE = "CREATE TABLE sale (id TEXT PRIMARY KEY, day TEXT, participant TEXT, package TEXT, count TEXT, species TEXT)"


def main(sales, database):
    if database.startswith("postgres"):
        import psycopg

        connection, blank = psycopg.connect(database), "%s"
    else:
        connection, blank = sqlite3.connect(database), "?"
    with connection, Path(sales).open(encoding="utf-8", newline="") as file:
        rows = csv.reader(file)
        next(rows)
        connection.execute("DROP TABLE IF EXISTS sale")
        connection.execute(_TABLE)
        connection.cursor().executemany(f"INSERT INTO sale VALUES ({', '.join([blank] * 6)})", rows)


if __name__ == "__main__":
    main(*sys.argv[1:])
