"""What a rule works with: the checked inputs of one period, and a place to record what it finds."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping
from contextvars import ContextVar
from dataclasses import dataclass, field
from decimal import Decimal
from typing import Any, Generic, Self, TypeVar

from methodologies.engine.dates import Span
from methodologies.engine.defaults import Defaults
from methodologies.engine.inputs import Entry, Participant, Settings
from methodologies.engine.problems import Code, Problem
from methodologies.engine.records import apart
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, given

S = TypeVar("S", bound=Settings, covariant=True)
E = TypeVar("E", bound=Entry)
T = TypeVar("T")
K = TypeVar("K", bound=Hashable)

SHARED_BY_DAY = Ruling(
    "shared_by_day", _("複数の日にまたがる記録は日数で均等に割り、期間や年度の境目で分けて算定します。")
)


@dataclass(frozen=True)
class Exclusion:
    """Why an entry does not count, and what would make it count."""

    code: str
    reason: Label
    remedy: Label


@dataclass(frozen=True)
class Outcome:
    """A rule's answer. A methodology that counts stored carbon has only `result`."""

    result: Term
    baseline: Term | None = None
    project: Term | None = None
    leakage: Term | None = None
    # Further results under their output keys, such as "result_all_source".
    extras: Mapping[str, Term] = field(default_factory=dict)


@dataclass
class Run(Generic[S]):
    period: Span
    settings: S
    participants: Mapping[str, Participant]
    defaults: Defaults
    all_entries: list[Entry]
    # Kinds with an entry that failed its checks: their absence is then no fault of its own.
    rejected_kinds: set[str] = field(default_factory=set)
    problems: list[Problem] = field(default_factory=list)
    excluded: dict[str, Exclusion] = field(default_factory=dict)
    warnings: list[dict[str, str]] = field(default_factory=list)
    rulings: dict[str, Ruling] = field(default_factory=dict)
    # How many entries each stand-in of a tally is for.
    weights: Mapping[str, int] = field(default_factory=dict)
    _by_kind: dict[type, list[Any]] = field(default_factory=dict, init=False)

    def entries(self, kind: type[E], within: Span | None = None) -> list[E]:
        """The entries with a day in the period (or in a part of it), in file order."""
        span = within or self.period
        first, last = span.first, span.last
        return [
            entry
            for entry in self.entries_of_any_date(kind)
            if entry.date <= last and (entry.date >= first or entry.span.last >= first)
        ]

    def entries_of_any_date(self, kind: type[E]) -> list[E]:
        if kind not in self._by_kind:
            self._by_kind[kind] = [entry for entry in self.all_entries if isinstance(entry, kind)]
        return list(self._by_kind[kind])

    def portion(self, entry: Entry, amount: Decimal, within: Span | None = None) -> Decimal:
        """The part of an entry's `amount` that falls in the period (or in a part of it)."""
        span, window = entry.span, within or self.period
        if window.first <= span.first and span.last <= window.last:
            return amount
        inside = span.overlap(window)
        if inside is None:
            return Decimal(0)
        self.apply(SHARED_BY_DAY)
        return amount * inside.days / span.days

    def summed(
        self,
        symbol: str,
        label: Label,
        entries: Iterable[E],
        amount: Callable[[E], Decimal],
        unit: str,
        *,
        within: Span | None = None,
    ) -> Term:
        """Like entries added up before the formula, each for its days inside the period."""
        span, parts, shared = within or self.period, [], False
        for entry in entries:
            inside = span.first <= entry.date and entry.span.last <= span.last
            parts.append((entry.id, amount(entry) if inside else self.portion(entry, amount(entry), within)))
            shared = shared or not inside
        parts.sort()
        added = sum((part for _id, part in parts), Decimal(0))
        count = sum(self.weights.get(entry_id, 1) for entry_id, _part in parts)
        source = _("記録%(count)d件の合計") % {"count": count}
        rulings = [SHARED_BY_DAY] if shared else []
        return Term(
            "entries", symbol, label, added, unit, source, entries=parts, rulings=rulings, count=count
        )

    def exclude(self, entry: Entry, exclusion: Exclusion) -> None:
        if entry.span.overlap(self.period):
            self.excluded[entry.id] = exclusion

    def warn(self, code: str, message: Label, field: str = "") -> None:
        """Name an entry by its id in the message, not by its path: a tally changes the entries' positions."""
        warning = {"code": code, "field": field, "message": str(message)}
        if warning not in self.warnings:
            self.warnings.append(warning)

    def refuse(self, code: Code, field: str, message: Label) -> None:
        """Record a fault. The rule goes on, to find the others; its outcome is then discarded."""
        self.problems.append(Problem(code, field, str(message)))

    def apart(self, part: Callable[[Self], Term]) -> Term:
        """`part` of the rule. If it needs a faulty setting, the rest still looks for its own faults."""
        with apart():
            return part(self)
        return given("", "", 0, "")

    def apply(self, ruling: Ruling) -> None:
        """Note a ruling that shaped the result but belongs to no single step."""
        self.rulings[ruling.key] = ruling


# Told the keys of each group's items. The workbook learns from it which inputs a formula takes as one.
GROUP_WATCHER: ContextVar[Callable[[Iterable[Hashable]], None] | None] = ContextVar("watcher", default=None)


def grouped(items: Iterable[T], key: Callable[[T], K]) -> list[tuple[K, list[T]]]:
    """Like items together, in an order that does not depend on the order of the rows."""
    groups: dict[K, list[T]] = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    if watch := GROUP_WATCHER.get():
        for alike in groups.values():
            watch(map(key, alike))
    return sorted(groups.items(), key=lambda group: repr(group[0]))
