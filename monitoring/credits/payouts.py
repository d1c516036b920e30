"""Each participant's share of a certified report, and of a sum of money."""

from collections import defaultdict
from dataclasses import dataclass, replace
from decimal import Decimal, localcontext

from django.utils.translation import gettext as _

from methodologies.engine import project_file
from methodologies.engine.inputs import Entry
from methodologies.engine.numbers import ARITHMETIC, round_half_up
from methodologies.engine.problems import Refused
from monitoring.credits.apportioning import apportion
from projects.errors import NotNow
from projects.models import Submission
from projects.participants.services import households_by_code
from projects.review.evaluation import Evaluation


@dataclass(frozen=True)
class Contribution:
    entries: int
    baseline: Decimal


@dataclass(frozen=True)
class Share:
    code: str
    name: str
    address: str
    entries: int
    baseline: Decimal
    tonnes: Decimal
    yen: int


@dataclass(frozen=True)
class Payout:
    report: Submission
    tonnes: Decimal
    yen: int
    shares: list[Share]

    @property
    def baseline(self) -> Decimal:
        return sum((share.baseline for share in self.shares), Decimal(0))

    @property
    def entries(self) -> int:
        return sum(share.entries for share in self.shares)


def contributions(frozen: Evaluation) -> dict[str, Contribution]:
    """The baseline that each participant's counted entries add, by the methodology's own calculation."""
    assert frozen.result
    methodology, summary = frozen.methodology, frozen.result.summary
    run = project_file.read(frozen.project_file, methodology)
    own: dict[str, list[Entry]] = defaultdict(list)
    common: list[Entry] = []
    for entry in run.all_entries:
        if entry.id not in frozen.result.details["excluded"]:
            code = getattr(entry, "participant", None)
            (own[code] if code else common).append(entry)

    def baseline(entries: list[Entry]) -> Decimal:
        outcome = methodology.calculate(
            replace(run, all_entries=entries, problems=[], warnings=[], excluded={})
        )
        return (outcome.baseline or outcome.result).amount

    def is_as_certified(entries: list[Entry]) -> bool:
        return not round_half_up(baseline(entries) - Decimal(summary.get("baseline", summary["result"])), 9)

    # Entries that belong to nobody are mostly project emissions, which need not be worked out for each.
    everybody = [entry for entries in own.values() for entry in entries]
    if is_as_certified(everybody):
        common = []
    elif not is_as_certified(everybody + common):
        raise NotNow(_("認証された結果を再現できないため、分配を計算できません。管理者に連絡してください。"))
    nobody = baseline(common)
    counts = {code: sum(bool(each.span.overlap(run.period)) for each in own[code]) for code in sorted(own)}
    return {
        # Nine decimals, so that equal purchases tie exactly, however they were split into entries.
        code: Contribution(count, max(Decimal(0), round_half_up(baseline(own[code] + common) - nobody, 9)))
        for code, count in counts.items()
        if count
    }


def share_out(report: Submission, yen: int) -> Payout:
    """The figures come from the frozen report; only the names, addresses and merges are today's."""
    try:
        with localcontext(ARITHMETIC):
            parts = contributions(Evaluation.frozen_in(report))
    except Refused as refusal:
        message = _("認証された報告を読み直せないため、分配を計算できません。%(cause)s")
        raise NotNow(message % {"cause": refusal.problems[0].message}) from refusal
    weights = {code: part.baseline for code, part in parts.items()}
    if not any(weights.values()):
        raise NotNow(_("この報告には、算定に入った参加者がいないため、分配できません。"))
    tonnes = Decimal(report.content["result"]["creditable"])
    kilograms, money = apportion(int(tonnes * 1000), weights), apportion(yen, weights)
    people = households_by_code(report.document.project, "name", "address")
    # Joined after the rounding, so that a merge moves nobody else's share.
    joined: dict[tuple[str, str, str], list[str]] = defaultdict(list)
    for code in parts:
        person = people.get(code, {"code": code, "name": "", "address": ""})
        joined[person["code"], person["name"], person["address"]].append(code)
    shares = [
        Share(
            *household,
            sum(parts[code].entries for code in codes),
            sum((parts[code].baseline for code in codes), Decimal(0)),
            Decimal(sum(kilograms[code] for code in codes)).scaleb(-3),
            sum(money[code] for code in codes),
        )
        for household, codes in sorted(joined.items())
    ]
    return Payout(report, tonnes, yen, shares)
