"""A firewood seller's first figure."""

from methodologies.engine.dates import Span
from methodologies.engine.defaults import names_in_table
from methodologies.engine.fields import Choice, Number
from methodologies.engine.numbers import plain
from methodologies.engine.quick_estimate import QuickEstimate, Sketch
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, When, when
from methodologies.engine.text import Label, _
from methodologies.rules.jver_e007.heating import ELECTRICITY
from methodologies.rules.jver_e007.inputs import FirewoodSale, SpeciesRow
from methodologies.rules.shared.quick_estimate import MOST, STOVES, grid_questions, grid_settings, written

_BUNDLES, _RACKS = when("shape", "bundle"), when("shape", "rack")
_AIR_CONDITIONER = "エアコン"


def _size(label: Label, example: str, conditions: tuple[When, ...] = ()) -> Number:
    return Number(label, counter="cm", positive=True, at_most=1000, example=example, when=conditions)


class SoldFirewood(QuickEstimate):
    activity = STOVES
    situation = _("薪を販売している")
    difference = _(
        "売った薪の量から、お客さまの分をまとめて数えます。ストーブは前からあるものでかまいません。お客さま一人ひとりの同意が要ります。"
    )
    left_out = (
        _("原木と薪の運搬に使う燃料"),
        _("チェーンソーや薪割り機など、薪づくりに使う燃料と電気"),
    )

    shape = Choice(_("薪の売り方"), {"bundle": _("束"), "rack": _("ラック・箱")}, default="bundle")
    bundles = Number(
        _("1年間に売る束の数"),
        counter=_("束"),
        positive=True,
        at_most=MOST,
        when=_BUNDLES,
        hint=_("ストーブ用に売る分だけを数えます。"),
        example="12,000",
    )
    diameter = _size(_("束の直径"), "22", _BUNDLES)
    racks = Number(
        _("1年間に売るラック・箱の数"),
        counter=_("個"),
        positive=True,
        at_most=MOST,
        when=_RACKS,
        hint=_("ストーブ用に売る分だけを数えます。"),
        example="200",
    )
    width = _size(_("ラック・箱の幅"), "120", _RACKS)
    height = _size(_("ラック・箱の高さ"), "100", _RACKS)
    length = _size(_("薪の長さ"), "40")
    species = Choice(
        _("主な樹種"),
        names_in_table(SpeciesRow),
        hint=_("選ばなければ、最も熱量の小さい樹種として計算します。"),
    ).optional()
    heating = Choice(
        _("お客さまが薪の代わりに使う暖房"),
        {
            "灯油": _("石油ストーブ"),
            "LPG": _("ガスストーブ（プロパンガス）"),
            "都市ガス": _("ガスストーブ（都市ガス）"),
            ELECTRICITY: _("電気ストーブ"),
            _AIR_CONDITIONER: _("エアコン"),
        },
        hint=_("薪がなければ使っていたはずの暖房のうち、いちばん多いものです。"),
    )
    cop = Number(
        _("エアコンの効率（COP）"),
        counter=_("倍"),
        positive=True,
        at_most=10,
        when=when("heating", _AIR_CONDITIONER),
        hint=_("カタログの暖房能力を消費電力で割った値です。"),
        example="3.5",
    )
    grid, grid_factor = grid_questions(when("heating", ELECTRICITY, _AIR_CONDITIONER))

    def sketch(self, reading: Reading, year: Span) -> Sketch:
        name, package = self._package()
        sale = {"package": name, "count": plain(self.bundles or self.racks), "replaced": self._replaced()}
        assumptions = [
            _("薪はすべて国産材で、買う方の全員が参加に同意し、ストーブだけで使うものとしました。"),
            _("買う方の全員が、選んだ暖房の代わりに薪を使うものとしました。実際には一人ずつ尋ねます。"),
            _(
                "ストーブの効率には、薪のものも石油・ガス・電気のものも、方法論のデフォルト値（測らないときに使う決まった値）を使いました。"
            ),
        ]
        if self.shape == "bundle":
            halved = _("方法論の式は束の半径を使うため、計算と計画には、直径の半分の %(radius)s を入れます。")
            assumptions.append(halved % package)
        if self.species:
            sale["species"] = self.species
            assumptions.append(_("薪はすべて%(species)sとしました。") % {"species": self.species})
        else:
            assumptions.append(_("樹種がわからないため、方法論の表で最も熱量の小さい樹種としました。"))
        grid = grid_settings(reading, self.grid, self.grid_factor) if self.grid else {}
        return Sketch({"packages": {name: package}, **grid}, {FirewoodSale.kind: [sale]}, assumptions)

    def _package(self) -> tuple[str, Raw]:
        if self.shape == "bundle":
            name, sizes = _("束"), {"radius": self.diameter / 2}
        else:
            name, sizes = _("ラック"), {"width": self.width, "height": self.height}
        sizes["length"] = self.length
        return str(name), {"shape": self.shape} | {key: written(size, "cm") for key, size in sizes.items()}

    def _replaced(self) -> Raw:
        if self.heating == _AIR_CONDITIONER:
            return {"fuel": ELECTRICITY, "heater": "other", "efficiency": written(self.cop * 100, "%")}
        return {"fuel": self.heating}
