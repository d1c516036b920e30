"""Row order, splitting an entry, the choice of unit and splitting a period never change the total."""

import copy
import json
import re
from datetime import date, timedelta
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from methodologies import registry
from methodologies.engine.defaults import FIXTURES

EXAMPLES = Path(__file__).parent.parent / "examples"
every_methodology = pytest.mark.parametrize("methodology_id", sorted(registry.methodologies()))
seeded = settings(
    max_examples=40, derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)

# Written out here, apart from the engine's table: one of the first is so many of the second.
EQUIVALENTS = [
    ("t", "1000", "kg"), ("kl", "1000", "l"), ("m3", "1000", "l"), ("l", "1000", "cm3"), ("千Nm3", "1000", "Nm3"),
    ("m", "100", "cm"), ("km", "1000", "m"), ("ha", "10000", "m2"), ("GJ", "1000", "MJ"), ("MWh", "1000", "kWh"),
    ("kWh", "3.6", "MJ"), ("MW", "1000", "kW"), ("GJ/t", "1", "MJ/kg"), ("GJ/kl", "1", "MJ/l"),
    ("kgCO2/kWh", "1", "tCO2/MWh"), ("tCO2/kWh", "1000", "kgCO2/kWh"), ("tCO2/GJ", "3.6", "tCO2/MWh"),
]  # fmt: skip
EXTENSIVE_KEYS = ("count", "amount", "hours", "distance", "ton_km", "volume", "area")


def starting_points(methodology_id):
    demo = json.loads((FIXTURES / "demo" / f"{methodology_id}.json").read_text(encoding="utf-8"))
    files = [
        json.loads(path.read_text(encoding="utf-8"))
        for path in sorted((EXAMPLES / methodology_id).glob("*.json"))
        if "refused" not in path.name
    ]
    if "participants" not in demo:
        files.append(
            {"format": 1, "methodology": methodology_id}
            | {key: demo[key] for key in ("period", "settings", "entries")}
        )
    return files


def extensive_key(entry):
    return next((key for key in EXTENSIVE_KEYS if key in entry), None)


def scaled(written, factor):
    number, _, unit = str(written).partition(" ")
    return f"{Decimal(number) * factor:f} {unit}".strip()


@st.composite
def project_files(draw, methodology_id, suitable=lambda file: True):
    """A valid file with its amounts and days drawn anew."""
    file = copy.deepcopy(
        draw(st.sampled_from([each for each in starting_points(methodology_id) if suitable(each)]))
    )
    first = date.fromisoformat(file["period"]["from"])
    for entry in file["entries"]:
        if (key := extensive_key(entry)) and entry["kind"] != "exhaust_loss":
            entry[key] = scaled(entry[key], draw(st.decimals("1", "3", places=3)))
        if "until" in entry and entry["kind"] not in ("exhaust_loss", "biomass_use"):
            entry["until"] = str(date.fromisoformat(entry["until"]) + timedelta(draw(st.integers(0, 60))))
        elif "until" not in entry:
            entry["date"] = str(first + timedelta(draw(st.integers(0, 364))))
    # Two works on one stand on one day are taken in file order, by rule.
    works = [(entry["stand"], entry["date"]) for entry in file["entries"] if "stand" in entry]
    assume(len(set(works)) == len(works))
    return file


def total(file):
    return registry.calculate(file).tonnes


def assert_same(one, other):
    assert abs(one - other) < Decimal("1e-18")


@every_methodology
@seeded
@given(data=st.data())
def test_row_order(methodology_id, data):
    file = data.draw(project_files(methodology_id))
    shuffled = file | {
        key: data.draw(st.permutations(file[key])) for key in ("entries", "participants") if key in file
    }
    assert_same(total(file), total(shuffled))
    assert registry.calculate(file).details["excluded"] == registry.calculate(shuffled).details["excluded"]


@every_methodology
@seeded
@given(data=st.data(), share=st.decimals("0.01", "0.99", places=2))
def test_splitting_an_entry(methodology_id, data, share):
    file = data.draw(project_files(methodology_id))
    stands = [entry.get("stand") for entry in file["entries"]]
    divisible = [
        each
        for each in file["entries"]
        if extensive_key(each) and ("stand" not in each or stands.count(each["stand"]) == 1)
    ]
    entry = data.draw(st.sampled_from(divisible))
    key = extensive_key(entry)
    first = entry | {key: scaled(entry[key], share)}
    second = (
        entry
        | {key: scaled(entry[key], 1 - share), "id": "the rest"}
        | ({"stand": "隣の林分"} if "stand" in entry else {})
    )
    split = file | {"entries": [first, second, *(each for each in file["entries"] if each is not entry)]}
    assert_same(total(file), total(split))


def in_other_units(value, data):
    if isinstance(value, dict):
        return {key: in_other_units(each, data) for key, each in value.items()}
    if isinstance(value, list):
        return [in_other_units(each, data) for each in value]
    if not isinstance(value, str) or not re.fullmatch(r"[0-9.]+ \S+", value):
        return value
    number, unit = value.split()
    spellings = [
        f"{Decimal(number) * Decimal(size):f} {small}" for large, size, small in EQUIVALENTS if large == unit
    ]
    spellings += [
        f"{Decimal(number) / Decimal(size):f} {large}"
        for large, size, small in EQUIVALENTS
        if small == unit and size != "3.6"
    ]
    return data.draw(st.sampled_from(spellings or [value]))


@every_methodology
@seeded
@given(data=st.data())
def test_choice_of_unit(methodology_id, data):
    file = data.draw(project_files(methodology_id))
    assert_same(total(file), total(in_other_units(file, data)))


def adds_up_over_time(file):
    """A cap on heat, a feedstock share and the sign of a heat balance are each judged over a whole period."""
    return not re.search(r'"surplus"|"kind": "feedstock"|"exhaust_loss"', json.dumps(file))


@every_methodology
@seeded
@given(data=st.data(), days=st.integers(1, 364))
def test_splitting_a_period(methodology_id, data, days):
    file = data.draw(project_files(methodology_id, adds_up_over_time))
    cut = date.fromisoformat(file["period"]["from"]) + timedelta(days)
    before = file | {"period": file["period"] | {"to": str(cut - timedelta(1))}}
    after = file | {"period": file["period"] | {"from": str(cut)}}
    assert_same(total(file), total(before) + total(after))
