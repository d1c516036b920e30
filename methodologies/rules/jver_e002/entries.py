"""What a pellet project records."""

from collections.abc import Sequence
from typing import ClassVar

from methodologies.engine.dates import Span, add_months, read_date
from methodologies.engine.fields import Choice, Day, Flag, Measure, Number, names_in_setting
from methodologies.engine.inputs import Entry, SpanEntry
from methodologies.engine.reading import Reading
from methodologies.engine.records import when
from methodologies.engine.text import _
from methodologies.rules.jver_e002.heating_value import BASES
from methodologies.rules.jver_e002.settings import uses_heat_method, uses_surplus_method
from methodologies.rules.shared.electricity import ElectricityUse
from methodologies.rules.shared.fuels import FuelUse
from methodologies.rules.shared.stages import stage_field

_HEAT_UNITS = ("GJ", "MJ", "kWh", "MWh")

ORIGINS = {
    "unused": _("国産の未利用材"),
    "other": _("未利用でない国産材"),
    "imported": _("輸入材"),
    "construction_waste": _("建築廃材"),
    "disaster_debris": _("東日本大震災の木質廃棄物"),
}


class BoilerEntry(SpanEntry):
    boiler = Choice(
        _("ボイラー等"), names_in_setting("boilers"), synonyms=("ボイラー", "設備", "設備名", "号機")
    )


class HeatEntry(BoilerEntry):
    """Counts for a boiler whose `method` is `heat_method`."""

    heat_method: ClassVar[str]

    @classmethod
    def applies(cls, reading: Reading) -> bool:
        return uses_heat_method(reading, cls.heat_method)


class PelletUse(HeatEntry):
    kind = "pellet_use"
    label = _("ペレットの使用")
    hint = _("納品書や重量計で確かめた、ボイラー等で燃やしたペレットの重さです。")
    heat_method = "pellets"

    amount = Measure(
        _("使用量"),
        "t",
        "kg",
        hint=_("水分を含んだままの重さです。"),
        example="14.5 t",
        synonyms=("ペレット使用量", "消費量", "重量", "数量"),
    )


class HeatOutput(HeatEntry):
    kind = "heat_output"
    label = _("生成した熱量")
    hint = _("熱量計の値か、給水量・蒸気流量・温度などから求めた熱量です。")
    heat_method = "heat"

    amount = Measure(_("熱量"), *_HEAT_UNITS, synonyms=("生成熱量", "発生熱量"), example="210 GJ")


class CapEntry(BoilerEntry):
    """Sets the cap of a boiler whose surplus method is `surplus_method`."""

    surplus_method: ClassVar[str]

    @classmethod
    def applies(cls, reading: Reading) -> bool:
        return uses_surplus_method(reading, cls.surplus_method)


class HeatDemand(CapEntry):
    kind = "heat_demand"
    label = _("需要側に届いた熱量")
    hint = _("熱を使う設備の入口で測った熱量です（余剰熱量の方法1）。")
    surplus_method = "demand"

    amount = Measure(_("熱量"), *_HEAT_UNITS, synonyms=("熱需要量", "入熱量"), example="190 GJ")


class ServiceOutput(CapEntry):
    kind = "service_output"
    label = _("サービス提供量")
    hint = _("生産量や入浴者数など、熱の使い道の大きさです（余剰熱量の方法2）。")
    surplus_method = "history"

    amount = Number(
        _("提供量"),
        hint=_("「実施前の年間サービス提供量」と同じ単位で、数だけを入力します。"),
        example="4,200",
        synonyms=("サービス提供量", "生産量"),
    )


class DemandHours(CapEntry):
    kind = "demand_hours"
    label = _("熱を使う設備の稼働時間")
    hint = _("ボイラーではなく、熱を受け取る側の設備が動いた時間です（余剰熱量の方法3）。")
    surplus_method = "capacity"

    hours = Measure(_("稼働時間"), "h", synonyms=("運転時間",), example="300 h")


class PelletAnalysis(Entry):
    kind = "pellet_analysis"
    label = _("ペレットの発熱量の分析")
    hint = _("事業開始日から数えた1年ごとに1回以上と、原料が大きく変わったときに分析します。")
    serves_other_periods = True

    date = Day(_("分析日"), synonyms=("日付", "年月日", "測定日"))
    heat_value = Measure(
        _("単位発熱量"),
        "GJ/t",
        "MJ/kg",
        positive=True,
        hint=_("分析書の値をそのまま入力します。"),
        example="18.2 MJ/kg",
        synonyms=("発熱量",),
    )
    basis = Choice(
        _("発熱量の基準"),
        BASES,
        hint=_("分析書の「総発熱量」は高位、「真発熱量」は低位です。"),
        synonyms=("高位・低位",),
    )
    moisture_basis = Choice(
        _("水分の基準"),
        {"wet": _("湿潤ベース"), "dry": _("絶乾ベース")},
        default="wet",
        hint=_("水分を含んだままの重さあたりの値なら湿潤ベース、乾かした重さあたりなら絶乾ベースです。"),
    )
    moisture = Measure(
        _("含水率"),
        "%",
        below=100,
        when=when("moisture_basis", "dry"),
        hint=_("水分を含んだ重さに対する水分の割合（湿量基準）です。"),
        example="9 %",
        synonyms=("水分",),
    )

    @classmethod
    def applies(cls, reading: Reading) -> bool:
        return PelletUse.applies(reading)

    @classmethod
    def expected_days(cls, reading: Reading, year: Span) -> Sequence[Span]:
        """Once in each monitoring year, or the estimate would take the penalty for a missed analysis."""
        written = reading.setting("project_start")
        start = read_date(written) if written else year.first
        anniversaries = (add_months(start, 12 * passed) for passed in range(year.last.year - start.year + 1))
        return list(year.cut_at(*anniversaries))


class Feedstock(SpanEntry):
    kind = "feedstock"
    label = _("ペレットの原料")
    hint = _("未利用材の割合を求める記録です。一つでも記録する期間は、使った原料をすべて記録してください。")

    origin = Choice(_("原料の由来"), ORIGINS, synonyms=("由来", "原料の種類"))
    amount = Measure(
        _("重量"),
        "t",
        "kg",
        hint=_("水分を含んだままの重さです。"),
        example="25 t",
        synonyms=("使用量", "原料使用量", "数量"),
    )
    heat_value = Measure(
        _("単位発熱量"),
        "GJ/t",
        "MJ/kg",
        positive=True,
        hint=_(
            "湿潤ベースの高位発熱量です。未利用材以外が重さの1割以上あるときや、廃材が混ざるときに、すべての原料について必要です。"
        ),
        example="12.5 GJ/t",
        synonyms=("発熱量",),
    ).optional()
    substituted = Flag(
        _("測れなかったため、ほかの回の発熱量で代用した"),
        hint=_("未利用材は30%小さく、それ以外は30%大きく補正します。"),
        synonyms=("代用",),
    )


class PelletFuelUse(FuelUse):
    hint = _("ペレットの製造に使った燃料と、ボイラー等でプロジェクトのために増えた補助燃料です。")

    stage = stage_field("processing", "auxiliary")
    forklift = Flag(
        _("製造工場内のフォークリフトの燃料である"),
        when=when("stage", "processing"),
        hint=_("算定に入れなくてよい燃料です。"),
        synonyms=("フォークリフト",),
    )


class PelletElectricityUse(ElectricityUse):
    hint = _("ペレットの製造に使った電力と、ボイラー等でプロジェクトのために増えた電力です。")

    stage = stage_field("processing", "auxiliary")
