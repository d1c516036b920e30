"""How much fuel a vehicle uses where nobody measured it."""

from decimal import Decimal

from methodologies.engine.defaults import DefaultSet, DefaultTable, Row
from methodologies.engine.fields import Choice, Number, Text
from methodologies.engine.quantities import Quantity
from methodologies.engine.reading import Reading
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, default, exp, given, ln, maximum, step

KEI = "kei"
KEI_LABEL = _("軽貨物車")

TON_KM_COEFFICIENTS = Ruling(
    "ton_km_coefficients",
    _(
        "改良トンキロ法の係数は平成18年経済産業省告示第66号のものです。告示そのものではなく二次資料で確かめた値です。"
    ),
)
# fuel -> a, b, c of ln x = a − b ln(y/100) − c ln z
TON_KM_FUELS = {"ガソリン": ("2.67", "0.927", "0.648"), "軽油": ("2.71", "0.812", "0.654")}


class VehicleRow(Row):
    identity = ("fuel", "vehicle_class", "payload_from_kg")

    fuel = Text(_("燃料"))
    vehicle_class = Choice(_("車種"), {KEI: KEI_LABEL}).optional()
    payload_from_kg = Number(_("最大積載量の下限（kg）"), whole=True).optional()
    payload_to_kg = Number(_("最大積載量の上限（kg）"), whole=True).optional()
    commercial_km_per_l = Number(_("営業用（km/l）"), positive=True)
    private_km_per_l = Number(_("自家用（km/l）"), positive=True)

    def check(self, reading: Reading) -> None:
        if self.vehicle_class is None and self.payload_from_kg is None:
            reading.require(self.at("payload_from_kg"), VehicleRow.payload_from_kg.label)

    def holds(self, payload: Quantity | str) -> bool:
        if isinstance(payload, str) or self.payload_from_kg is None:
            return payload == self.vehicle_class
        # The table prints whole kilograms; a class runs up to the next one's start.
        kilograms = payload.to("kg")
        return self.payload_from_kg <= kilograms and (
            self.payload_to_kg is None or kilograms < self.payload_to_kg + 1
        )

    @property
    def class_name(self) -> str:
        return (
            str(KEI_LABEL) if self.vehicle_class else f"{self.payload_from_kg}～{self.payload_to_kg or ''} kg"
        )


VEHICLE_ECONOMY = DefaultTable("vehicle_economy", _("車両の平均燃費"), VehicleRow)


def vehicle_row(vehicles: DefaultSet[VehicleRow], fuel: str, payload: Quantity | str) -> VehicleRow | None:
    return next((row for row in vehicles.rows if row.fuel == fuel and row.holds(payload)), None)


def litres_per_ton_km(fuel: str, payload: Quantity, load_factor: Quantity, *, clause: Label) -> Term:
    """改良トンキロ法."""
    source = _("平成18年経済産業省告示第66号")
    labels = {"a": _("定数項"), "b": _("積載率の係数"), "c": _("最大積載量の係数")}
    a, b, c = (
        default(symbol, label, value, "", source=source, rulings=[TON_KM_COEFFICIENTS])
        for (symbol, label), value in zip(labels.items(), TON_KM_FUELS[fuel], strict=True)
    )
    load = maximum([given("y", _("積載率"), load_factor, "%"), Decimal("0.1")])
    capacity = given("z", _("最大積載量"), payload, "kg")
    formula = exp(a - b * ln(load) - c * ln(capacity))
    return step("x", _("輸送トンキロあたりの燃料使用量"), formula, "l/t·km", clause=clause)
