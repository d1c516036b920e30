"""A firewood seller's whole way, from an empty installation to an approved report, by keyboard alone."""

import json
from pathlib import Path

import pytest
from playwright.sync_api import expect

from jverweb.cli import main
from jverweb.demo.projects import demo_file
from projects.accounts.services import setup_code
from tests import scenes
from tests.browser import journeys
from tests.browser.keyboard import KeyboardVisitor
from tests.browser.visitor import PDF_FILE
from tests.programs import pdf_text

pytestmark = pytest.mark.browser
EXAMPLE = Path(__file__).parent.parent / "examples/jver-e007/transport-and-processing.json"


def create_account(visitor, name, username, button):
    visitor.write(visitor.page.get_by_label("氏名"), name)
    visitor.write(visitor.page.get_by_label("ユーザー名"), username)
    visitor.write(visitor.input("password1"), scenes.PASSWORD)
    visitor.write(visitor.input("password2"), scenes.PASSWORD)
    visitor.save(button, "作成しました")


def set_up_and_invite(admin, seller):
    admin.page.goto("/")
    admin.sees("最初の管理者を作成")
    admin.page.goto(f"/setup/?code={setup_code()}")
    admin.write(admin.page.get_by_label("メールアドレス"), "admin@example.com")
    create_account(admin, "見本 管理子", "admin", "管理者を作成する")
    admin.pass_second_factor("admin")
    admin.follow("組織を作成")
    admin.write(admin.page.get_by_label("組織名"), "㈱𠮷田薪店①")
    admin.save("保存する")
    admin.follow("担当者を招待")
    admin.write(admin.page.get_by_label("メールアドレス"), "seller@example.com")
    admin.press("招待する")
    seller.page.goto(admin.page.locator("#invitation-link").inner_text())
    create_account(seller, "髙﨑 見本", "seller", "アカウントを作成する")
    seller.press("ログアウト")
    seller.sign_in("seller")


def register_project(admin, seller):
    demo = demo_file("jver-e007")
    project = journeys.start_project(seller, "jver-e007", demo["name"])
    journeys.answer_steps(seller, project, demo, until="site")
    seller.write(seller.page.get_by_label("実施場所の名称"), "書きかけの場所")
    seller.save("途中まで保存して中断")
    seller.follow("実施場所")
    expect(seller.page.get_by_label("実施場所の名称")).to_have_value("書きかけの場所")
    seller.follow("計画")
    seller.go_by(seller.page.locator(".gaps li", has_text="都道府県").get_by_role("link"))
    expect(seller.page.locator('[data-control="prefecture"]')).to_contain_text("選んでください")
    journeys.answer_steps(seller, project, demo)

    seller.follow("提出へ進む")
    seller.sees("薪の原料が国産であることを示す書類")
    seller.follow("資料2「薪の原料が国産であることを示す書類」")
    seller.attach_all_evidence()
    seller.follow("提出へ進む")
    draft = pdf_text(seller.download("下書きの PDF"))
    assert all(
        text in draft
        for text in ("プロジェクト計画書", "別紙モニタリング計画", "下書き", "㈱𠮷田薪店①", "髙﨑見本")
    )
    seller.save("提出する", "提出しました")

    journeys.decide(admin, "プロジェクト計画書 第1版", "差し戻す", "番地を書いてください。")
    seller.page.reload()
    seller.sees("番地を書いてください。")
    seller.follow("実施場所", exact=False)
    seller.write(seller.page.get_by_label("市区町村・番地"), "架空郡見本町1丁目2番3号")
    seller.save("保存して次へ")
    seller.follow("計画")
    journeys.submit(seller)
    journeys.decide(admin, "プロジェクト計画書 第2版", "登録する")
    plan = pdf_text(admin.download("PDF をダウンロード"))
    assert "1丁目2番3号" in plan
    assert "下書き" not in plan
    return scenes.fresh(project)


def keep_participants(seller, project):
    person = {"name": scenes.NAME, "address": scenes.ADDRESS, "replaced": {"fuel": "灯油"}}
    journeys.add_participants(seller, project, [{"id": "002", "consent": scenes.CONSENT, **person}])
    seller.follow("撤回を記録")
    seller.write(seller.page.get_by_label("撤回日"), "2011-11-01")
    seller.save("記録する", "撤回済み")

    journeys.add_participants(seller, project, [{"id": "001", **person}])
    seller.follow("同意を記録")
    seller.write(seller.page.get_by_label("同意日"), "平成24年1月10日")
    seller.tick(seller.page.get_by_label("署名", exact=True))
    seller.tick(seller.page.get_by_label("すべてストーブで使う"))
    seller.tick(seller.page.get_by_label("同意より前の販売量"))
    seller.attach(seller.page.get_by_label("同意書の写し"), PDF_FILE)
    seller.save("記録する", "2012-01-10 同意")
    assert seller.download("同意書の写し") == PDF_FILE["buffer"]


def test_from_an_empty_installation_to_an_approved_report(visit, tmp_path, capsys):
    admin, seller = visit(kind=KeyboardVisitor), visit(kind=KeyboardVisitor)
    set_up_and_invite(admin, seller)
    project = register_project(admin, seller)
    keep_participants(seller, project)

    period = journeys.open_period(seller, project, scenes.FISCAL_2011)
    seller.follow("燃料の使用を追加")
    seller.write(seller.page.get_by_label("日付"), "2011-12-01")
    seller.choose(seller.input("fuel"), "軽油")
    seller.write(seller.input("amount"), "50")
    seller.choose(seller.input("amount-unit"), "kg")
    seller.press("保存する")
    expect(seller.page.locator('[data-control="amount"]')).to_contain_text("kg は使えません")
    expect(seller.input("amount")).to_have_value("50")

    withdrawn = {"id": "W1", "kind": "firewood_sale", **scenes.SALE, "participant": "002"}
    journeys.add_entries(
        seller, period, [*json.loads(EXAMPLE.read_text(encoding="utf-8"))["entries"], withdrawn]
    )
    for text in (
        "27.750",
        "2.578",
        "25.173",
        "同意が撤回されていた間の販売",
        "あらためて同意を得れば",
        "別紙3",
    ):
        seller.sees(text)
    seller.activate(seller.page.get_by_text("計算式と、使った値を見る"))
    seller.follow("記録1件の合計")
    seller.sees("E1")
    seller.page.go_back()

    exported = tmp_path / "period.json"
    exported.write_bytes(seller.download("プロジェクトファイル（JSON）"))
    capsys.readouterr()
    assert main(["calculate", str(exported), "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["result"].startswith("25.172646381")

    journeys.submit(seller)
    journeys.decide(admin, "モニタリング報告書", "認証する")
    seller.page.reload()
    seller.sees("発行済み")
    report = seller.download("PDF")
    assert report == admin.download("PDF をダウンロード")
    text = pdf_text(report)
    assert "排出削減量25.173tCO2" in text
    assert "クレジット対象量25tCO2" in text
    assert "下書き" not in text
    assert "秘密町" not in text
