"""Every project file under tests/examples gives the output stored beside it."""

import json
from decimal import Decimal
from pathlib import Path

import pytest

from methodologies import registry
from methodologies.engine import explanation, project_json
from methodologies.engine.problems import Refused

EXAMPLES = sorted((Path(__file__).parent.parent / "examples").glob("*/*.json"))


def test_every_methodology_has_examples():
    assert {path.parent.name for path in EXAMPLES} == set(registry.methodologies())


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parent.name}/{path.stem}")
def test_example(path):
    expected = json.loads(path.with_suffix(".expected").read_text(encoding="utf-8"))
    document = project_json.parse(path.read_bytes())
    if "error" in expected:
        with pytest.raises(Refused) as refusal:
            registry.calculate(document)
        assert {problem.code for problem in refusal.value.problems} == {expected["error"]}
        return
    output = registry.calculate(document).as_json()
    assert output["creditable"] == expected.pop("creditable")
    assert output["excluded"] == expected.pop("excluded")
    for key, amount in expected.items():
        assert abs(Decimal(output[key]) - Decimal(amount)) <= Decimal("1e-8"), key
    assert explanation.steps(output)[0].outcome.amount == Decimal(output["result"])
    methodology = registry.methodologies()[document["methodology"]]
    declared = {ruling.key for ruling in (*methodology.rulings, methodology.rounding.ruling)}
    assert {ruling["key"] for ruling in output["rulings"]} <= declared
