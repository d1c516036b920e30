"""How a chart item is drawn, and dates with their eras."""

from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from projects.charts.drawing import picture
from projects.charts.items import chart_item
from projects.charts.reading import Chart
from projects.charts.results import waterfall
from projects.charts.shapes import text_width, wrapped
from projects.pdf.japanese_dates import dates_with_era, fiscal_year_with_era


def drawn(item):
    return ElementTree.fromstring(picture(Chart.of(item)))


def boxes(svg, *keys):
    groups = (each for each in svg.iter("g") if each.get("class") in ("solid", "hatched", "hollow"))
    return [(each.get("class"), *(Fraction(each[0].get(key)) for key in keys)) for each in groups]


def summary(**amounts):
    terms = [{"id": key, "label": key} for key in amounts]
    return {**amounts, "trace": {"roots": {key: key for key in amounts}, "terms": terms}}


def months(values):
    names = [f"{2011 + index // 12}-{index % 12 + 1:02}" for index in range(len(values))]
    return chart_item("months", "月別", "t", names, {"量": values})


def test_a_waterfall_steps_down_to_a_negative_result():
    (item,) = waterfall(summary(baseline="10", project="12", leakage="3", result="-5"))
    assert item["series"][0]["values"] == ["10", "-12", "-3", "-5"]
    bars = boxes(drawn(item), "x", "width")
    zero, tonne = bars[0][1], bars[0][2] / 10
    spans = [(filling, round((x - zero) / tonne, 1), round(width / tonne, 1)) for filling, x, width in bars]
    assert spans == [("hollow", 0, 10), ("hatched", -2, 12), ("hatched", -5, 3), ("solid", -5, 5)]


def test_a_waterfall_adds_up_where_a_rule_caps_its_result_and_needs_a_baseline():
    (item,) = waterfall(summary(baseline="10", project="1", result="6.5"))
    assert item["series"][0]["values"] == ["10", "-1", "-2.5", "6.5"]
    assert waterfall(summary(result="3")) == []


def test_a_result_without_a_baseline_is_built_up_from_its_largest_parts():
    parts = [{"id": f"t{n}", "label": f"林分{n}", "value": str(n)} for n in range(1, 11)]
    total = {"id": "sum", "label": "CO2吸収量", "formula": ["+", *(each["id"] for each in parts)]}
    (item,) = waterfall({"result": "55", "trace": {"roots": {"result": "sum"}, "terms": [*parts, total]}})
    assert item["label"] == "CO2吸収量の内訳"
    assert item["categories"][-3:] == ["林分4", "そのほか", "合計"]
    assert item["series"][0]["values"] == ["10", "9", "8", "7", "6", "5", "4", "6", "55"]
    assert [filling for (filling,) in boxes(drawn(item))] == ["hollow"] * 8 + ["solid"]


def test_tonnes_have_three_decimals_as_beside_the_chart():
    (item,) = waterfall(summary(baseline="16.65", project="0.65", result="16"))
    assert [figures for _name, figures in Chart.of(item).table] == [["16.650"], ["-0.650"], ["16.000"]]
    assert "16.650 tCO2" in drawn(item).itertext()


@pytest.mark.parametrize("language", ["ja", "en-gb"])
@pytest.mark.parametrize("count", [1, 12, 36, 240])
def test_columns_are_in_proportion_and_their_months_do_not_collide(language, count):
    with translation.override(language):
        svg = drawn(months(range(1, count + 1)))
    heights = [height for _filling, height in boxes(svg, "height")]
    assert len(heights) == count
    assert all(abs(each - heights[-1] * n / count) <= Fraction(1, 10) for n, each in enumerate(heights, 1))
    names = [
        each for each in svg.iter("text") if each.get("text-anchor") == "middle" and not each.text.isdigit()
    ]
    assert names[0].text == {"ja": "1月", "en-gb": "Jan"}[language]
    places = [float(each.get("x")) for each in names]
    assert all(right - left >= 20 for left, right in pairwise(places))


@settings(max_examples=60, deadline=None)
@given(st.lists(st.just(Decimal(0)) | st.decimals("-1e18", "1e18", places=6), min_size=1, max_size=4))
def test_any_numbers_can_be_drawn(values):
    for item in (months(values), chart_item("waterfall", "題", "t", ["名"] * len(values), {"量": values})):
        assert all(width >= 0 and height >= 0 for _, width, height in boxes(drawn(item), "width", "height"))


def test_a_name_is_not_wrapped_inside_a_number():
    assert list(wrapped("林齢27年", text_width("林齢2"))) == ["林齢", "27年"]


def test_nothing_but_zeros_draws_no_bar():
    assert boxes(drawn(months([0, 0]))) == []


def test_users_text_stays_text_and_the_markup_needs_no_style():
    name = '</text><b a="1">&束'
    item = chart_item("bars", name, "t", [name], {name: [1], "二": [2]})
    svg = drawn(item)
    assert name in [each.text for each in svg.iter("text")]
    assert name in svg.get("aria-label")
    assert {each.tag for each in svg.iter()} <= {"svg", "g", "rect", "line", "path", "text"}
    html = render_to_string("charts/charts.html", {"charts": [item]})
    assert not any(word in html for word in ("<b ", "style", "href", "url(", "http"))
    assert '<td class="number">2</td>' in html


def test_threads_draw_what_one_thread_does():
    charts = [Chart.of(months(range(count))) for count in range(1, 25)]
    with ThreadPoolExecutor(6) as pool:
        assert list(pool.map(picture, charts)) == list(map(picture, charts))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("2019-04-30まで", "2019年（平成31年）4月30日まで"),
        ("2019年5月1日", "2019年（令和元年）5月1日"),
        ("2011-04-01～2012-03-31", "2011年（平成23年）4月1日～2012年（平成24年）3月31日（2011年度）"),
        *(
            (same, same)
            for same in ("S-2011-04-01", "2011-04-01.pdf", "2011-02-30", "2011年（平成23年）4月1日")
        ),
    ],
)
def test_dates_get_their_era(text, expected):
    assert dates_with_era(text) == expected


def test_a_fiscal_year_gets_its_era():
    assert [fiscal_year_with_era(year) for year in (2018, 2019)] == [
        "2018年度（平成30年度）",
        "2019年度（令和元年度）",
    ]
