"""Fossil fuels: their default tables, and the emissions of burning them."""

from collections.abc import Iterable, Sequence
from decimal import Decimal
from typing import Any, TypeVar

from methodologies.engine.defaults import DefaultTable, Row, names_in_table
from methodologies.engine.fields import Choice, Measure, Number, Text, named
from methodologies.engine.inputs import SpanEntry
from methodologies.engine.numbers import readable, round_half_up
from methodologies.engine.quantities import Quantity, units_like
from methodologies.engine.reading import Reading
from methodologies.engine.records import When
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Constant, Ruling, Term, Value, default, given, step, total
from methodologies.rules.shared.stages import STAGES, stage_field

AMOUNT_UNITS = ("l", "kl", "kg", "t", "m3", "Nm3", "千Nm3")
HEAT_VALUE_UNITS = ("GJ/kl", "MJ/l", "GJ/t", "MJ/kg", "GJ/千Nm3", "MJ/Nm3")
FUEL_FACTOR_UNITS = ("tCO2/GJ", "tC/GJ")
MEASURED_FROM_TONNES = 100
_GAS_UNIT = "千Nm3"
_ZERO_CELSIUS = Decimal("273.15")

YEARLY_RATE = Ruling(
    "solid_fuel_yearly_rate",
    _("固体燃料の実測が必要になる100トンは、期間が365日より短いときは1年あたりに直した量で判定します。"),
)


class FuelRow(Row):
    identity = ("fuel",)

    fuel = Text(_("燃料の種類"))
    state = Choice(_("燃料形態"), {"solid": _("固体"), "liquid": _("液体"), "gas": _("気体")})
    unit = Choice(_("単位"), named(["t", "kl", _GAS_UNIT]))
    gj_per_unit = Number(_("単位発熱量（GJ/単位）"), positive=True)
    tco2_per_gj = Number(_("CO2排出係数（tCO2/GJ）"))
    lhv_ratio = Number(_("低位÷高位発熱量"), positive=True, at_most=1).optional()

    def check(self, reading: Reading) -> None:
        if self.state == "solid" and self.unit != "t":
            reading.report("unit", self.at("unit"), _("固体燃料の単位は t です。"))


JVER_FUELS = DefaultTable("fuels_jver", _("化石燃料の単位発熱量と排出係数（J-VER）"), FuelRow)
JVER_TABLE_SERVES = Ruling(
    "jver_fuel_table",
    _("方法論は燃料のデフォルト値の一覧を載せていないため、J-VER の薪ストーブ方法論 別紙1の値を使います。"),
)
FUEL_NAMES = names_in_table(FuelRow)


def fuel_factor(run: Run[Any], symbol: str, fuel: str, measured: Quantity | None = None) -> Term:
    """A fuel's CO2 factor in tCO2/GJ: the measured one, else the table's."""
    label = _("%(fuel)sのCO2排出係数") % {"fuel": fuel}
    if measured:
        return given(symbol, label, measured, "tCO2/GJ", source=_("実測値"))
    fuels = run.defaults.of(FuelRow)
    return default(symbol, label, fuels[fuel].tco2_per_gj, "tCO2/GJ", source=fuels.source)


def fuel_unit(row: FuelRow, measured_heat_value: Quantity | None) -> str:
    """The unit that an amount must convert to: what the heat value in use is stated per."""
    if measured_heat_value is None or row.state == "solid":
        return row.unit
    return next(unit for unit in ("t", "kl", _GAS_UNIT) if measured_heat_value.fits(f"GJ/{unit}"))


def fuel_heat_value(run: Run[Any], symbol: str, fuel: str, measured: Quantity | None = None) -> Term:
    """A fuel's higher heating value in GJ per `fuel_unit`: the measured one, else the table's."""
    label = _("%(fuel)sの単位発熱量") % {"fuel": fuel}
    fuels = run.defaults.of(FuelRow)
    unit = f"GJ/{fuel_unit(fuels[fuel], measured)}"
    if measured:
        return given(symbol, label, measured, unit, source=_("実測値"))
    return default(symbol, label, fuels[fuel].gj_per_unit, unit, source=fuels.source)


def _metered_gases(reading: Reading) -> list[str]:
    return [row.fuel for row in reading.defaults.of(FuelRow).rows if row.unit == _GAS_UNIT]


WHEN_METERED_GAS = (When("fuel", _metered_gases),)


def temperature_field(conditions: tuple[When, ...] = ()) -> Measure:
    hint = _("ガスの量を m3 で入力したときに必要です。")
    return Measure(
        _("ガスの温度"), "°C", signed=True, hint=hint, example="15 °C", when=WHEN_METERED_GAS + conditions
    )


def pressure_field(conditions: tuple[When, ...] = ()) -> Measure:
    hint = _("ガスの量を m3 で入力したときに必要です。ゲージ圧ではなく絶対圧で入力します。")
    return Measure(
        _("ガスの圧力"),
        "kPa",
        positive=True,
        hint=hint,
        example="103 kPa",
        when=WHEN_METERED_GAS + conditions,
    )


class Burning(SpanEntry):
    """An entry in which a fossil fuel is burnt."""

    fuel = Choice(_("燃料"), FUEL_NAMES, synonyms=("燃料の種類", "燃料種", "油種"))
    amount = Measure(_("使用量"), *AMOUNT_UNITS, synonyms=("燃料使用量", "消費量", "給油量"), example="200 l")
    temperature = temperature_field().optional()
    pressure = pressure_field().optional()
    heat_value = Measure(
        _("単位発熱量（実測値）"),
        *HEAT_VALUE_UNITS,
        positive=True,
        advanced=True,
        hint=_("高位発熱量で入力します。空欄ならデフォルト値を使います。"),
        example="38.5 GJ/kl",
    ).optional()
    emission_factor = Measure(
        _("CO2排出係数（実測値）"),
        *FUEL_FACTOR_UNITS,
        advanced=True,
        hint=_("高位発熱量あたりの値です。空欄ならデフォルト値を使います。"),
        example="0.07 tCO2/GJ",
    ).optional()

    def check(self, reading: Reading) -> None:
        super().check(reading)
        row = reading.defaults.of(FuelRow)[self.fuel]
        unit = fuel_unit(row, self.heat_value)
        if self.amount is None:
            self._check_counted_in_litres(reading, unit)
        elif self.is_metered_gas(row):
            self._check_gas_conditions(reading)
        elif self.heat_value and self.amount.fits(row.unit) and unit != row.unit:
            self._refuse_unit(reading, "heat_value", f"GJ/{row.unit}")
        elif not self.amount.fits(unit):
            self._refuse_unit(reading, "amount", unit)
        if self.heat_value and not self.heat_value.fits(f"GJ/{unit}"):
            self._refuse_unit(reading, "heat_value", f"GJ/{unit}")

    def is_metered_gas(self, row: FuelRow) -> bool:
        """Whether the amount is a volume at the meter's own temperature and pressure."""
        return row.unit == fuel_unit(row, self.heat_value) == _GAS_UNIT and self.amount.fits("m3")

    def _check_gas_conditions(self, reading: Reading) -> None:
        for key in ("temperature", "pressure"):
            if getattr(self, key) is None:
                message = _("ガスの量を m3 で入力したときは「%(label)s」が必要です。")
                reading.report("missing", self.at(key), message % {"label": self.fields[key].label})
        if self.temperature and self.temperature.number <= -_ZERO_CELSIUS:
            reading.report("range", self.at("temperature"), _("温度は絶対零度より高い値で入力してください。"))

    def _check_counted_in_litres(self, reading: Reading, unit: str) -> None:
        if unit != "kl":
            message = _(
                "この方法では燃料の量をリットルで求めますが、%(fuel)sの単位発熱量は %(unit)s あたりの値です。"
            )
            key = "heat_value" if self.heat_value else "fuel"
            reading.report("unit", self.at(key), message % {"fuel": self.fuel, "unit": unit})

    def _refuse_unit(self, reading: Reading, key: str, unit: str) -> None:
        message = _("%(fuel)sの「%(label)s」に %(typed)s は使えません。使える単位は %(units)s です。")
        words = {"fuel": self.fuel, "label": self.fields[key].label, "typed": getattr(self, key).unit}
        reading.report("unit", self.at(key), message % {**words, "units": "、".join(units_like(unit))})

    @property
    def fuel_key(self) -> tuple[object, ...]:
        """Equal for entries whose amounts may be added before the formula."""
        dimension = self.amount.dimension if self.amount else ""
        return (self.fuel, self.heat_value, self.emission_factor, dimension, self.temperature, self.pressure)


class FuelUse(Burning):
    """A methodology narrows `stage` to its own stages."""

    kind = "fuel_use"
    label = _("燃料の使用")
    leading_keys = ("id", "date", "until", "stage")
    ignored_keys = Burning.ignored_keys | {"forklift"}

    stage = stage_field(*STAGES)


B = TypeVar("B", bound=Burning)


def normal_volume(metered_m3: Value, gas: Burning) -> Value:
    """In 千Nm3, from the temperature and pressure at the meter."""
    assert gas.temperature and gas.pressure
    temperature = given("T", _("ガスの温度"), gas.temperature, "°C")
    pressure = given("P", _("ガスの絶対圧"), gas.pressure, "kPa")
    freezing = Constant(_ZERO_CELSIUS)
    return metered_m3 * (freezing / (freezing + temperature)) * (pressure / Decimal("101.325")) / 1000


def fuel_amount(run: Run[Any], subscript: str, alike: Sequence[B], *, clause: Label) -> Term:
    """The summed `amount` of entries with one `fuel_key`, in the unit of their heat value."""
    first = alike[0]
    row = run.defaults.of(FuelRow)[first.fuel]
    label = _("%(fuel)sの消費量") % {"fuel": first.fuel}
    if not first.is_metered_gas(row):
        unit = fuel_unit(row, first.heat_value)
        return run.summed(f"FC_{subscript}", label, alike, lambda entry: entry.amount.to(unit), unit)
    metered = run.summed("V_計", _("計量したガスの体積"), alike, lambda entry: entry.amount.to("m3"), "m3")
    return step(
        f"FC_{subscript}",
        _("%(amount)s（温度・圧力補正後）") % {"amount": label},
        normal_volume(metered, first),
        _GAS_UNIT,
        clause=clause,
    )


def fuel_emissions(
    run: Run[Any],
    entries: Iterable[B],
    subscript: str,
    label: Label,
    *,
    clause: Label,
    heat_symbol: str = "GCV",
) -> Term:
    """PE = Σ FC × GCV × CEF over the fuels burnt. `heat_symbol` is what the methodology's text calls GCV."""
    products = []
    for _key, alike in grouped(entries, lambda entry: entry.fuel_key):
        first = alike[0]
        amount = fuel_amount(run, first.fuel, alike, clause=clause)
        heat_value = fuel_heat_value(run, f"{heat_symbol}_{first.fuel}", first.fuel, first.heat_value)
        products.append(
            amount * heat_value * fuel_factor(run, f"CEF_{first.fuel}", first.fuel, first.emission_factor)
        )
    return step(f"PE_{subscript}", label, total(products), "tCO2", clause=clause)


def require_measured_solids(run: Run[Any], counted: Iterable[Burning]) -> None:
    """From 100 t of one solid fuel a year, J-VER accepts no default heat value or factor."""
    fuels = run.defaults.of(FuelRow)
    solids = (entry for entry in counted if fuels[entry.fuel].state == "solid")
    for fuel, entries in grouped(solids, lambda entry: entry.fuel):
        burnt = sum((run.portion(entry, entry.amount.to("t")) for entry in entries), Decimal(0))
        yearly = burnt * 365 / min(run.period.days, 365)
        if round_half_up(yearly, 9) < MEASURED_FROM_TONNES:
            continue
        if burnt < MEASURED_FROM_TONNES:
            run.apply(YEARLY_RATE)
        message = _("%(fuel)sの使用量が年100トン以上（%(tonnes)s t）のため、「%(label)s」が必要です。")
        for entry in entries:
            for key in ("heat_value", "emission_factor"):
                if getattr(entry, key) is None:
                    words = {"fuel": fuel, "tonnes": readable(yearly, 1), "label": entry.fields[key].label}
                    run.refuse("measured_value_required", entry.at(key), message % words)
