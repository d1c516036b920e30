"""The activities, and the questions that several quick estimates share."""

from collections.abc import Mapping
from decimal import ROUND_DOWN, Decimal
from typing import ClassVar

from methodologies.engine.fields import Choice, Number, Text
from methodologies.engine.numbers import plain, readable
from methodologies.engine.quantities import Quantity
from methodologies.engine.quick_estimate import Activity, QuickEstimate
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, When, when
from methodologies.engine.text import Label, _
from methodologies.rules.shared.electricity import GridFactorRow
from methodologies.rules.shared.fuels import FuelRow

STOVES = Activity("stoves", _("薪やペレットで暖房する"), _("薪の販売、薪ストーブやペレットストーブの導入"))
BOILERS = Activity(
    "boilers",
    _("ボイラーの燃料を木に替える"),
    _("温泉、農業ハウス、工場などの重油や灯油をペレットやチップに"),
)
POWER = Activity("power", _("自然エネルギーで発電する"), _("太陽光、風力、水力、地熱、バイオマス"))
FORESTS = Activity("forests", _("森の手入れをする"), _("山口県内の植栽、間伐、下刈りなど"))
BUILDINGS = Activity("buildings", _("地元の木で建てる"), _("山口県産の木材を使う校舎、庁舎、住宅など"))

# Far above any real project, and low enough that what is derived from it stays a valid number.
MOST = 10**9

# fuel -> its name in everyday words, and the unit that its heat value must be stated per
_EVERYDAY_FUELS = {
    "灯油": (_("灯油"), "kl"),
    "A重油": (_("A重油"), "kl"),
    "LPG": (_("プロパンガス（LPG）"), "t"),
    "都市ガス": (_("都市ガス"), "千Nm3"),
}
_BY_OLD_FUEL = when("known", "old_fuel")


def written(number: Decimal, unit: str) -> str:
    """A quantity as a project file writes it."""
    return str(Quantity(number, unit))


def fuel_question(label: Label, *fuels: str) -> Choice:
    """Offers `fuels`, or all the everyday ones, as far as the table in force has them."""

    def options(reading: Reading) -> Mapping[str, Label]:
        units = {row.fuel: row.unit for row in reading.defaults.of(FuelRow).rows}
        return {
            fuel: name
            for fuel, (name, unit) in _EVERYDAY_FUELS.items()
            if units.get(fuel) == unit and (not fuels or fuel in fuels)
        }

    return Choice(label, options)


def heat_value_question(hint: Label, example: str) -> Number:
    # The ceiling catches a figure in kcal/kg.
    return Number(
        _("木の燃料の発熱量"), counter="MJ/kg", positive=True, at_most=30, hint=hint, example=example
    )


def efficiency_question(label: Label, hint: Label, example: str) -> Number:
    return Number(label, counter="%", positive=True, at_most=100, hint=hint, example=example)


class FuelSwitch(QuickEstimate):
    """Wood in place of a fossil fuel. People know either how much wood they need or what they burn now."""

    # Said where the weight of the wood is worked out from the fuel that it replaces.
    conversion: ClassVar[Label] = _("替える前と同じ熱量の燃料を燃やすものとしました。")

    fuel = fuel_question(_("いま使っている燃料"))
    known = Choice(
        _("わかっている量"),
        {"old_fuel": _("木の燃料に替える、灯油やガスなどの量"), "wood": _("これから使う木の燃料の重さ")},
        default="old_fuel",
    )
    litres = Number(
        _("1年間に替える油の量"),
        counter=_("リットル"),
        positive=True,
        at_most=MOST,
        when=_BY_OLD_FUEL + when("fuel", "灯油", "A重油"),
        hint=_("請求書の1年分の合計です。家庭なら数百、温泉なら数万リットルほどです。"),
        example="600",
    )
    kilograms = Number(
        _("1年間に替えるプロパンガスの量"),
        counter="kg",
        positive=True,
        at_most=MOST,
        when=_BY_OLD_FUEL + when("fuel", "LPG"),
        hint=_("検針票が m3 のときは、重さを販売店に尋ねてください。"),
        example="400",
    )
    cubic_metres = Number(
        _("1年間に替える都市ガスの量"),
        counter="m3",
        positive=True,
        at_most=MOST,
        when=_BY_OLD_FUEL + when("fuel", "都市ガス"),
        hint=_("検針票の1年分の合計です。"),
        example="500",
    )
    tonnes = Number(
        _("1年間に使う木の燃料の重さ"),
        counter=_("トン"),
        positive=True,
        at_most=MOST,
        when=when("known", "wood"),
        hint=_("水分を含んだままの重さです。家庭なら1～2トン、温泉なら100トン以上になることもあります。"),
        example="1.2",
    )

    def wood(self, reading: Reading, gj_per_tonne: Decimal) -> tuple[str, list[Label]]:
        """The yearly weight of wood as a file writes it, and what was assumed to find it."""
        if self.known == "wood":
            return written(self.tonnes, "t"), []
        # Each of the three units is a thousandth of the table's.
        burnt = (self.litres or self.kilograms or self.cubic_metres) / 1000
        heat = burnt * reading.defaults.of(FuelRow)[self.fuel].gj_per_unit
        tonnes = (heat / gj_per_tonne * 1000).to_integral_value(ROUND_DOWN) / 1000
        found = _(
            "替える燃料の熱量 %(heat)s GJ から、木の燃料を年 %(tonnes)s トンと見積もりました（1 kg 未満は切り捨て）。実際の報告では、木の燃料の重さを量ります。"
        ) % {"heat": readable(heat), "tonnes": readable(tonnes)}
        assumed = [self.conversion, found]
        if self.cubic_metres:
            assumed.append(_("都市ガスの検針値は、温度と圧力で補正せずに使いました。"))
        return written(tonnes, "t"), assumed


def _published_factors(reading: Reading) -> dict[str, GridFactorRow]:
    rows = sorted(reading.defaults.of(GridFactorRow).rows, key=lambda row: row.fiscal_year, reverse=True)
    return {f"{row.series} {row.fiscal_year}": row for row in rows}


def _factor_in_words(row: GridFactorRow) -> str:
    words = {"series": row.series, "year": row.fiscal_year, "value": plain(row.kgco2_per_kwh)}
    return str(_("%(series)s %(year)s年度 %(value)s kgCO2/kWh") % words)


def grid_questions(conditions: tuple[When, ...] = ()) -> tuple[Choice, Number]:
    """For the fields `grid` and `grid_factor`. Nothing is preselected, since no text gives a value."""

    def options(reading: Reading) -> Mapping[str, Label]:
        published = {key: _factor_in_words(row) for key, row in _published_factors(reading).items()}
        return {"own": _("自分で入力する"), **published}

    return (
        Choice(
            _("電気の排出係数"),
            options,
            when=conditions,
            hint=_(
                "電力会社の電気 1 kWh あたりのCO2です。方法論は値を定めていません。公表値から選ぶか、契約している電力会社の値を入力します。公表値は、計画に使う前に原典で確かめてください。"
            ),
        ),
        Number(
            _("排出係数の値"),
            counter="kgCO2/kWh",
            positive=True,
            at_most=2,
            when=when("grid", "own"),
            hint=_("0.00045 tCO2/kWh と書かれていれば、1000倍します。"),
            example="0.45",
        ),
    )


def grid_settings(reading: Reading, grid: str, own_factor: Decimal) -> Raw:
    if grid == "own":
        return {"grid_factor": written(own_factor, "kgCO2/kWh")}
    row = _published_factors(reading)[grid]
    return {
        "grid_factor": written(row.kgco2_per_kwh, "kgCO2/kWh"),
        "grid_factor_source": f"{_factor_in_words(row)}（{row.read_from}）"[: Text.longest],
    }
