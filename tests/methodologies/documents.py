"""Shorthand for building project files and reading results."""

from decimal import Decimal
from fractions import Fraction

import pytest

from methodologies import registry
from methodologies.engine.problems import Refused

FISCAL_2011 = {"from": "2011-04-01", "to": "2012-03-31"}


def document(methodology, settings, *entries, period=FISCAL_2011, **more):
    """Entries get the ids E1, E2, … and a date in the period unless they have their own."""
    rows = [{"id": f"E{number}", "date": "2011-12-01", **entry} for number, entry in enumerate(entries, 1)]
    return {
        "format": 1,
        "methodology": methodology,
        "period": period,
        "settings": settings,
        "entries": rows,
        **more,
    }


def output(file):
    return registry.calculate(file).as_json()


def faults(file):
    with pytest.raises(Refused) as refusal:
        registry.calculate(file)
    return [(problem.code, problem.field) for problem in refusal.value.problems]


def warning_codes(file):
    return [warning["code"] for warning in output(file)["warnings"]]


def ruling_keys(file):
    return {ruling["key"] for ruling in output(file)["rulings"]}


def assert_tonnes(actual, expected):
    assert abs(Fraction(Decimal(actual)) - Fraction(expected)) < Fraction(1, 10**9), (actual, float(expected))
