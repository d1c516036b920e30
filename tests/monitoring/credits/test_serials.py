from datetime import date
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from methodologies.engine.dates import Span
from monitoring.credits import serials
from monitoring.credits.apportioning import apportion, tonnes_by_vintage
from monitoring.credits.serials import Serials

NUMBERS = st.sets(st.integers(1, 40))


def as_ranges(numbers):
    return serials.joined([number, number] for number in numbers)


@given(NUMBERS, NUMBERS, st.integers(0, 40))
def test_ranges_behave_as_sets_of_numbers(some, others, tonnes):
    assert serials.count(as_ranges(some)) == len(some)
    assert serials.without(as_ranges(some), as_ranges(others)) == as_ranges(some - others)
    assert serials.take(as_ranges(some), tonnes) == as_ranges(sorted(some)[:tonnes])
    assert serials.take(as_ranges(some), tonnes, highest=True) == as_ranges(sorted(some)[::-1][:tonnes])


@pytest.mark.parametrize(
    "text", ["JW-0007-2011-000003～000012", "jw-7-2011-3-12", " ＪＷ－７－２０１１－３ 〜 １２\n"]
)
def test_a_range_is_read_as_people_type_it(text):
    assert str(Serials.read(text)) == "JW-0007-2011-000003～000012"


@pytest.mark.parametrize("text", ["", "JW-7-2011", "JW-7-2011-9-3", "JW-7-2011-" + "9" * 30])
def test_anything_else_is_no_serial_number(text):
    assert Serials.read(text) is None


@given(st.integers(0, 10**12), st.lists(st.integers(0, 10**6), min_size=1).filter(any))
def test_shares_add_up_and_each_is_within_one_unit_of_its_quota(units, weights):
    shares = apportion(units, dict(enumerate(weights)))
    assert sum(shares.values()) == units
    assert all(
        abs(shares[key] - Fraction(units * each, sum(weights))) < 1 for key, each in enumerate(weights)
    )


def test_vintages_follow_the_days_of_each_fiscal_year():
    calendar_2012 = Span(date(2012, 1, 1), date(2012, 12, 31))
    assert tonnes_by_vintage(100, calendar_2012) == {2011: 25, 2012: 75}  # 91 and 275 days: 24.86, 75.14
    assert tonnes_by_vintage(1, calendar_2012) == {2012: 1}
    assert tonnes_by_vintage(3, Span(date(2012, 3, 31), date(2012, 4, 1))) == {2011: 2, 2012: 1}
