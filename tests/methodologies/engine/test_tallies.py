"""A tally must give what reading entry by entry gives, down to the words of the explanation."""

import csv
import io
from dataclasses import replace
from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from methodologies import registry
from methodologies.engine import explanation
from methodologies.engine.fields import Measure, Number
from methodologies.engine.inputs import SpanEntry
from methodologies.engine.problems import Refused
from methodologies.engine.records import record_of
from methodologies.rules.jver_e007.inputs import FirewoodSale
from methodologies.tables import project

FIREWOOD = registry.methodologies()["jver-e007"]
PACKAGES = {
    "束": {"shape": "bundle", "radius": "11 cm", "length": "40 cm"},
    "ラック": {"shape": "rack", "width": "1.2 m", "height": "1 m", "length": "0.4 m"},
}
BASELINES = [
    {"method": "survey"},
    {"method": "lowest", "candidates": [{"fuel": "灯油"}, {"fuel": "電力"}]},
    {
        "method": "statistics",
        "shares": [{"fuel": "灯油", "share": "70 %"}, {"fuel": "電力", "share": "30 %"}],
    },
]
GRID = {str(year): f"0.4{year % 10} kgCO2/kWh" for year in range(2010, 2015)}
COLUMNS = ("id", "date", "participant", "package", "count", "species", "origin", "density")

# Few enough days that sales fall on, before and after those of consents, months' ends and the period's ends.
days = st.sampled_from(
    [
        date(*month, 1) + timedelta(offset)
        for month in ((2011, 4), (2012, 4))
        for offset in (-1, 0, 13, 14, 15, 29)
    ]
    + [date(2013, 4, 14), date(2013, 4, 20)]
).map(str)


@st.composite
def consents(draw):
    first, later = sorted([draw(days), draw(days)])
    flags = {key: draw(st.booleans()) for key in ("stove_only", "earlier_sales_traceable")}
    return {"date": first, "method": "web", **flags, **draw(st.sampled_from([{}, {"withdrawn": later}]))}


@st.composite
def ledgers(draw):
    fuels = st.sampled_from(
        [{}, *({"replaced": {"fuel": fuel}} for fuel in ("灯油", "電力", "木質バイオマス"))]
    )
    people = [
        {"id": code, **draw(fuels), "consents": draw(st.lists(consents(), max_size=3))}
        for code in ("a", "b", "#0")
    ]
    sale = st.fixed_dictionaries(
        {
            "date": days,
            "package": st.sampled_from(list(PACKAGES)),
            "count": st.sampled_from(["0", "2.5", "30"]),
        },
        optional={
            "participant": st.sampled_from(["a", "a", "b"]),
            "species": st.just("ナラ"),
            "origin": st.just("imported"),
            "density": st.just("0.5 t/m3"),
        },
    )
    sales = [
        {"id": f"S{number}", **each}
        for number, each in enumerate(draw(st.lists(sale, min_size=1, max_size=40)))
    ]
    typed = {
        "id": "T",
        "kind": "firewood_sale",
        "date": "2011-04-30",
        "participant": "#0",
        "package": "束",
        "count": "1",
    }
    document = {
        "format": 1,
        "methodology": FIREWOOD.id,
        "period": {
            "from": draw(st.sampled_from(["2011-04-01", "2011-04-15"])),
            "to": draw(st.sampled_from(["2012-04-14", "2013-04-14"])),
        },
        "settings": {"packages": PACKAGES, "baseline": draw(st.sampled_from(BASELINES)), "grid_factor": GRID},
        "participants": people,
        "entries": [typed],
    }
    return document, sales


def source(kind, columns, rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, columns)
    writer.writeheader()
    writer.writerows(rows)
    return project.Source(kind, f"{kind}.csv", io.BytesIO(text.getvalue().encode()))


def from_table(document, sales, *later):
    result = project.calculate(
        document, FIREWOOD, [source("firewood_sale", COLUMNS, sales), *later]
    ).as_json()
    del result["tables"]
    return result


@pytest.fixture
def only_by_tally(monkeypatch):
    monkeypatch.setattr(project, "_drained", lambda people: pytest.fail("read entry by entry"))


@pytest.mark.usefixtures("only_by_tally")
def test_a_tally_gives_the_same_result_as_each_entry():
    @settings(max_examples=300, deadline=None, database=None)
    @given(ledgers())
    def holds(ledger):
        document, sales = ledger
        entries = [*document["entries"], *({"kind": "firewood_sale", **sale} for sale in sales)]
        fast, slow = (
            from_table(document, sales),
            registry.calculate(document | {"entries": entries}).as_json(),
        )
        assert fast == slow
        assert list(explanation.as_text(fast)) == list(explanation.as_text(slow))

    holds()


SALE = {"id": "S1", "date": "2011-12-01", "participant": "a", "package": "束", "count": "1"}
HOUSEHOLD = {
    "id": "a",
    "replaced": {"fuel": "灯油"},
    "consents": [{"date": "2011-04-01", "method": "web", "stove_only": True}],
}
DOCUMENT = {
    "format": 1,
    "methodology": FIREWOOD.id,
    "period": {"from": "2011-04-01", "to": "2012-03-31"},
    "settings": {"packages": PACKAGES, "species": ["ナラ"], "baseline": {"method": "survey"}},
    "participants": [HOUSEHOLD],
}


@pytest.mark.parametrize(
    ("fault", "field"),
    [
        ({"id": "S1"}, "id"),
        ({"id": "S" * 65}, "id"),
        ({"count": "-1"}, "count"),
        ({"count": ""}, "count"),
        ({"participant": "z"}, "participant"),
        ({"species": "スギ"}, "species"),
    ],
)
def test_a_sum_hides_no_fault_of_one_entry(fault, field):
    with pytest.raises(Refused) as refusal:
        from_table(DOCUMENT, [SALE | {"count": "5"}, SALE | {"id": "S2"} | fault])
    assert [(each.row, each.field) for each in refusal.value.problems] == [(3, f"entries[1].{field}")]


@pytest.mark.parametrize(
    "fault", [{"id": "a"}, {"id": "b", "replaced": {"fuel": "泥炭?"}}, {"id": "b", "age": "3"}]
)
def test_a_participant_without_sales_is_checked_too(fault):
    with pytest.raises(Refused) as refusal:
        from_table(DOCUMENT | {"participants": [HOUSEHOLD, HOUSEHOLD | fault]}, [SALE])
    assert refusal.value.problems[0].field.startswith("participants[1].")


@pytest.mark.usefixtures("only_by_tally")
def test_a_warning_about_an_entry_does_not_depend_on_its_position():
    route = {"cargo": "product", "from_prefecture": "岩手県", "to_prefecture": "秋田県"}
    by_two_methods = {"fuel": "軽油", "amount": "10 l", "distance": "100 km", "economy": "5 km/l"}
    trip = {"id": "T1", "date": "2011-12-01", **route, **by_two_methods}
    entries = [SALE | {"kind": "firewood_sale"}, trip | {"kind": "transport"}]
    fast = from_table(DOCUMENT, [SALE], source("transport", list(trip), [trip]))
    assert "several_methods" in {warning["code"] for warning in fast["warnings"]}
    assert fast == registry.calculate(DOCUMENT | {"entries": entries}).as_json()


class Bill(SpanEntry):
    adds_up = "count"
    count = Number("数量")


@pytest.mark.parametrize(
    "change",
    [
        {"entry_kinds": [Bill]},
        {"entry_kinds": [record_of({"count": Number("数量", default=1)}, FirewoodSale)]},
        {"entry_kinds": [record_of({"count": Measure("数量", "kg")}, FirewoodSale)]},
        {"claims": lambda run: []},
    ],
)
def test_what_a_tally_would_get_wrong_cannot_be_declared(change):
    with pytest.raises(TypeError, match="adds_up"):
        replace(FIREWOOD, **change)
