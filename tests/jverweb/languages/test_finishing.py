"""The punctuation, dates and names of English pages."""

import json

import pytest

from jverweb.languages.extraction import ROOT
from jverweb.languages.finishing import finished
from methodologies.catalogue import translated
from methodologies.english_names import NAMES


@pytest.mark.parametrize(
    ("rendered", "shown"),
    [
        ("Amount（tCO<sub>2</sub>）", "Amount (tCO<sub>2</sub>)"),
        ("<a>Excel</a>・<a>CSV</a>", "<a>Excel</a> · <a>CSV</a>"),
        ("Verified（見本センター（架空） 見本 検一）", "Verified (見本センター（架空） 見本 検一)"),
        ("Sold（ナラ、灯油）", "Sold (Oak, Kerosene)"),
        (
            "2011年（平成23年）4月1日～2012年（平成24年）3月31日（2011年度）",
            "2011-04-01 – 2012-03-31 (FY2011)",
        ),
        ("1 entries, 21 entries, 1,001 entries", "1 entry, 21 entries, 1,001 entries"),
        ('<option value="灯油">灯油</option>', '<option value="灯油">Kerosene (灯油)</option>'),
    ],
)
def test_what_changes(rendered, shown):
    assert finished(rendered) == shown


@pytest.mark.parametrize(
    "html",
    [
        "見本薪販売株式会社（架空）",
        "見本の灯油、見本 間伐・山の会",
        "灯油.csv",
        "Did you mean “ナラ”?",
        '<input value="灯油（1）"><textarea>\n灯油、（1）</textarea>',
        '<var>V<sub>ナラ</sub></var><small lang="ja">間伐</small><span class="example">Example: ナラ</span>',
    ],
)
def test_names_and_what_a_form_sends_stay_as_they_are(html):
    assert finished(html) == html


def test_every_bundled_fuel_and_tree_has_an_english_name():
    tables = [json.loads(path.read_bytes()) for path in (ROOT / "fixtures/defaults").glob("*.json")]
    rows = [row for table in tables for row in table["rows"]]
    names = {row[key] for row in rows for key in ("fuel", "species", "yield_group") if key in row}
    assert {name for name in names if not name.isascii()} - set(NAMES) == set()
    assert "灯油" in names


def test_only_an_english_page_is_finished(admin, client, reading_english):
    address = "/estimator/forests/yamaguchi-forest/"
    assert ">スギ</option>" in client.get(address).text
    response = reading_english().get(address)
    assert ">Japanese cedar (スギ)</option>" in response.text
    assert int(response["Content-Length"]) == len(response.content)


def test_a_stored_message_may_hold_the_dot_that_joins_it_to_the_next(english):
    with english():
        assert (
            translated("燃料の使用（加工・製造・ガソリン）")
            == "Fuel use (Processing or manufacture · ガソリン)"
        )
