"""The CO2 that tended stands absorb over their years (clause 2(1))."""

from collections.abc import Sequence

from methodologies.engine.numbers import readable
from methodologies.engine.run import Outcome, Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, default, given, maximum, minimum, step, total
from methodologies.rules.shared.trees import TreeRow, as_co2, wood_density
from methodologies.rules.yamaguchi_forest.growth import AgeBand, YieldTable, age_bands
from methodologies.rules.yamaguchi_forest.inputs import (
    MOST_YEARS_WITHOUT_EVIDENCE,
    ForestSettings,
    ForestWork,
)
from methodologies.rules.yamaguchi_forest.stands import counted_works

ForestRun = Run[ForestSettings]

YEARS_NEED_EVIDENCE = Ruling(
    "years_need_evidence",
    _("算定基準は算定期間の長さを定めていません。10年を超える算定期間は、根拠の記載があるときだけ認めます。"),
)
_LAST_AGE_OF_YOUNG_BEF = 20
_MOST_STANDS_NAMED = 5


def absorption(run: ForestRun) -> Outcome:
    works = counted_works(run)
    table = YieldTable(run, run.settings.growth_step)
    _warn_of_ages(run, works, table)
    if run.settings.growth_step == "next":
        usual = _absorbed(run, works, YieldTable(run, "around"))
        message = _("幹の成長量を林野庁の方法で求めました。標準の方法では %(tonnes)s tCO2 になります。")
        run.warn(
            "growth_step_next", message % {"tonnes": readable(usual.amount)}, run.settings.at("growth_step")
        )
    return Outcome(_absorbed(run, works, table))


def _absorbed(run: ForestRun, works: Sequence[ForestWork], table: YieldTable) -> Term:
    groups = grouped(
        works, lambda work: (work.species, work.work, table.column(work), work.age, work.years or 0)
    )
    parts = [_absorbed_by(run, alike, table, number) for number, (_key, alike) in enumerate(groups, 1)]
    return step("C", _("CO2吸収量"), total(parts), "tCO2", clause="2(1)")


def _absorbed_by(run: ForestRun, alike: Sequence[ForestWork], table: YieldTable, number: int) -> Term:
    work, trees = alike[0], run.defaults.of(TreeRow)
    words = {"species": work.species, "work": work.work, "age": work.age, "class": work.counted_site_class}
    area = run.summed("A", _("森林整備面積"), alike, lambda each: each.area.to("ha"), "ha")
    above_ground = total(
        table.growth(work, band) * _expansion_factor(run, work.species, band) * _years_in(band, work)
        for band in age_bands(work)
    )
    label = _("%(species)sの地下部・地上部比") % words
    roots = default("R", label, trees[work.species].root_ratio, "", source=trees.source)
    dry_weight = area * above_ground * wood_density(run, work.species) * (1 + roots)
    label = _("%(species)sの%(work)sによるCO2吸収量（林齢%(age)d年、地位%(class)d）") % words
    return step(f"C_{number}", label, as_co2(run, dry_weight, work.species), "tCO2", clause="2(1)")


def _expansion_factor(run: ForestRun, species: str, band: AgeBand) -> Term:
    trees = run.defaults.of(TreeRow)
    if band.last <= _LAST_AGE_OF_YOUNG_BEF:
        symbol, label, factor = (
            "BEF_20以下",
            _("%(species)sの拡大係数（林齢20年以下）"),
            trees[species].bef_to_20,
        )
    else:
        symbol, label, factor = (
            "BEF_20超",
            _("%(species)sの拡大係数（林齢21年以上）"),
            trees[species].bef_over_20,
        )
    return default(symbol, label % {"species": species}, factor, "", source=trees.source)


def _years_in(band: AgeBand, work: ForestWork) -> Term:
    """How many of the ages n to n + T − 1 lie in the band."""
    age = given("n", _("整備したときの林齢"), work.age, "年")
    years = minimum([age + _years(work) - 1, band.last]) - maximum([age, band.first]) + 1
    return step(
        "t", _("算定期間のうち%(ages)sに当たる年数") % {"ages": band.name}, years, "年", clause="2(1)"
    )


def _years(work: ForestWork) -> Term:
    label = _("算定期間")
    if work.years is None:
        source = _("制度についての報告による%(work)sの年数（算定基準には記載なし）") % {"work": work.work}
        return default("T", label, work.counted_years, "年", source=source)
    rulings = [YEARS_NEED_EVIDENCE] if work.years > MOST_YEARS_WITHOUT_EVIDENCE else []
    return given("T", label, work.years, "年", rulings=rulings)


def _warn_of_ages(run: ForestRun, works: Sequence[ForestWork], table: YieldTable) -> None:
    if young := [work for work in works if any(band.is_young for band in age_bands(work))]:
        message = _(
            "%(stands)s の林齢10年までの成長量は、算定基準の文言とは異なり、2齢級の材積を10年で割って求めました。"
        )
        run.warn("young_growth", message % {"stands": _named(young)}, "entries")
    if old := [work for work in works if any(table.ends_before(work, band) for band in age_bands(work))]:
        message = _("%(stands)s には材積表の範囲を超える林齢があります。その年の成長量は0としました。")
        run.warn("beyond_yield_table", message % {"stands": _named(old)}, "entries")


def _named(works: Sequence[ForestWork]) -> Label:
    names = sorted({work.stand for work in works})
    words = {"names": "、".join(names[:_MOST_STANDS_NAMED]), "more": len(names) - _MOST_STANDS_NAMED}
    return (_("%(names)s ほか%(more)d件") if len(names) > _MOST_STANDS_NAMED else "%(names)s") % words
