"""Carrying feedstock and product by road: the entry, and its five ways to the fuel burnt."""

from collections.abc import Iterable, Sequence
from typing import Any

from methodologies.engine.fields import Choice, Flag, Measure, MeasureOrWord, Number
from methodologies.engine.inputs import Settings
from methodologies.engine.quantities import Quantity
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, unless, when
from methodologies.engine.run import Exclusion, Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, Value, default, given, step, total
from methodologies.rules.shared import fuels
from methodologies.rules.shared.prefectures import PREFECTURES
from methodologies.rules.shared.vehicles import (
    KEI,
    KEI_LABEL,
    TON_KM_FUELS,
    VehicleRow,
    litres_per_ton_km,
    vehicle_row,
)

METHODS = {
    "fuel": _("燃料の使用量"),
    "own_economy": _("走行距離と実燃費"),
    "default_economy": _("走行距離と燃費のデフォルト値"),
    "own_ton_km": _("トンキロと自社の燃料使用原単位"),
    "improved_ton_km": _("改良トンキロ法"),
}
_KEYS_OF_METHOD = {
    "fuel": {"amount"},
    "own_economy": {"distance", "economy"},
    "default_economy": {"distance", "payload", "operation"},
    "own_ton_km": {"ton_km", "fuel_per_ton_km"},
    "improved_ton_km": {"ton_km", "payload", "load_factor"},
}
OPERATIONS = {"commercial": _("営業用"), "private": _("自家用")}

SAME_PREFECTURE = Exclusion(
    "same_prefecture",
    _("同じ都道府県の中での運搬です。"),
    _(
        "方法論が算定しなくてよいとしている運搬です。算定に含めるには、計画で「同じ都道府県の中の運搬も算定する」を選びます。"
    ),
)


def _complete_methods(raw: Raw) -> list[str]:
    written = {key for key, value in raw.items() if value is not None}
    return [method for method, keys in _KEYS_OF_METHOD.items() if keys <= written]


def _method(raw: Raw) -> str:
    """The first method that has all its keys, else the one that comes nearest."""
    nearest = max(_KEYS_OF_METHOD, key=lambda method: len(_KEYS_OF_METHOD[method] & raw.keys()))
    return next(iter(_complete_methods(raw)), nearest)


_BY_FUEL = when("method", "fuel")
_BY_DISTANCE = when("method", "own_economy", "default_economy")
_BY_TON_KM = when("method", "own_ton_km", "improved_ton_km")


class Transport(fuels.Burning):
    kind = "transport"
    label = _("運搬")
    leading_keys = ("id", "date", "until", "cargo", "from_prefecture", "to_prefecture", "method")

    cargo = Choice(
        _("積荷"),
        {"feedstock": _("原料"), "product": _("製品")},
        hint=_("原木など加工する前のものは「原料」、薪やペレットなどは「製品」です。"),
    )
    from_prefecture = Choice(_("出発地"), PREFECTURES, synonyms=("発地", "出発地の都道府県")).optional()
    to_prefecture = Choice(_("到着地"), PREFECTURES, synonyms=("着地", "到着地の都道府県")).optional()
    method = Choice(
        _("算定の方法"),
        METHODS,
        infer=_method,
        hint=_("給油の伝票があれば「燃料の使用量」を、なければ手もとの記録に合う方法を選びます。"),
    )
    amount = Measure(
        _("使用量"),
        *fuels.AMOUNT_UNITS,
        when=_BY_FUEL,
        synonyms=fuels.Burning.amount.synonyms,
        example="45 l",
    )
    temperature = fuels.temperature_field(_BY_FUEL).optional()
    pressure = fuels.pressure_field(_BY_FUEL).optional()
    distance = Measure(
        _("往復の走行距離"),
        "km",
        when=_BY_DISTANCE,
        hint=_("1回あたりの距離です。"),
        example="80 km",
        synonyms=("走行距離", "距離"),
    )
    trips = Number(_("回数"), counter=_("回"), default=1, when=_BY_DISTANCE, example="4")
    economy = Measure(
        _("実燃費"),
        "km/l",
        positive=True,
        when=when("method", "own_economy"),
        synonyms=("燃費",),
        hint=_("その車の走行距離を、給油した量で割った値です。"),
        example="6.5 km/l",
    )
    ton_km = Number(
        _("輸送トンキロ"),
        counter="t·km",
        when=_BY_TON_KM,
        hint=_("積荷の重さ（t）× 輸送距離（km）です。"),
        example="160",
    )
    fuel_per_ton_km = Measure(
        _("トンキロあたりの燃料使用量"), "l", when=when("method", "own_ton_km"), example="0.2 l"
    )
    payload = MeasureOrWord(
        Measure(_("最大積載量"), "kg", "t", positive=True, example="2000 kg"),
        {KEI: KEI_LABEL},
        when=when("method", "default_economy", "improved_ton_km"),
        hint=_("車検証の値です。"),
    )
    operation = Choice(
        _("営業用・自家用の別"),
        OPERATIONS,
        when=when("method", "default_economy"),
        hint=_("緑ナンバー（軽は黒ナンバー）の車が営業用です。"),
    )
    load_factor = Measure(
        _("積載率"),
        "%",
        at_most=100,
        when=when("method", "improved_ton_km"),
        hint=_("10%未満は10%として扱います。"),
        example="70 %",
    )

    # True if the file gave enough for several methods and named none.
    ambiguous = False

    def _read_fields(self, raw: Raw, reading: Reading) -> None:
        super()._read_fields(raw, reading)
        self.ambiguous = "method" not in raw and len(_complete_methods(raw)) > 1

    def check(self, reading: Reading) -> None:
        if self.method == "default_economy" and not vehicle_row(
            reading.defaults.of(VehicleRow), self.fuel, self.payload
        ):
            message = _(
                "この燃料と最大積載量の組合せには、燃費のデフォルト値がありません。実燃費か燃料の使用量を入力してください。"
            )
            reading.report("missing", self.at("payload"), message)
        elif self.method == "improved_ton_km" and self.fuel not in TON_KM_FUELS:
            reading.report(
                "missing", self.at("fuel"), _("改良トンキロ法の係数があるのは、ガソリンと軽油だけです。")
            )
        elif self.method == "improved_ton_km" and self.payload == KEI:
            reading.report(
                "unit", self.at("payload"), _("改良トンキロ法では、最大積載量を kg で入力してください。")
            )
        else:
            super().check(reading)

    @property
    def vehicle_key(self) -> tuple[object, ...]:
        """Equal for entries whose distances or ton-km may be added before the formula."""
        vehicle = (self.economy, self.payload, self.operation, self.fuel_per_ton_km, self.load_factor)
        return (list(METHODS).index(self.method), *self.fuel_key, *vehicle)


class LocalTransportSettings(Settings):
    """For the J-VER methodologies, which let transport inside one prefecture go uncounted."""

    count_local_transport = Flag(
        _("同じ都道府県の中の運搬も算定する"),
        hint=_("方法論では算定しなくてよい運搬です。算定すると削減量は小さくなります。"),
    )


_UNLESS_ALL_COUNTS = unless("settings.count_local_transport", True)


class JverTransport(Transport):
    from_prefecture = Choice(
        _("出発地"),
        PREFECTURES,
        when=_UNLESS_ALL_COUNTS,
        hint=_("出発地と到着地が同じ都道府県の運搬は、算定に入りません。"),
        synonyms=Transport.from_prefecture.synonyms,
    )
    to_prefecture = Choice(
        _("到着地"), PREFECTURES, when=_UNLESS_ALL_COUNTS, synonyms=Transport.to_prefecture.synonyms
    )


def counted_transport(run: Run[LocalTransportSettings]) -> list[Transport]:
    counted = []
    for entry in run.entries(Transport):
        if entry.from_prefecture == entry.to_prefecture and not run.settings.count_local_transport:
            run.exclude(entry, SAME_PREFECTURE)
        else:
            counted.append(entry)
    return counted


def transport_emissions(
    run: Run[Any],
    entries: Iterable[Transport],
    subscript: str,
    label: Label,
    *,
    clause: Label,
    rulings: Sequence[Ruling] = (),
    heat_symbol: str = "GCV",
) -> Term:
    """PE = Σ over like vehicles of fuel × GCV × CEF, × 1.2 where a default stands in for a measurement."""
    groups = grouped(entries, lambda entry: entry.vehicle_key)
    vehicles = [
        _vehicle_emissions(run, alike, number, clause, heat_symbol)
        for number, (_key, alike) in enumerate(groups, 1)
    ]
    return step(
        f"PE_{subscript}", label, total(vehicles), "tCO2", clause=clause, rulings=rulings if groups else ()
    )


def _vehicle_emissions(
    run: Run[Any], alike: list[Transport], number: int, clause: Label, heat_symbol: str
) -> Term:
    first = alike[0]
    for entry in alike:
        if entry.ambiguous:
            message = _("運搬 %(id)s には複数の方法の値があります。「%(method)s」で算定しました。")
            run.warn(
                "several_methods", message % {"id": entry.id, "method": METHODS[entry.method]}, "entries"
            )
    fuel = (
        fuels.fuel_amount(run, "運", alike, clause=clause)
        if first.method == "fuel"
        else _litres(run, alike, clause) / 1000
    )
    heat_value = fuels.fuel_heat_value(run, f"{heat_symbol}_{first.fuel}", first.fuel, first.heat_value)
    emissions = (
        fuel * heat_value * fuels.fuel_factor(run, f"CEF_{first.fuel}", first.fuel, first.emission_factor)
    )
    if first.method in ("default_economy", "improved_ton_km"):
        emissions *= default(
            "k", _("デフォルト値を使うときの補正係数"), "1.2", "", source=_("J-VER 方法論 6.1.1")
        )
    label = _("運搬車両の排出量（%(fuel)s、%(method)s）") % {
        "fuel": first.fuel,
        "method": METHODS[first.method],
    }
    return step(f"PE_車{number}", label, emissions, "tCO2", clause=clause)


def _litres(run: Run[Any], alike: list[Transport], clause: Label) -> Term:
    first = alike[0]
    litres: Value
    if first.method in ("own_economy", "default_economy"):
        label = _("往復走行距離（1回の距離 × 回数）")
        distance = run.summed("D_運", label, alike, lambda entry: entry.distance.to("km") * entry.trips, "km")
        litres = distance / _economy(run, first)
    else:
        ton_km = run.summed("TK", _("輸送トンキロ"), alike, lambda entry: entry.ton_km, "t·km")
        if first.method == "own_ton_km":
            litres = ton_km * given(
                "x", _("トンキロあたりの燃料使用量"), first.fuel_per_ton_km.to("l"), "l/t·km"
            )
        else:
            assert isinstance(first.payload, Quantity)
            litres = ton_km * litres_per_ton_km(first.fuel, first.payload, first.load_factor, clause=clause)
    return step("FC_運", _("%(fuel)sの消費量") % {"fuel": first.fuel}, litres, "l", clause=clause)


def _economy(run: Run[Any], entry: Transport) -> Term:
    if entry.method == "own_economy":
        return given("AFC", _("実燃費"), entry.economy, "km/l")
    vehicles = run.defaults.of(VehicleRow)
    row = vehicle_row(vehicles, entry.fuel, entry.payload)
    assert row
    label = _("平均燃費（%(vehicle)s、%(operation)s）") % {
        "vehicle": row.class_name,
        "operation": OPERATIONS[entry.operation],
    }
    economy = row.commercial_km_per_l if entry.operation == "commercial" else row.private_km_per_l
    return default("AFC", label, economy, "km/l", source=vehicles.source)
