"""A baseline heater on grid power, whose factor moves from the marginal to the all-source one (式8, clause 9)."""

from datetime import date
from decimal import Decimal

from methodologies.engine.dates import Span, add_months
from methodologies.engine.text import _
from methodologies.engine.trace import Term, Value, default, given, step, total
from methodologies.rules.dcs_004b.heat import StoveRun, baseline_energy, dated, has_heat
from methodologies.rules.shared.electricity import GJ_PER_MWH, grid_factor, grid_spans

# months since the project's start -> f(t) from then on
_TRANSITION = {0: Decimal(0), 12: Decimal("0.5"), 30: Decimal(1)}


def all_source_emissions(run: StoveRun) -> Value:
    return total(
        baseline_energy(run, span) / GJ_PER_MWH * grid_factor(run, span.first, "CEF_a")
        for span in grid_spans(run)
        if has_heat(run, span)
    )


def transition_emissions(run: StoveRun) -> Value:
    start = run.settings.project_start
    assert start
    shares = {add_months(start, months): share for months, share in _TRANSITION.items()}
    return total(
        baseline_energy(run, span) / GJ_PER_MWH * _blended_factor(run, span, shares)
        for year in grid_spans(run)
        for span in year.cut_at(*shares)
        if has_heat(run, span)
    )


def _blended_factor(run: StoveRun, span: Span, shares: dict[date, Decimal]) -> Term:
    share = shares[max(day for day in shares if day <= span.first)]
    source = _("方法論 9.（事業開始日 %(start)s からの経過年数による）") % {"start": min(shares)}
    moved = default("f(t)", _("移行関数"), share, "", source=source)
    marginal = given("CEF_mo", _("限界電源のCO2排出係数"), run.settings.baseline.marginal_factor, "tCO2/MWh")
    blended = marginal * (1 - moved) + grid_factor(run, span.first, "CEF_a") * moved
    return step(
        "CEF_electricity,t", dated(run, _("電力のCO2排出係数"), span), blended, "tCO2/MWh", clause="9."
    )
