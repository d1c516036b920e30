"""From packages sold to the heat in the wood (clause 5)."""

from collections.abc import Sequence

from methodologies.engine.problems import quoted
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import PI, Ruling, Term, Value, default, given, step, total
from methodologies.rules.jver_e007.inputs import FirewoodSale, FirewoodSettings, Package, SpeciesRow

STOCKED_SPECIES = Ruling(
    "stocked_species",
    _(
        "樹種の記録がない販売には、扱う樹種のうち容積密度×単位発熱量が最も小さいものを当てます。扱う樹種の届けがなければ、表全体から選びます。"
    ),
)


def firewood_heat(run: Run[FirewoodSettings], sales: Sequence[FirewoodSale], whose: Label) -> Term:
    """Σ BFC × D × GCV over the species."""
    products = [
        _heat_of_one_wood(run, alike, whose)
        for _key, alike in grouped(sales, lambda sale: (sale.species, sale.density, sale.heat_value))
    ]
    return step(
        "H_薪", _("販売した薪の熱量（%(whose)s）") % {"whose": whose}, total(products), "GJ", clause="5."
    )


def check_species_are_stocked(run: Run[FirewoodSettings], sales: Sequence[FirewoodSale]) -> None:
    """The stocked list may stand in for unrecorded species only if it is complete."""
    stocked = run.settings.species
    for sale in sales:
        if stocked and sale.species and sale.species not in stocked:
            message = _("%(species)sは「扱う樹種」にありません。樹種を直すか、扱う樹種に加えてください。")
            run.refuse("range", sale.at("species"), message % {"species": quoted(sale.species)})


def _heat_of_one_wood(run: Run[FirewoodSettings], alike: Sequence[FirewoodSale], whose: Label) -> Value:
    sale, table = alike[0], run.defaults.of(SpeciesRow)
    name = sale.species or str(_("樹種不明"))
    row = table[sale.species] if sale.species else _poorest_species(run)
    rulings = [] if sale.species else [STOCKED_SPECIES]
    if not sale.species and run.settings.species and not (sale.density and sale.heat_value):
        message = _("樹種の記録がない販売は、扱う樹種のうち最も熱量の小さい%(species)sとして算定しました。")
        run.warn("species_assumed", message % {"species": row.species}, run.settings.at("species"))

    def property_of(symbol: str, label: Label, key: str, tabled: str, unit: str) -> Term:
        if measured := getattr(sale, key):
            return given(f"{symbol}_{name}", label % {"wood": name}, measured, unit, source=_("実測値"))
        words = {"wood": row.species}
        return default(
            f"{symbol}_{name}",
            label % words,
            getattr(row, tabled),
            unit,
            source=table.source,
            rulings=rulings,
        )

    density = property_of("D", _("%(wood)sの容積密度（絶乾）"), "density", "dry_t_per_m3", "t/m3")
    heat_value = property_of("GCV", _("%(wood)sの単位発熱量（絶乾）"), "heat_value", "gj_per_dry_t", "GJ/t")
    return _volume(run, alike, name, whose) * density * heat_value


def _poorest_species(run: Run[FirewoodSettings]) -> SpeciesRow:
    stocked = run.settings.species
    rows = [row for row in run.defaults.of(SpeciesRow).rows if not stocked or row.species in stocked]
    return min(rows, key=lambda row: row.dry_t_per_m3 * row.gj_per_dry_t)


def _volume(run: Run[FirewoodSettings], sales: Sequence[FirewoodSale], wood: str, whose: Label) -> Term:
    volumes = []
    for name, alike in grouped(sales, lambda sale: sale.package):
        package = run.settings.packages[name]
        symbol, unit = ("C", _("束")) if package.shape == "bundle" else ("Q", _("個"))
        label = _("「%(package)s」の販売数（%(wood)s、%(whose)s）") % {
            "package": name,
            "wood": wood,
            "whose": whose,
        }
        count = run.summed(f"{symbol}_{name}", label, alike, lambda sale: sale.count, str(unit))
        volumes.append(_package_volume(name, package) * count)
    label = _("販売した薪の体積（%(wood)s、%(whose)s）") % {"wood": wood, "whose": whose}
    return step(f"BFC_{wood}", label, total(volumes), "m3", clause="5.")


def _package_volume(name: str, package: Package) -> Term:
    length = given("l_薪", _("薪の長さ"), package.length, "m")
    if package.shape == "bundle":
        stacked = PI * given("r_薪", _("束の半径"), package.radius, "m") ** 2 * length
    else:
        width = given("w", _("ラック・箱の幅"), package.width, "m")
        stacked = width * given("h", _("ラック・箱の高さ"), package.height, "m") * length
    solid_share = default("k_隙間", _("薪の間の隙間を除く係数"), "0.6", "", source=_("薪ストーブ方法論 5."))
    label = _("「%(package)s」一つあたりの薪の体積") % {"package": name}
    return step(f"V_{name}", label, stacked * solid_share, "m3", clause="5.")
