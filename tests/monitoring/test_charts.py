"""What the charts say, worked out from the entries, and where they are shown."""

import importlib
import re
from fractions import Fraction
from pathlib import Path

import pytest

from methodologies import registry
from methodologies.engine.dates import Span, read_date
from monitoring.charts.monthly import MOST_CHARTS, monthly_items
from monitoring.entries.services import save_entry
from monitoring.periods.evaluation import live_evaluation, quick_evaluation
from monitoring.periods.services import open_period
from monitoring.reports.document import report_outline
from monitoring.reports.services import submit_report
from projects.charts.items import charts_in
from projects.pdf.documents import document_pdf
from projects.review.evaluation import Evaluation, build_project_file
from tests import scenes
from tests.programs import pdf_text, poppler

DIESEL = {"kind": "fuel_use", "stage": "processing", "fuel": "軽油"}


def numbers(item):
    """By series and category, without the zeros."""
    return {
        series["label"]: {
            name: Fraction(value)
            for name, value in zip(item["categories"], series["values"], strict=True)
            if Fraction(value)
        }
        for series in item["series"]
    }


def charted(period, *entries, **settings):
    file = live_evaluation(period).project_file
    rows = [{"id": f"E{number}", "date": "2011-12-01", **each} for number, each in enumerate(entries)]
    evaluation = Evaluation.of(file | {"entries": rows, "settings": file["settings"] | settings})
    assert not evaluation.problems
    return monthly_items(evaluation)


def test_a_bill_is_split_over_its_days_and_units_of_one_dimension_are_converted(period):
    (item,) = charted(
        period,
        DIESEL | {"date": "2011-03-22", "until": "2011-05-10", "amount": "0.5 kl"},
        DIESEL | {"date": "2011-05-31", "amount": "7 l"},
        DIESEL | {"date": "2012-02-01", "until": "2012-04-30", "amount": "100 l"},
    )
    assert item["unit"] == "l"
    assert len(item["categories"]) == 12
    assert numbers(item)["使用量"] == {
        "2011-04": Fraction(500 * 30, 50),
        "2011-05": Fraction(500 * 10, 50) + 7,
        "2012-02": round(Fraction(100 * 29, 90), 6),
        "2012-03": round(Fraction(100 * 31, 90), 6),
    }
    assert "日割り" in item["note"]


def test_unlike_things_are_never_added(period):
    bundle = period.settings["packages"]["束"]
    sale = {"kind": "firewood_sale", **scenes.SALE}
    items = charted(
        period,
        sale,
        sale | {"package": "大束", "count": "2"},
        DIESEL | {"amount": "10 l"},
        DIESEL | {"fuel": "ガソリン", "amount": "20 l"},
        {"kind": "electricity_use", "stage": "processing", "amount": "30 kWh"},
        packages={"束": bundle, "大束": bundle},
    )
    found = {
        (re.search("[（・]([^（・]+)）$", item["label"])[1], item["unit"]): sum(
            map(Fraction, item["series"][0]["values"])
        )
        for item in items
        if item["unit"] != "kWh"
    }
    assert found == {("束", ""): 300, ("大束", ""): 2, ("軽油", "l"): 10, ("ガソリン", "l"): 20}
    assert list(numbers(items[-1]).values()) == [{"2011-12": 30}]


def test_too_many_things_are_counted_instead_of_drawn(period):
    packages = {f"箱{number}": period.settings["packages"]["束"] for number in range(MOST_CHARTS + 3)}
    sales = [{"kind": "firewood_sale", **scenes.SALE, "package": name} for name in packages]
    *drawn, rest = charted(period, *sales, packages=packages)
    assert len(drawn) == MOST_CHARTS
    assert "3項目" in rest["text"]


def test_stand_ins_give_the_same_and_excluded_sales_are_told_apart(operator, period):
    scenes.household(operator, period.project, "002", consent=scenes.CONSENT | {"date": "2011-12-15"})
    for number, (day, code, count) in enumerate(
        [
            ("2011-12-31", "001", "5"),
            ("2011-12-14", "002", "7"),
            ("2011-12-15", "002", "11"),
            ("2012-01-01", "002", "0.5"),
        ]
    ):
        raw = scenes.SALE | {"id": f"N{number}", "date": day, "participant": code, "count": count}
        save_entry(actor=operator, period=period, kind="firewood_sale", raw=raw)
    quick, whole = quick_evaluation(scenes.fresh(period)), live_evaluation(scenes.fresh(period))
    assert len(quick.entries) < len(whole.entries)
    assert monthly_items(quick) == monthly_items(whole)
    assert numbers(monthly_items(quick)[0]) == {
        "算定に入った量": {"2011-12": 300 + 5 + 11, "2012-01": Fraction(1, 2)},
        "算定に入らなかった量": {"2011-12": 7},
    }


def test_a_plug_in_gets_its_chart_from_its_declaration(monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[1] / "plugin")
    lamps = importlib.import_module("led_lighting").METHODOLOGY
    monkeypatch.setattr(registry, "methodologies", lambda: {lamps.id: lamps})
    lit = {"id": "L", "kind": "lighting", "date": "2011-04-21", "until": "2011-05-20", "hours": "90 h"}
    settings = {"saved_power": "1 kW", "grid_factor": "0.5 kgCO2/kWh"}
    span = Span(read_date("2011-04-01"), read_date("2011-06-30"))
    file = build_project_file(lamps, span, settings, lamps.bundled_defaults(), [], [lit])
    (item,) = monthly_items(Evaluation.of(file))
    assert numbers(item) == {"点灯時間": {"2011-04": Fraction(90 * 10, 30), "2011-05": Fraction(90 * 20, 30)}}


@pytest.mark.parametrize("methodology_id", registry.methodologies())
def test_every_methodology_shows_its_charts(admin, operator, plain_pdfs, client, methodology_id):
    period = scenes.demo_period(admin, operator, methodology_id)
    charts = list(charts_in(report_outline(period.document).chapters))
    assert {"bars", "months"} <= {each["chart"] for each in charts}
    assert len({each["label"] for each in charts}) == len(charts)
    client.force_login(operator, "django.contrib.auth.backends.ModelBackend")
    assert client.get(period.get_absolute_url()).text.count('role="img" aria-label="グラフ') == len(charts)


def test_a_report_without_entries_says_so_instead_of_an_empty_table(operator, project):
    period = open_period(actor=operator, project=project, raw={"from": "2011-04-01", "to": "2012-03-31"})
    chapters = {each["title"]: each["items"] for each in report_outline(period.document).chapters}
    assert chapters["モニタリングの実績"][0]["text"] == "この期間の記録はありません。"


def test_the_plan_is_scaled_to_a_short_period_and_says_so(operator, project):
    scenes.household(operator, project)
    period = open_period(actor=operator, project=project, raw={"from": "2011-12-01", "to": "2012-01-31"})
    save_entry(actor=operator, period=period, kind="firewood_sale", raw={"id": "S1", **scenes.SALE})
    item = next(
        each for each in charts_in(report_outline(period.document).chapters) if each["chart"] == "bars"
    )
    planned = Fraction(project.document.approved.content["result"]["result"])
    assert numbers(item)["量"] == {
        "計画での見込み（日割り）": round(planned * 62 / 366, 3),
        "実績": round(Fraction(scenes.ONE_HOUSEHOLD_TONNES), 3),
    }
    assert "366日分" in item["note"] and "62日分" in item["note"]


def test_a_submission_freezes_its_charts_and_its_pdf_prints_them(
    admin, operator, plain_pdfs, signed_in, monkeypatch
):
    period = scenes.demo_period(admin, operator, "jam0002")
    client, pictures = signed_in(operator), re.compile(r'<svg viewBox="[^"]*" role="img".*?</svg>')
    before = pictures.findall(client.get(period.get_absolute_url()).text)
    submission = submit_report(actor=operator, period=period)
    assert len(before) >= 3
    assert pictures.findall(client.get(period.get_absolute_url()).text) == before
    assert pictures.findall(bytes(submission.pdf).decode()) == before

    monkeypatch.undo()
    pdf = document_pdf(submission.content, submission.content_sha256)
    text = pdf_text(pdf)
    for item in charts_in(submission.content["chapters"]):
        assert item["label"].replace(" ", "") in text
    # Only the picture has a bar's name next to its figure with the unit, and the months in a row.
    actual = round(Fraction(submission.content["result"]["result"]), 3)
    assert re.search(rf"実績{int(actual):,}[.0-9]*tCO2", text)
    assert re.search(r"\d+月(\d{4})?\d+月(\d{4})?\d+月", text)
    assert not re.search(r"\d{4}-\d\d-\d\d", text)
    assert all("Document-" in line for line in poppler("pdffonts", pdf).splitlines()[2:])
