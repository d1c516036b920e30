from datetime import date
from decimal import Decimal

import pytest

from methodologies import registry
from monitoring.entries.services import save_entry
from monitoring.periods.coverage import coverage
from monitoring.periods.evaluation import live_evaluation
from monitoring.periods.missing_consent import missing_consent
from monitoring.periods.unusual import unusual_values
from projects.participants.consent import record_withdrawal
from tests import scenes

FIREWOOD = registry.methodologies()["jver-e007"]


def bill(number, amount, first="2011-04-01", last="2011-04-30"):
    return {"id": str(number), "kind": "electricity_use", "date": first, "until": last, "amount": amount}


def flagged(entries, others=()):
    return [each.entry_id for each in unusual_values(FIREWOOD, entries, others)]


@pytest.mark.parametrize(
    ("amounts", "expected"),
    [
        (["900 MWh"], []),
        (["900 kWh", "950 MWh"], ["0", "1"]),  # no telling which
        (["900 kWh", "950 MWh", "1.1 MWh"], ["1"]),
        (["900 kWh", "0.95 kWh", "1100 kWh", "0 kWh"], ["1"]),
        (["100 kWh", "900 kWh", "300 kWh", "2500 kWh"], []),
        ([f"{3**power} kWh" for power in range(8)], []),
    ],
)
def test_a_wrong_unit_stands_out_among_few_rows(amounts, expected):
    assert flagged([bill(*each) for each in enumerate(amounts)]) == expected


def test_spans_of_different_length_are_not_unusual():
    days = [bill(number, "30 kWh", last="2011-04-01") for number in range(3)]
    assert flagged([*days, bill("year", "11000 kWh", last="2012-03-31")]) == []
    assert flagged([*days, bill("year", "11000 MWh", last="2012-03-31")]) == ["year"]


def test_other_periods_say_what_is_usual():
    (found,) = unusual_values(FIREWOOD, [bill("new", "900 MWh")], [bill("old", "800 kWh")])
    assert (found.entry_id, found.usual) == ("new", "800 kWh")


def test_the_grid_counts_a_bill_in_each_of_its_months(period):
    rows = coverage(
        FIREWOOD,
        period.reading(),
        period.span,
        [bill(1, "9 kWh", "2011-04-20", "2011-05-19")],
        date(2011, 7, 9),
    )
    (cells,) = (cells for kind, _name, cells in rows if kind == "electricity_use")
    assert [(cell.count, cell.is_missing) for cell in cells[:4]] == [
        (1, False),
        (1, False),
        (0, True),
        (0, False),
    ]


def test_missing_consent_is_priced_by_the_engine(operator, project, period, signed_in):
    assert missing_consent(live_evaluation(period)) is None
    scenes.household(operator, project, "002", consent=None, name="未同意 見本")
    scenes.household(operator, project, "003", consent=scenes.CONSENT | {"date": "2012-01-01"})
    scenes.household(operator, project, "004", consent=None, replaced=None)
    left = scenes.household(operator, project, "005", name="撤回 見本")
    record_withdrawal(actor=operator, participant=left, raw={"date": "2011-05-01"})
    for code in ("002", "003", "003", "004", "005", None):
        save_entry(
            actor=operator, period=period, kind="firewood_sale", raw=scenes.SALE | {"participant": code}
        )
    found = missing_consent(live_evaluation(period))
    assert abs(found.tonnes - 3 * Decimal(scenes.ONE_HOUSEHOLD_TONNES)) < 1e-8
    assert [(ask.code, ask.count) for ask in found.asks] == [("003", 2), ("002", 1), ("004", 1)]
    assert (found.creditable, found.unanswered, found.anonymous, found.withdrawn) == (6, 1, 1, 1)
    page = signed_in(operator).get(period.get_absolute_url()).text
    assert "4.995" in page
    assert "未同意 見本" in page
    assert "撤回 見本" not in page


def test_each_cell_of_the_grid_names_its_month_for_a_phone(operator, period, signed_in):
    page = signed_in(operator).get(period.get_absolute_url()).text
    assert '<td class="present" data-label="2011-12">1</td>' in page
    assert '<td class="muted" data-label="2012-01">なし</td>' in page


def test_no_heading_stands_over_nothing(admin, operator, plain_pdfs, signed_in):
    period = scenes.demo_period(admin, operator, "yamaguchi-forest")
    page = signed_in(operator).get(period.get_absolute_url()).text
    assert "算定結果" in page
    assert "次にすること" not in page
