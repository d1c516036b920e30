"""Where the table is in a file: its sheet, its header row, and what its columns hold."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, replace
from itertools import pairwise, zip_longest
from typing import Any

from methodologies.engine.problems import Code, quoted, unknown
from methodologies.engine.text import Label, _
from methodologies.tables.files.book import Book, Line, Merged
from methodologies.tables.folding import as_text, matching_key, trimmed
from methodologies.tables.headers import Header, HeaderMatcher
from methodologies.tables.problems import TableProblem, TableWarning, refusal
from methodologies.tables.schema import Schema

_LONGEST_HEADER = 100


@dataclass(frozen=True)
class Layout:
    """How a file is read. While it has `problems`, its rows cannot be."""

    format: str
    encoding: str | None
    sheets: tuple[str, ...]
    sheet: str | None
    header_row: int  # the lower row, if the header has two
    headers: tuple[Header, ...]
    missing: tuple[str, ...] = ()  # keys of the required columns that no header names
    problems: tuple[TableProblem, ...] = ()
    warnings: tuple[TableWarning, ...] = ()

    @property
    def mapped(self) -> dict[str, Header]:
        return {header.key: header for header in self.headers if header.key}

    @property
    def ignored(self) -> list[str]:
        return [header.name for header in self.headers if not header.key and not header.name.startswith("［")]

    def as_json(self) -> dict[str, Any]:
        return {
            "format": self.format,
            "encoding": self.encoding,
            "sheet": self.sheet,
            "header_row": self.header_row,
            "columns": [asdict(header) for header in self.headers if header.key],
            "ignored_columns": self.ignored,
        }


@dataclass(frozen=True)
class _Candidate:
    sheet: str
    row: int
    headers: list[Header]
    has_rows: bool

    @property
    def keys(self) -> set[str]:
        return {header.key for header in self.headers if header.key}

    @property
    def score(self) -> tuple[int, int]:
        return len(self.keys), sum(bool(header.unit) for header in self.headers)


def find_layout(
    book: Book,
    schema: Schema,
    *,
    sheet: str | None,
    header_row: int | None,
    mapping: Mapping[str, str | None],
    units: Mapping[str, str],
) -> Layout:
    matcher = HeaderMatcher(schema, mapping)
    heads = (_header_of(name, book.head(name), matcher, header_row) for name in _sheets(book, sheet))
    candidates = [candidate for candidate in heads if candidate]
    if not candidates:
        raise refusal(_("表が見つかりません。見出しの行と値の行があるか確かめてください。"), code="missing")
    names = (matching_key(str(schema.label)), schema.key)

    def merit(candidate: _Candidate) -> tuple[bool, bool, int]:
        complete = not _missing(schema, candidate.keys)
        return complete, complete and matching_key(candidate.sheet) in names, len(candidate.keys)

    best = max(candidates, key=lambda candidate: (merit(candidate), candidate.has_rows))
    headers = tuple(replace(each, unit=units.get(each.key or "", each.unit)) for each in best.headers)
    missing = _missing(schema, best.keys)
    problems = list(_header_problems(schema, best, missing))
    rivals = [
        other
        for other in candidates
        if other is not best and other.has_rows and merit(other)[0] and len(other.keys) > len(best.keys) / 2
    ]
    words = {"sheet": quoted(best.sheet), "others": "".join(quoted(other.sheet) for other in rivals)}
    warnings = []
    if any(other.keys == best.keys or merit(other) == merit(best) for other in rivals):
        message = _("%(sheet)s%(others)sのどのシートも表として読めます。読むシートを指定してください。")
        problems.append(TableProblem("duplicate", "", message % words))
    elif rivals:
        message = _("シート%(sheet)sを読みました。似た表のある%(others)sは読んでいません。")
        warnings.append(TableWarning("other_sheets", message % words))
    sheets = tuple(filter(None, book.sheets))
    found = (best.sheet or None, best.row, headers, tuple(missing), tuple(problems), tuple(warnings))
    return Layout(book.format, book.encoding, sheets, *found)


def _sheets(book: Book, wanted: str | None) -> list[str]:
    if not wanted or book.encoding:
        return [name for name in book.sheets if name not in book.hidden] or book.sheets
    if wanted in book.sheets:
        return [wanted]
    if alike := [name for name in book.sheets if matching_key(name) == matching_key(wanted)]:
        return alike
    raise refusal(unknown(_("シート"), wanted, book.sheets).message, code="unknown")


def _header_of(sheet: str, head: list[Line], matcher: HeaderMatcher, wanted: int | None) -> _Candidate | None:
    """The row, or pair of rows, that names the most columns; if none names any, the first full row."""
    rows = [(row, [[header_text(cell)] for cell in cells]) for row, cells in head]
    rows += [
        (row, _stacked(upper, lower)) for (_above, upper), (row, lower) in pairwise(head) if _is_words(lower)
    ]
    candidates = [
        _Candidate(sheet, row, matcher.headers(spellings), row < head[-1][0])
        for row, spellings in rows
        if wanted in (None, row)
    ]
    if not candidates:
        return None
    best = max(candidates, key=lambda candidate: candidate.score)
    if best.keys:
        return best
    widths = {row: sum(cell != "" for cell in cells) for row, cells in head}
    return max(candidates, key=lambda candidate: widths[candidate.row] > max(widths.values()) * 0.7)


def header_text(cell: object) -> str:
    return " ".join(trimmed(as_text(cell)[:_LONGEST_HEADER]).split())


def _is_words(cells: list[Any]) -> bool:
    return not any(header_text(cell)[:1].isdigit() for cell in cells)


def _stacked(upper: list[Any], lower: list[Any]) -> list[list[str]]:
    """The readings of a header in two rows: 使用量 over (kWh), or 同意 over both 日 and 方法."""
    tops = [header_text(cell) for cell in upper] + [""] * (len(lower) - len(upper))
    bottoms = ["" if isinstance(cell, Merged) else header_text(cell) for cell in lower]
    spread = list(tops)
    for index in range(1, len(spread)):
        spread[index] = spread[index] or spread[index - 1]
    return [
        [f"{top} {bottom}".strip(), *([f"{over}{bottom}", bottom] if bottom else []), top]
        for top, over, bottom in zip_longest(tops, spread, bottoms, fillvalue="")
    ]


def _missing(schema: Schema, keys: set[str]) -> list[str]:
    """A group, such as the consent, may be left out whole."""
    required = [column for column in schema.columns if column.required]
    groups = {"", *(column.group for column in required if column.key in keys)}
    return [column.key for column in required if column.group in groups and column.key not in keys]


def _header_problems(schema: Schema, found: _Candidate, missing: list[str]) -> Iterator[TableProblem]:
    def problem(code: Code, key: str, message: Label, names: list[str]) -> TableProblem:
        label = schema.by_key[key].label
        words = {"label": label, "names": "".join(map(quoted, names[:20]))}
        return TableProblem(code, key, message % words, found.row, label)

    names = defaultdict(list)
    for header in found.headers:
        names[header.key].append(header.name)
    unused = [name for name in names.pop(None, []) if not name.startswith("［")]
    for key in missing:
        message = str(_("「%(label)s」の列が見つかりません。見出しを「%(label)s」にしてください。"))
        yield problem(
            "missing", key, message + (str(_("使われていない見出し: %(names)s")) if unused else ""), unused
        )
    for shared, rivals in names.items():
        if shared and len(rivals) > 1:
            yield problem(
                "duplicate",
                shared,
                _("%(names)sのどれが「%(label)s」か決められません。使わない列の見出しを変えてください。"),
                rivals,
            )
