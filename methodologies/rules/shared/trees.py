"""Tree species and the carbon in their wood (別表3 of Yamaguchi's standard)."""

from typing import Any

from methodologies.engine.defaults import DefaultTable, Row, names_in_table
from methodologies.engine.fields import Choice, Number, Text
from methodologies.engine.run import Run
from methodologies.engine.text import _
from methodologies.engine.trace import Constant, Ruling, Term, Value, default

BEECH = "ブナ"
BEECH_DENSITY = Ruling(
    "beech_density",
    _(
        "別表3ではブナの容積密度が欠けているため、同じ報告書を出典とする薪ストーブ方法論の値 0.573 を使います。"
    ),
)


class TreeRow(Row):
    identity = ("species",)

    species = Text(_("樹種"))
    group = Choice(_("区分"), {"conifer": _("針葉樹"), "broadleaf": _("広葉樹")})
    yield_group = Text(_("材積表の樹種")).optional()
    bef_to_20 = Number(_("拡大係数（林齢20年以下）"), positive=True)
    bef_over_20 = Number(_("拡大係数（林齢21年以上）"), positive=True)
    root_ratio = Number(_("地下部・地上部比"))
    t_per_m3 = Number(_("容積密度（t/m3）"), positive=True)
    carbon_fraction = Number(_("炭素含有率"), positive=True, at_most=1)


TREE_SPECIES = DefaultTable("tree_species", _("樹種ごとの拡大係数と容積密度（山口県）"), TreeRow)
TREE_NAMES = names_in_table(TreeRow)


def wood_density(run: Run[Any], species: str) -> Term:
    trees = run.defaults.of(TreeRow)
    density = trees[species].t_per_m3
    borrowed = species == BEECH and density == TREE_SPECIES.bundled[BEECH].t_per_m3
    label = _("%(species)sの容積密度") % {"species": species}
    return default(
        "D", label, density, "t/m3", source=trees.source, rulings=[BEECH_DENSITY] if borrowed else []
    )


def as_co2(run: Run[Any], dry_weight: Value, species: str) -> Value:
    """× carbon fraction × 44/12."""
    trees = run.defaults.of(TreeRow)
    carbon = default("CF", _("炭素含有率"), trees[species].carbon_fraction, "", source=trees.source)
    return dry_weight * carbon * (Constant(44) / 12)
