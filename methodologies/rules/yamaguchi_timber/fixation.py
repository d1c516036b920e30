"""The CO2 that the timber stores (clause 4(1))."""

from methodologies.engine.inputs import Settings
from methodologies.engine.run import Outcome, Run, grouped
from methodologies.engine.text import _
from methodologies.engine.trace import Term, step, total
from methodologies.rules.shared import trees, yamaguchi
from methodologies.rules.yamaguchi_timber.inputs import TimberUse


def fixation(run: Run[Settings]) -> Outcome:
    uses = yamaguchi.in_prefecture(run, run.entries(TimberUse))
    parts = [_fixed_in(run, species, alike) for species, alike in grouped(uses, lambda use: use.species)]
    return Outcome(step("S", _("CO2固定量"), total(parts), "tCO2", clause="4(1)"))


def _fixed_in(run: Run[Settings], species: str, uses: list[TimberUse]) -> Term:
    words = {"species": species}
    volume = run.summed("V", _("%(species)sの使用量") % words, uses, lambda use: use.amount.to("m3"), "m3")
    fixed = trees.as_co2(run, volume * trees.wood_density(run, species), species)
    return step(f"S_{species}", _("%(species)sのCO2固定量") % words, fixed, "tCO2", clause="4(1)")
