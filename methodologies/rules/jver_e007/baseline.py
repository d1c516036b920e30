"""The emissions of the heating that the firewood replaced (clause 5)."""

from collections.abc import Iterator, Sequence
from datetime import date

from methodologies.engine.dates import fiscal_year
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Term, default, given, minimum, step, total
from methodologies.rules.jver_e007.firewood import check_species_are_stocked, firewood_heat
from methodologies.rules.jver_e007.heating import BIOMASS, ELECTRICITY, METHODOLOGY_DEFAULT, Heating
from methodologies.rules.jver_e007.inputs import FirewoodSale, FirewoodSettings, Household
from methodologies.rules.jver_e007.sales import counted_sales

FirewoodRun = Run[FirewoodSettings]


def baseline_emissions(run: FirewoodRun) -> Term:
    counted = counted_sales(run)
    sales = [sale for sale, _household in counted]
    check_species_are_stocked(run, sales)
    method = run.settings.baseline.method
    if method == "survey":
        parts = _by_survey(run, counted)
    else:
        parts = _by_statistics(run, sales) if method == "statistics" else _by_lowest_fuel(run, sales)
    return step("BE_薪,y", _("ベースライン排出量"), total(parts), "tCO2", clause="5.")


def stove_efficiency(settings: FirewoodSettings) -> Term:
    symbol, label = "η_PJ", _("薪ストーブの効率")
    efficiencies = [
        given(f"η_{number}", _("%(model)sの効率") % {"model": stove.model or number}, stove.efficiency, "%")
        for number, stove in enumerate(settings.stoves, 1)
        if stove.efficiency
    ]
    if not efficiencies or len(efficiencies) < len(settings.stoves):
        return default(symbol, label, 63, "%", source=METHODOLOGY_DEFAULT)
    if settings.stove_rule == "lowest":
        return step(symbol, _("薪ストーブの効率（最も低い機種）"), minimum(efficiencies), "%", clause="5.")
    counts = [
        given(
            f"N_{number}",
            _("%(model)sの台数") % {"model": stove.model or number},
            stove.count or 0,
            str(_("台")),
        )
        for number, stove in enumerate(settings.stoves, 1)
    ]
    weighted = total(count * each for count, each in zip(counts, efficiencies, strict=True)) / total(counts)
    return step(symbol, _("薪ストーブの効率（台数で加重平均）"), weighted, "%", clause="5.")


def _factor_year(run: FirewoodRun, heatings: Sequence[Heating], day: date) -> int | None:
    """The fiscal year of a sale, where that decides its factor."""
    by_year = isinstance(run.settings.grid_factor, dict) and any(
        each.fuel == ELECTRICITY for each in heatings
    )
    return fiscal_year(day) if by_year else None


def _described(what: Label, year: int | None) -> str:
    return _("%(what)s、%(year)d年度") % {"what": what, "year": year} if year else str(what)


def _displaced(run: FirewoodRun, sales: Sequence[FirewoodSale], heating: Heating, whose: str) -> Term:
    useful = (
        firewood_heat(run, sales, whose) * heating.factor(run, sales[0].date) * stove_efficiency(run.settings)
    )
    # Wood in place of wood has a factor of 0, and no efficiency to divide by.
    formula = useful if heating.fuel == BIOMASS else useful * (1 / heating.baseline_efficiency())
    symbol = "BE_薪,電,y" if heating.fuel == ELECTRICITY else "BE_薪,化,y"
    return step(
        symbol, _("代替した暖房の排出量（%(whose)s）") % {"whose": whose}, formula, "tCO2", clause="5."
    )


def _by_survey(run: FirewoodRun, counted: Sequence[tuple[FirewoodSale, Household]]) -> Iterator[Term]:
    pairs = [(sale, household.replaced) for sale, household in counted if household.replaced]
    for (fuel, efficiency, year), alike in grouped(
        pairs, lambda pair: (pair[1].fuel, pair[1].efficiency, _factor_year(run, [pair[1]], pair[0].date))
    ):
        name = (
            _("%(fuel)s、効率 %(efficiency)s") % {"fuel": fuel, "efficiency": efficiency}
            if efficiency
            else fuel
        )
        yield _displaced(run, [sale for sale, _heating in alike], alike[0][1], _described(name, year))


def _by_lowest_fuel(run: FirewoodRun, sales: Sequence[FirewoodSale]) -> Iterator[Term]:
    candidates = run.settings.baseline.candidates
    for year, alike in grouped(sales, lambda sale: _factor_year(run, candidates, sale.date)):
        day = alike[0].date
        lowest = min(candidates, key=lambda each: (each.factor(run, day).amount, -(each.percent or 0)))
        name = _("候補のうち排出係数が最も低い%(fuel)s") % {"fuel": lowest.fuel}
        yield _displaced(run, alike, lowest, _described(name, year))


def _by_statistics(run: FirewoodRun, sales: Sequence[FirewoodSale]) -> Iterator[Term]:
    shares = run.settings.baseline.shares
    for year, alike in grouped(sales, lambda sale: _factor_year(run, shares, sale.date)):
        terms = []
        for heating in shares:
            label = _("%(fuel)sの使用割合") % {"fuel": heating.fuel}
            weighted = given(f"s_{heating.fuel}", label, heating.share, "%") * heating.factor(
                run, alike[0].date
            )
            terms.append(weighted if heating.fuel == BIOMASS else weighted / heating.baseline_efficiency())
        whose = _described(_("地域の統計"), year)
        label = _("暖房の熱量あたりの平均排出量（%(whose)s）") % {"whose": whose}
        mean = step("EF_BL", label, total(terms), "tCO2/GJ", clause=_("条件3、5."))
        formula = firewood_heat(run, alike, whose) * stove_efficiency(run.settings) * mean
        yield step(
            "BE_薪,統計,y",
            _("代替した暖房の排出量（%(whose)s）") % {"whose": whose},
            formula,
            "tCO2",
            clause="5.",
        )
