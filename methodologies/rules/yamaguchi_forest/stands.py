"""Which works count: a stand is certified once for its years (clauses 2(1) and 2(2)①)."""

from datetime import date

from methodologies.engine.methodology import Claim
from methodologies.engine.run import Exclusion, Run
from methodologies.engine.text import _
from methodologies.rules.shared.yamaguchi import in_prefecture
from methodologies.rules.yamaguchi_forest.inputs import ForestSettings, ForestWork

STAND_ALREADY_COUNTED = Exclusion(
    "stand_already_counted",
    _("同じ林分で先に算定した整備の、算定期間の中での整備です（2(1)、2(2)①）。"),
    _(
        "先の整備の算定期間が終わった後の整備は算定できます。別の箇所なら、枝番などを付けて林分の名前を分けます。"
    ),
)


def counted_works(run: Run[ForestSettings]) -> list[ForestWork]:
    """The period's works that count. Works of earlier periods take part in order to hold their stands."""
    counted = []
    held_until: dict[str, date] = {}
    for work in sorted(in_prefecture(run, run.entries_of_any_date(ForestWork)), key=lambda work: work.date):
        if work.date <= held_until.get(work.identity, date.min):
            run.exclude(work, STAND_ALREADY_COUNTED)
            continue
        held_until[work.identity] = work.certified_span.last
        if work.date in run.period:
            counted.append(work)
    return counted


def claimed_stands(run: Run[ForestSettings]) -> list[Claim]:
    return [
        Claim(work.id, work.identity, work.stand, work.date.isoformat(), work.certified_span.last.isoformat())
        for work in run.entries(ForestWork)
        if work.id not in run.excluded
    ]
