"""Yamaguchi's timber: the carbon in each species, and which uses count."""

from copy import deepcopy
from fractions import Fraction as F

import pytest

from methodologies.rules.shared.trees import TREE_SPECIES
from tests.methodologies.documents import assert_tonnes, document, faults, output, ruling_keys

CEDAR = {"kind": "timber_use", "building": "校舎", "species": "スギ", "amount": "10 m3"}
BEECH = CEDAR | {"species": "ブナ"}
CO2_PER_DRY_TONNE = F("0.5") * F(44, 12)


def timber(*entries, **more):
    return document("yamaguchi-timber", {}, *entries, **more)


def test_only_the_prefectures_timber_of_the_period_counts():
    abroad = CEDAR | {"prefecture": "広島県"}
    last_year = {"date": "2011-03-31"}
    result = output(
        timber(CEDAR, CEDAR | {"building": "体育館"}, abroad, CEDAR | last_year, abroad | last_year)
    )
    assert_tonnes(result["result"], 20 * F("0.314") * CO2_PER_DRY_TONNE)
    assert result["excluded"] == {"E3": "outside_prefecture"}
    assert not {"baseline", "project", "leakage"} & result.keys()


def test_the_borrowed_density_of_beech_is_declared():
    assert_tonnes(output(timber(BEECH))["result"], 10 * F("0.573") * CO2_PER_DRY_TONNE)
    assert "beech_density" in ruling_keys(timber(BEECH))
    assert "beech_density" not in ruling_keys(timber(CEDAR))


def test_a_corrected_density_of_beech_needs_no_ruling():
    corrected = deepcopy(TREE_SPECIES.bundled.raw)
    next(row for row in corrected["rows"] if row["species"] == "ブナ")["t_per_m3"] = "0.6"
    file = timber(BEECH, defaults={"tree_species": corrected})
    assert_tonnes(output(file)["result"], 11)
    assert "beech_density" not in ruling_keys(file)


@pytest.mark.parametrize(
    ("key", "value", "code"),
    [
        ("until", "2011-12-31", "unknown"),
        ("species", "杉", "unknown"),
        ("amount", "10 t", "unit"),
        ("amount", "-1 m3", "range"),
        ("building", None, "missing"),
    ],
)
def test_refusals(key, value, code):
    assert faults(timber(CEDAR | {key: value})) == [(code, f"entries[0].{key}")]
