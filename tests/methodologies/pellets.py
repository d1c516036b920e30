"""Pellet projects to vary. Tests work out their expected values from clauses 5 to 7 of the text."""

from fractions import Fraction as F

from tests.methodologies.documents import (
    FISCAL_2011,
    assert_tonnes,
    document,
    output,
)

OIL, GAS, LPG = F("0.0693"), F("0.0507"), F("0.0599")
YEAR = {"date": "2011-04-01", "until": "2012-03-31"}
AT = "settings.boilers.A"
BOILER = {
    "rated_output": "500 kW",
    "efficiency": "80 %",
    "efficiency_basis": "hhv",
    "replaced": [{"fuel": "A重油"}],
}
METERED = {"method": "heat", "biomass_only": True}
HEAT = {"kind": "heat_output", "boiler": "A", "amount": "1000 GJ", **YEAR}
# 366 t over the 366 days of fiscal 2011: one tonne a day.
USE = {"kind": "pellet_use", "boiler": "A", "amount": "366 t", **YEAR}


def analysis(date="2011-06-01", gj="18", **more):
    return {"kind": "pellet_analysis", "date": date, "heat_value": f"{gj} GJ/t", "basis": "hhv", **more}


def project(*entries, boiler=None, period=FISCAL_2011, **settings):
    base = {"project_start": period["from"], "all_feedstock_unused": True}
    boilers = {"A": {**BOILER, **(boiler or {})}}
    return document("jver-e002", {**base, "boilers": boilers, **settings}, *entries, period=period)


def metered(*entries, boiler=None, **settings):
    """1000 GJ of heat in place of A重油."""
    return project(HEAT, *entries, boiler={**METERED, **(boiler or {})}, **settings)


def assert_baseline(file, expected):
    assert_tonnes(output(file)["baseline"], expected)


def assert_pellet_gj(file, gj):
    assert_baseline(file, gj * F("0.8") * OIL)


def lot(origin, tonnes, gj=None, **more):
    heat_value = f"{gj} GJ/t" if gj else None
    return {"kind": "feedstock", "origin": origin, "amount": f"{tonnes} t", "heat_value": heat_value, **more}


def mixed(*lots, **settings):
    return metered(*lots, all_feedstock_unused=False, **settings)
