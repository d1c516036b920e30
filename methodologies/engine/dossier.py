"""What a methodology asks of a plan beyond its settings: conditions, monitoring, evidence and papers."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from enum import Enum
from typing import Any

from methodologies.engine.inputs import Entry
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Term


@dataclass(frozen=True)
class Answers:
    """A plan as written so far. Any part may be incomplete."""

    reading: Reading  # gives the settings and the default tables
    sections: Mapping[str, Raw]  # the methodology's own sections, by key
    estimate: Sequence[Raw]  # expected yearly quantities, each with its "kind"
    subsidised: bool
    subsidy_yen: Decimal

    def expects(self, *kinds: type[Entry]) -> bool:
        return any(row["kind"] == kind.kind for row in self.estimate for kind in kinds)


def always(answers: Answers) -> bool:
    return True


@dataclass(frozen=True)
class Condition:
    """An eligibility condition, put as a question that an eligible project answers with yes."""

    key: str
    clause: Label
    question: Label
    hint: Label
    example: Label = ""  # of an explanation of how a project meets it


class Frequency(Enum):
    CONTINUOUS = "continuous"
    MONTHLY = "monthly"
    YEARLY = "yearly"
    PER_DELIVERY = "per_delivery"
    ON_CHANGE = "on_change"
    ONCE = "once"
    UNSPECIFIED = "unspecified"

    @property
    def label(self) -> Label:
        return _FREQUENCY_LABELS[self]


_FREQUENCY_LABELS = {
    Frequency.CONTINUOUS: _("常時"),
    Frequency.MONTHLY: _("月1回以上"),
    Frequency.YEARLY: _("年1回以上"),
    Frequency.PER_DELIVERY: _("仕入れのたび"),
    Frequency.ON_CHANGE: _("変更のたび"),
    Frequency.ONCE: _("1回以上"),
    Frequency.UNSPECIFIED: _("方法論に定めなし"),
}


@dataclass(frozen=True)
class Parameter:
    """One row of the monitoring plan."""

    key: str
    symbol: str
    label: Label
    unit: Label
    method: Label  # how the text suggests measuring it
    frequency: Frequency  # the least that the text accepts
    # The entries that record it; a month or year without one is a gap.
    kind: type[Entry] | None = None
    # Narrows `kind` to the entries that the frequency is about, such as one stage or method.
    covers: Callable[[Any], bool] | None = None
    applies: Callable[[Answers], bool] = always


@dataclass(frozen=True)
class EvidenceItem:
    key: str
    number: Label
    title: Label
    hint: Label = ""
    applies: Callable[[Answers], bool] = always
    required: bool = True
    # Marked ※: a note on its state of preparation may stand in, and it stays out of public comment.
    deferrable: bool = False


@dataclass(frozen=True)
class Assessment:
    """The outcome of a test that a plan must pass, with its working."""

    passed: bool
    verdict: Label
    working: Sequence[Term] = ()


@dataclass(frozen=True)
class Section:
    """A step of the plan that is the methodology's own and does not feed the calculation."""

    key: str
    title: Label
    intro: Label
    record: type[Record]
    assess: Callable[[Any, Answers], Assessment] | None = None


@dataclass(frozen=True)
class LetterText:
    addressee: str
    date: str
    paragraphs: Sequence[str]
    signer: Sequence[str]


@dataclass(frozen=True)
class Letter:
    """A one-page paper that the product fills in for somebody to sign."""

    key: str
    title: Label
    intro: Label
    record: type[Record]
    write: Callable[[Any], LetterText]
    evidence_key: str  # the checklist item that the signed copy belongs to


@dataclass(frozen=True)
class Note:
    """Background for the methodology's page: a paragraph, and a table whose first row is its header."""

    title: Label
    text: Label
    table: Sequence[Sequence[Label]] = ()
