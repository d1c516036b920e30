"""What every declaration owes to the generic pages."""

import json
import re
from pathlib import Path

import pytest

from methodologies import registry
from methodologies.engine import explanation
from methodologies.engine.defaults import FIXTURES
from methodologies.engine.inputs import Settings

ROOT = Path(__file__).parent.parent.parent


@pytest.fixture(params=sorted(registry.methodologies()))
def methodology(request):
    return registry.methodologies()[request.param]


def test_each_of_its_own_settings_is_on_exactly_one_step(methodology):
    on_steps = [key for step in methodology.settings_steps for key in step.keys]
    assert len(on_steps) == len(set(on_steps))
    assert (
        set(methodology.settings.fields) - set(Settings.fields)
        <= set(on_steps)
        <= set(methodology.settings.fields)
    )
    assert set(methodology.period_settings) <= set(on_steps)


def test_it_has_a_demo_and_a_page_that_lists_its_rulings(methodology):
    assert (FIXTURES / "demo" / f"{methodology.id}.json").exists()
    page = (ROOT / "docs/methodologies" / f"{methodology.id}.md").read_text(encoding="utf-8")
    assert [
        ruling.key for ruling in (*methodology.rulings, methodology.rounding.ruling) if ruling.key not in page
    ] == []


@pytest.mark.parametrize(
    ("example", "symbol"),
    [
        ("jver-e007/transport-and-processing", "GCV"),
        ("jver-e002/mixed-fuels-and-feedstock", "CV"),
        ("jam0001/chip-boiler", "NCV"),
        ("jam0003/cofired-plant", "NCV"),
    ],
)
def test_a_heat_value_has_the_symbol_of_the_official_text(example, symbol):
    file = json.loads((ROOT / "tests/examples" / f"{example}.json").read_bytes())
    steps = explanation.steps(registry.calculate(file).summary)
    symbols = [line.symbol for step in steps for line in step.operands.values()]
    symbols += [each.symbol for each in registry.methodologies()[file["methodology"]].parameters]
    assert {f"{symbol}_軽油", f"{symbol}_都市ガス"} & set(symbols)
    assert set(re.findall(r"[GN]?CV", " ".join(symbols))) == {symbol}


def test_every_step_names_its_clause_and_every_value_its_source(methodology):
    examples = [
        path
        for path in (ROOT / "tests/examples" / methodology.id).glob("*.json")
        if "refused" not in path.name
    ]
    assert examples
    for path in examples:
        for step in explanation.steps(registry.calculate(json.loads(path.read_bytes())).summary):
            assert all(
                line.symbol and line.label and line.source for line in (step.outcome, *step.operands.values())
            )
