"""JAM0003: which use comes off the baseline, and which is a project emission."""

from fractions import Fraction as F

import pytest

from tests.methodologies.documents import assert_tonnes, document, faults, output

GENERATION = {"kind": "generation", "amount": "1000 MWh"}


def plant(*entries, **settings):
    return document("jam0003", {"grid_factor": "0.5 kgCO2/kWh", **settings}, GENERATION, *entries)


def power(stage, **more):
    return {"kind": "electricity_use", "stage": stage, "amount": "100 MWh", **more}


@pytest.mark.parametrize(
    ("stage", "baseline", "project"), [("auxiliary", "450", "0"), ("processing", "500", "50")]
)
def test_electricity_is_deducted_once(stage, baseline, project):
    result = output(plant(power(stage)))
    assert (result["baseline"], result["project"], result["result"]) == (baseline, project, "450")


@pytest.mark.parametrize("stage", ["harvest", "processing", "auxiliary"])
def test_fuel_of_every_stage_is_a_project_emission(stage):
    measured = {"heat_value": "40 GJ/kl", "emission_factor": "0.07 tCO2/GJ"}
    result = output(
        plant({"kind": "fuel_use", "stage": stage, "fuel": "A重油", "amount": "2 kl", **measured})
    )
    assert_tonnes(result["project"], 2 * 40 * F("0.07"))


@pytest.mark.parametrize("stage", ["auxiliary", "processing"])
def test_electricity_takes_no_factor_of_its_own(stage):
    file = plant(power(stage, emission_factor="0.1 kgCO2/kWh"))
    assert faults(file) == [("ineligible", "entries[1].emission_factor")]


def test_the_grid_factor_is_required():
    assert faults(plant(grid_factor=None)) == [("missing", "settings.grid_factor")]
