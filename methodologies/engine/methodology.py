"""The declaration of a methodology: everything that forms, calculation and documents need to know."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal
from functools import cached_property
from typing import Any

from methodologies.engine.defaults import Defaults, DefaultTable
from methodologies.engine.dossier import Condition, EvidenceItem, Letter, Note, Parameter, Section
from methodologies.engine.fields import Number
from methodologies.engine.inputs import Entry, Participant, Settings
from methodologies.engine.numbers import round_half_up
from methodologies.engine.quick_estimate import QuickEstimate
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw
from methodologies.engine.run import Outcome, Run
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling


@dataclass(frozen=True)
class Rounding:
    ruling: Ruling
    cut: Callable[[Decimal], Decimal]

    def creditable(self, result: Decimal) -> Decimal:
        # Rounding to 9 decimals first keeps 10/3 × 3 from falling to 9.
        return max(Decimal(0), self.cut(round_half_up(result, 9)))


WHOLE_TONNES = Rounding(
    Ruling(
        "whole_tonnes",
        _("算定結果を小数第9位までに丸めたうえで、1トン未満を切り捨てます。0を下回ることはありません。"),
    ),
    lambda tonnes: tonnes.to_integral_value(ROUND_FLOOR),
)


@dataclass(frozen=True, kw_only=True)
class Scheme:
    """A programme, with its own names for its documents."""

    key: str
    name: Label
    status: Label
    plan_title: Label = _("プロジェクト計画書")
    annex_title: Label = _("モニタリング計画")
    report_title: Label = _("モニタリング報告書")
    creditable_label: Label = _("クレジット対象量")
    # Set where an approved report ends in a certificate instead of tradable credits.
    certificate_title: Label = ""
    period_label: Label = _("クレジット期間")


@dataclass(frozen=True)
class SettingsStep:
    """One page of the guided registration, holding the settings named in `keys`."""

    key: str
    title: Label
    intro: Label
    keys: tuple[str, ...]


@dataclass(frozen=True)
class Claim:
    """Something that may be credited only once over the days given, across all projects."""

    entry_id: str
    subject: str  # equal for the same thing, however it was spelt
    label: str
    first: str  # ISO dates, inclusive
    last: str


def _can_be_tallied(kind: type[Entry]) -> bool:
    """A stand-in is dated at the start of its month, which would move the share of an entry with more days."""
    summed = kind.fields.get(kind.adds_up)
    is_always_written = isinstance(summed, Number) and summed.required and not (summed.when or summed.infer)
    return is_always_written and kind.span is Entry.span


@dataclass(frozen=True, kw_only=True, eq=False)
class Methodology:
    id: str
    version: str
    title: Label
    summary: Label
    official_text: Label
    status: Label
    scheme: Scheme

    settings: type[Settings]
    settings_steps: Sequence[SettingsStep]
    # Settings that are monitored, so that each period may restate them. The plan fixes the others.
    period_settings: Collection[str] = ("grid_factor", "grid_factor_source")
    entry_kinds: Sequence[type[Entry]]
    participant: type[Participant] | None = None
    consent_wording: Label = ""
    tables: Sequence[DefaultTable[Any]] = ()

    calculate: Callable[[Run[Any]], Outcome]
    rounding: Rounding = WHOLE_TONNES
    rulings: Sequence[Ruling] = ()
    # What the counted entries of a finished run lay claim to.
    claims: Callable[[Run[Any]], Sequence[Claim]] | None = None

    conditions: Sequence[Condition]
    parameters: Sequence[Parameter]
    evidence: Sequence[EvidenceItem]
    # The official list that `evidence` follows. Empty: the checklist is this product's suggestion.
    evidence_source: Label = ""
    sections: Sequence[Section] = ()
    letters: Sequence[Letter] = ()
    notes: Sequence[Note] = ()
    estimate_must_reduce: bool = False
    # One for each activity under which the public estimator offers this methodology.
    quick_estimates: Sequence[type[QuickEstimate]] = ()

    def __post_init__(self) -> None:
        for kind in self.entry_kinds:
            if kind.adds_up and (self.claims or not _can_be_tallied(kind)):
                raise TypeError(
                    f"{kind.__name__}.adds_up must name a Number that is always required, in an entry of "
                    "one day, in a methodology without claims."
                )

    @cached_property
    def kinds(self) -> dict[str, type[Entry]]:
        return {entry.kind: entry for entry in self.entry_kinds}

    @cached_property
    def tallied_kinds(self) -> list[str]:
        return [key for key, entry in self.kinds.items() if entry.adds_up]

    def bundled_defaults(self) -> Defaults:
        return Defaults(table.bundled for table in self.tables)

    def reading(
        self, defaults: Defaults, raw_settings: Raw, participant_ids: Collection[str] = ()
    ) -> Reading:
        return Reading(defaults, self.settings, raw_settings, participant_ids)
