"""A number with its unit, and conversion between units of one dimension."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from fractions import Fraction

from methodologies.engine.numbers import NUMBER_PATTERN, plain, read_number
from methodologies.engine.problems import Invalid, quoted
from methodologies.engine.text import _

_CO2_PER_CARBON = Fraction(44, 12)
_GJ_PER_MWH = Fraction("3.6")
_MILLI = Fraction(1, 1000)

# dimension -> unit -> its size in the dimension's unit of size 1
_SIZES: dict[str, dict[str, Fraction | int]] = {
    "mass": {"kg": _MILLI, "t": 1},
    "volume": {"l": _MILLI, "kl": 1, "m3": 1, "cm3": _MILLI**2},
    "normal_volume": {"Nm3": _MILLI, "千Nm3": 1},
    "length": {"cm": Fraction(1, 100), "m": 1, "km": 1000},
    "area": {"m2": Fraction(1, 10000), "ha": 1},
    "energy": {"MJ": _MILLI, "GJ": 1, "kWh": _GJ_PER_MWH * _MILLI, "MWh": _GJ_PER_MWH},
    "power": {"kW": _MILLI, "MW": 1},
    "mass_flow": {"t/h": 1},
    "time": {"h": 1},
    "ratio": {"%": 1},
    "temperature_difference": {"K": 1},
    "temperature": {"°C": 1},
    "pressure": {"kPa": 1},
    "heat_per_mass": {"GJ/t": 1, "MJ/kg": 1},
    "heat_per_volume": {"GJ/kl": 1, "MJ/l": 1},
    "heat_per_normal_volume": {"GJ/千Nm3": 1, "MJ/Nm3": 1},
    "emission_factor": {
        "tCO2/GJ": 1,
        "tC/GJ": _CO2_PER_CARBON,
        "tCO2/MWh": 1 / _GJ_PER_MWH,
        "kgCO2/kWh": 1 / _GJ_PER_MWH,
        "tCO2/kWh": 1000 / _GJ_PER_MWH,
        "tC/kWh": 1000 * _CO2_PER_CARBON / _GJ_PER_MWH,
    },
    "economy": {"km/l": 1},
    "density": {"t/m3": 1},
    "specific_heat": {"MJ/tK": 1},
    "emissions": {"tCO2": 1},
}
DIMENSIONS = {unit: dimension for dimension, units in _SIZES.items() for unit in units}
_LITRE_SPELLINGS = {"L": "l", "kL": "kl", "km/L": "km/l", "GJ/kL": "GJ/kl", "MJ/L": "MJ/l"}
_QUANTITY = re.compile(rf"\s*({NUMBER_PATTERN})\s*([^\s0-9.,].*?)?\s*")
_LONGEST = 100


@dataclass(frozen=True, order=True)
class Quantity:
    number: Decimal
    unit: str

    def __str__(self) -> str:
        return f"{plain(self.number)} {self.unit}"

    @property
    def dimension(self) -> str:
        return DIMENSIONS[self.unit]

    def fits(self, unit: str) -> bool:
        return DIMENSIONS[unit] == self.dimension

    def to(self, unit: str) -> Decimal:
        """The number of `unit`s. Asking for another dimension is a fault of the rule, not of the input."""
        if unit == self.unit:
            return self.number
        sizes = _SIZES[self.dimension]
        ratio = Fraction(sizes[self.unit]) / sizes[unit]
        return self.number * ratio.numerator / ratio.denominator

    @property
    def fraction(self) -> Decimal:
        """A percentage as a share of one."""
        return self.to("%") / 100


def units_like(unit: str) -> list[str]:
    return list(_SIZES[DIMENSIONS[unit]])


def read_quantity(raw: object, units: tuple[str, ...]) -> Quantity:
    """Text such as "11 cm", in any unit that has the dimension of one of `units`."""
    words = {"value": quoted(raw), "units": "、".join(units)}
    text = unicodedata.normalize("NFKC", str(raw))
    match = _QUANTITY.fullmatch(text) if len(text) <= _LONGEST else None
    if not match:
        raise Invalid("unit", _("%(value)sは数値と単位（%(units)s）の組として読めません。") % words)
    if not match[2]:
        raise Invalid("unit", _("%(value)sに単位がありません。使える単位は %(units)s です。") % words)
    unit = _LITRE_SPELLINGS.get(match[2], match[2])
    if DIMENSIONS.get(unit) not in {DIMENSIONS[wanted] for wanted in units}:
        raise Invalid("unit", _("%(value)sの単位はここでは使えません。使える単位は %(units)s です。") % words)
    return Quantity(read_number(match[1]), unit)
