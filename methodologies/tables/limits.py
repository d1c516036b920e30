"""How large a table may be. docs/tables.md states each of these."""

from methodologies.engine.project_json import LARGEST_FILE, MEGABYTE

__all__ = ["LARGEST_FILE", "MEGABYTE"]

MOST_ROWS = 2_000_000
HEAD_ROWS = 100  # the header is looked for in this many rows that are not empty
MOST_COLUMNS = 1_000
MOST_SHEETS = 200
LONGEST_CELL = 32_767  # Excel's own limit
LONGEST_ROW = 100_000

LARGEST_UNPACKED = 1_000 * MEGABYTE
MOST_PARTS = 10_000
# What must be held in memory while a sheet streams past.
LARGEST_SHARED_TEXT = 200 * MEGABYTE
LARGEST_INDEX_PART = 20 * MEGABYTE
MOST_MERGES = 1_000_000
LARGEST_XLS = 30 * MEGABYTE
DEEPEST_XML = 64
