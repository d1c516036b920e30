"""What a project that burns the prefecture's chips or pellets states and records."""

from methodologies.engine.defaults import DefaultTable
from methodologies.engine.fields import Choice, Measure
from methodologies.engine.inputs import Settings
from methodologies.engine.reading import Reading
from methodologies.engine.records import apart, when
from methodologies.engine.text import _
from methodologies.rules.shared.biomass import BiomassUse
from methodologies.rules.shared.electricity import ElectricityUse
from methodologies.rules.shared.field_variants import variant
from methodologies.rules.shared.fuels import FUEL_NAMES, FuelRow, FuelUse
from methodologies.rules.shared.stages import stage_field
from methodologies.rules.shared.yamaguchi import Located

# The same figures as J-VER's, but a table of its own: the prefecture reviews its standard by itself.
YAMAGUCHI_FUELS = DefaultTable("fuels_yamaguchi", _("化石燃料の単位発熱量と排出係数（山口県）"), FuelRow)


class HeaterSettings(Settings):
    equipment = Choice(
        _("バイオマスを燃やす機器"), {"boiler": _("ボイラー"), "pellet_stove": _("ペレットストーブ")}
    )
    efficiency = Measure(
        _("バイオマスを燃やす機器の効率"),
        "%",
        positive=True,
        at_most=100,
        hint=_("カタログの値です。ボイラーでは必ず入力します。ペレットストーブは空欄なら60%とします。"),
        example="80 %",
    ).optional()
    replaced_fuel = Choice(
        _("これまでの化石燃料"), FUEL_NAMES, hint=_("新設の場合は、使っていたと考えられる燃料です。")
    )
    old_equipment = Choice(
        _("これまでの機器"),
        {"boiler": _("ボイラー"), "oil_stove": _("石油ストーブ"), "gas_stove": _("ガスストーブ")},
        hint=_("新設の場合は、使っていたと考えられる機器です。下に効率を入力しないときは、必ず選びます。"),
    ).optional()
    old_efficiency = Measure(
        _("これまでの機器の効率"),
        "%",
        positive=True,
        at_most=100,
        hint=_("カタログの値です。空欄なら、ボイラーは100%、石油ストーブは86%、ガスストーブは82%とします。"),
        example="88 %",
    ).optional()
    grid_factor = variant(
        Settings.grid_factor,
        hint=_("電力会社が公表している値です。製造や補機に電力会社の電気を使うときに必要です。"),
    )

    def check(self, reading: Reading) -> None:
        with apart():
            if self.equipment == "boiler" and self.efficiency is None:
                message = _(
                    "バイオマスボイラーの効率にはデフォルト値がありません。カタログの値を入力してください。"
                )
                reading.report("missing", self.at("efficiency"), message)
        if self.old_equipment is None and self.old_efficiency is None:
            reading.require(self.at("old_equipment"), HeaterSettings.old_equipment.label, is_chosen=True)


class ForestBiomass(BiomassUse, Located):
    hint = _("ボイラーやストーブで燃やした、県内産のチップやペレットです。")
    leading_keys = ("id", "date", "until", "form", "amount", "moisture")

    form = Choice(
        _("燃料の形"), {"chip": _("チップ"), "pellet": _("ペレット")}, synonyms=("形状", "燃料の種類")
    )
    moisture = Measure(
        _("含水率"),
        "%",
        below=100,
        when=when("form", "chip"),
        hint=_(
            "湿量基準（水分を含んだ重さに対する割合）です。生産者か県の試験研究機関が測った値を使います。"
        ),
        example="35 %",
        synonyms=("平均含水率", "水分", "水分率"),
    )


class FossilFuel(FuelUse):
    hint = _("チップやペレットの製造に使った燃料と、補助やバックアップに燃やした燃料です。")

    stage = stage_field("processing", "auxiliary")


class Electricity(ElectricityUse):
    hint = _("チップやペレットの製造と、ボイラーやストーブの運転に使った電力です。")

    stage = stage_field("processing", "auxiliary")
