"""Records with the rows that they came from. A participant may come from several."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from methodologies.engine.inputs import Consent
from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.records import join
from methodologies.engine.text import _
from methodologies.tables.batches import WHOLE_ROW, Flat
from methodologies.tables.cells import Unreadable
from methodologies.tables.files.book import Line
from methodologies.tables.problems import Findings, TableProblem
from methodologies.tables.schema import CONSENTS

_CONSENT_KEYS = [(join(CONSENTS, name), name) for name in Consent.fields]


@dataclass(slots=True)
class Row:
    """`record` is as the project file writes it. While there are `errors`, it lacks the unreadable values."""

    record: dict[str, Any]
    lines: list[Line]
    errors: list[TableProblem] = field(default_factory=list)
    # The line of each value or consent that did not come from the first.
    origins: dict[str, Line] = field(default_factory=dict)
    # Each bad cell's line, path in the record, and fault.
    faults: list[tuple[Line, str, Invalid]] = field(default_factory=list)

    @property
    def number(self) -> int:
        return self.lines[0][0]


def single_row(line: Line, flat: Flat) -> Row:
    row = Row({}, [line])
    row.faults = [(line, key, value.fault) for key, value in flat.items() if isinstance(value, Unreadable)]
    row.record = nested(flat)
    return row


def nested(flat: Flat) -> Flat:
    """{"replaced.fuel": …} as {"replaced": {"fuel": …}}."""
    if "." not in "".join(flat):
        return flat
    record: Flat = {}
    for key, value in flat.items():
        *groups, name = key.split(".")
        inner = record
        for group in groups:
            inner = inner.setdefault(group, {})
        inner[name] = value
    return record


def without_unreadable(value: Any) -> Any:
    if isinstance(value, dict):
        return {
            key: without_unreadable(each) for key, each in value.items() if not isinstance(each, Unreadable)
        }
    return [without_unreadable(each) for each in value] if isinstance(value, list) else value


def households(
    pairs: Iterable[tuple[Line, Flat]], repeated: Mapping[str, int], findings: Findings
) -> Iterator[Row]:
    """One row for each id, as soon as all of its lines have been read. `repeated` has their number."""
    waiting: dict[str, list[tuple[Line, Flat]]] = {}
    for line, flat in pairs:
        identifier = flat.get("id", "")
        if identifier not in repeated:
            yield _household([(line, flat)], findings)
            continue
        waiting.setdefault(identifier, []).append((line, flat))
        if len(waiting[identifier]) == repeated[identifier]:
            yield _household(waiting.pop(identifier), findings)


def _household(pairs: list[tuple[Line, Flat]], findings: Findings) -> Row:
    row = Row({}, [line for line, _flat in pairs])
    details: Flat = {}
    consents: list[Flat] = []
    seen: dict[frozenset[tuple[str, Any]], int] = {}
    days: set[object] = set()
    for line, flat in pairs:
        consent = {name: flat.pop(key) for key, name in _CONSENT_KEYS if key in flat}
        # A roster marks those who have not consented with × and nothing else.
        said = frozenset(item for item in consent.items() if item[1] is not False)
        # A later line is there for a further consent; without one it is a second use of the id.
        first = seen.setdefault(said, line[0]) if said else row.number
        if first != line[0]:
            message = _(
                "%(id)sは%(row)d行目でも使われています。同じ参加者を複数の行に書けるのは、同意が複数あるときです。"
            )
            fault = Invalid("duplicate", message % {"id": quoted(flat["id"]), "row": first})
            row.faults.append((line, "id", fault))
        elif said:
            path = f"{CONSENTS}[{len(consents)}]"
            consents.append(consent)
            row.origins[path] = line
            row.faults += [
                (line, join(path, key), value.fault)
                for key, value in consent.items()
                if isinstance(value, Unreadable)
            ]
            if consent.get("date") in days:
                message = _("参加者%(id)sに同じ日の同意が複数あります。どちらも有効な同意として読みました。")
                findings.warn("same_day_consents", message % {"id": quoted(flat["id"])}, line[0])
            days.add(consent.get("date", line[0]))
        _add_details(row, details, line, flat)
    row.record = {**nested(details), CONSENTS: consents}
    findings.met_faults |= bool(row.faults)
    return row


def _add_details(row: Row, details: Flat, line: Line, flat: Flat) -> None:
    for key, value in flat.items():
        if isinstance(value, Unreadable):
            row.faults.append((line, key, value.fault))
        if key not in details:
            details[key], row.origins[key] = value, line
        elif (
            details[key] != value and key != WHOLE_ROW and Unreadable not in (type(value), type(details[key]))
        ):
            message = _("同じ参加者IDの%(row)d行目と内容が違います。別の方なら、別の参加者IDにしてください。")
            row.faults.append((line, key, Invalid("duplicate", message % {"row": row.origins[key][0]})))
