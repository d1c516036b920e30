import json
from decimal import Decimal
from pathlib import Path

import pytest
from django.urls import reverse
from playwright.sync_api import expect

from jverweb.demo.projects import demo_file, write_plan
from monitoring.periods.evaluation import live_evaluation
from monitoring.periods.services import open_period
from tests import scenes

pytestmark = pytest.mark.browser
SAMPLES = Path(__file__).parent.parent / "imports"
PAIRS = {
    "clean.participants.csv": "clean.sales.csv",
    "windows-excel.participants.csv": "windows-excel.sales.csv",
    "typed-by-hand.participants.csv": "typed-by-hand.sales.csv",
    "era-formatted.participants.xlsx": "era-formatted.sales.xlsx",
}


def sample_period(admin, operator):
    sample = json.loads((SAMPLES / "project.json").read_text(encoding="utf-8"))
    demo = demo_file("jver-e007")
    settings = sample["settings"] | {"project_start": sample["period"]["from"]}
    estimate = [row for row in demo["estimate"] if row["kind"] == "firewood_sale"]
    plan = write_plan(operator, "jver-e007", demo | sample | {"settings": settings, "estimate": estimate})
    return open_period(actor=operator, project=scenes.register(admin, operator, plan), raw=sample["period"])


def choose(visitor, list_url, name):
    visitor.page.goto(list_url)
    visitor.follow("取り込み")
    visitor.page.get_by_label("ファイル", exact=True).set_input_files(SAMPLES / name)
    visitor.press("内容を確かめる")


def apply(visitor):
    visitor.sees("まだ保存していません")
    visitor.press("取り込む")
    visitor.sees("取り込みました")


def test_the_samples_give_their_result(visit, worker, admin, operator, plain_pdfs):
    expected = json.loads((SAMPLES / "all.expected").read_text(encoding="utf-8"))
    visitor = visit("operator")
    for roster, ledger in PAIRS.items():
        period = sample_period(admin, operator)
        sales = reverse("entries", args=[period.pk, "firewood_sale"])
        choose(visitor, reverse("participants", args=[period.project_id]), roster)
        apply(visitor)
        visitor.follow("← 一覧へ")
        for name in ("髙橋", "山﨑", "德永", "㈱森の家①"):
            visitor.sees(name)
        choose(visitor, sales, ledger)
        visitor.sees("4.397")
        apply(visitor)
        visitor.page.goto(period.get_absolute_url())
        visitor.sees("4.397")
        result = live_evaluation(period).result.as_json()
        for key in ("baseline", "project", "leakage", "result"):
            assert abs(Decimal(result[key]) - Decimal(expected[key])) < 1e-8
        assert (result["creditable"], result["excluded"]) == (expected["creditable"], expected["excluded"])

    choose(visitor, sales, "refused.sales.csv")
    visitor.sees("1行も取り込みません")
    assert [row.split("\t")[:3] for row in visitor.page.locator("#errors tbody tr").all_inner_texts()] == [
        ["3", "販売日", "2月15日"],
        ["4", "数量", "十束くらい"],
        ["5", "伝票番号", "D0001"],
        ["6", "販売日", "2019/2/30"],
        ["7", "樹種", "ユーカリ"],
    ]
    assert len(visitor.download("CSV").decode().splitlines()) == 6


def type_row(page, *cells):
    for place, cell in enumerate(cells, 1):
        page.keyboard.type(cell)
        page.keyboard.press("Tab" if place < len(cells) else "Enter")


def test_rows_are_typed_without_a_mouse_and_pasted(visit, worker, operator, period):
    visitor = visit("operator")
    page, sales = visitor.page, reverse("entries", args=[period.pk, "firewood_sale"])
    page.goto(sales)
    visitor.follow("続けて入力")
    page.evaluate("window.neverReloaded = true")
    visitor.input("package").select_option("束")
    visitor.input("id").focus()
    type_row(page, "T1", "H23.12.5", "001", "", "１２")
    visitor.sees("T1 を保存しました")
    expect(visitor.input("id")).to_be_focused()
    type_row(page, "T2", "", "001", "", "十")
    expect(visitor.input("count")).to_be_focused()
    visitor.sees("数値として読めません")
    visitor.input("count").fill("10")
    page.keyboard.press("Enter")
    visitor.sees("T2 を保存しました")
    assert page.evaluate("window.neverReloaded")
    typed = period.project.entries.filter(reference__startswith="T").order_by("pk").as_raw()
    assert [(each["date"], each["count"]) for each in typed] == [("2011-12-05", "12"), ("2011-12-05", "10")]

    page.goto(sales)
    visitor.follow("取り込み")
    rows = "".join(f"P{number}\t2011/12/6\t束\t1\t{'あ' * 3000}\n" for number in range(300))  # over 2.5 MB
    visitor.input("pasted").evaluate(
        "(box, text) => { box.hidden = true; box.value = text }",
        f"伝票番号\t販売日\t荷姿\t数量\t備考\n{rows}",
    )
    visitor.press("内容を確かめる")
    apply(visitor)
    assert period.project.entries.count() == 303
    visitor.follow("取り込みを取り消す")
    visitor.save("取り消す", "取り消しました")
    assert period.project.entries.count() == 3
