"""Through two rounds of findings to a retired credit, and from a Yamaguchi report to its certificate."""

import re
from datetime import timedelta

import pytest
from django.utils import timezone
from playwright.sync_api import expect

from jverweb.cli import main
from monitoring.credits.checking import ledger_faults
from projects.pdf.rendering import html_to_pdf
from tests import scenes
from tests.browser import journeys
from tests.browser.visitor import PDF_FILE
from tests.monitoring.credits.scenes import OCCASION, PERSON
from tests.programs import pdf_text

pytestmark = pytest.mark.browser
VERIFIER = "見本検証協会（架空）"
PLAN, REPORT = "プロジェクト計画書", "モニタリング報告書"
# 100 m3 × 0.314 t/m3 × 0.5 × 44/12 = 57.566…
CEDAR = {
    "kind": "timber_use",
    "date": "2011-10-01",
    "building": "見本会館",
    "species": "スギ",
    "amount": "100 m3",
}


def set_up_verification(secretary, checker):
    secretary.follow("組織")
    secretary.follow("検証機関を作成")
    secretary.page.get_by_label("組織名").fill(VERIFIER)
    secretary.save("保存する")
    secretary.follow("担当者を招待")
    secretary.page.get_by_label("メールアドレス").fill("checker@example.com")
    secretary.press("招待する")
    checker.page.goto(secretary.page.locator("#invitation-link").inner_text())
    checker.sees("検証機関として招待されています")
    for name, value in {
        "name": "見本 検子",
        "username": "checker",
        "password1": scenes.PASSWORD,
        "password2": scenes.PASSWORD,
    }.items():
        checker.input(name).fill(value)
    checker.save("アカウントを作成する", "2段階認証の設定")
    checker.pass_second_factor("checker")
    checker.sees("審査を待っている書類はありません")

    secretary.follow("審査")
    secretary.follow("制度ごとの審査の進め方")
    secretary.follow("J-VER", exact=False)
    secretary.page.get_by_label("意見募集の日数").fill("7")
    secretary.page.get_by_label("検証機関の審査を必要にする").check()
    secretary.save("保存する")


def open_document(reviewer, title):
    reviewer.follow("審査")
    reviewer.follow(title, exact=False)


def assign(secretary, title):
    open_document(secretary, title)
    secretary.follow("検証機関を割り当てる")
    secretary.page.get_by_label("検証機関").select_option(label=VERIFIER)
    secretary.save("保存する")


def reply_and_resubmit(seller, home, number):
    seller.page.goto(home)
    journeys.answer_finding(seller, number, "返信する", "直しました。")
    seller.page.goto(home)
    journeys.submit(seller)


def close(checker, title, number, change):
    open_document(checker, title)
    checker.follow("変更点をすべて見る")
    checker.sees(change)
    checker.follow("←", exact=False)
    journeys.answer_finding(checker, number, "解決にする", "確かめました。")


def review_plan(secretary, checker, seller, project):
    home = project.get_absolute_url()
    seller.page.goto(home)
    journeys.submit(seller)
    assign(secretary, PLAN)
    rounds = [("市区町村・番地", "架空郡見本町1丁目2番3号"), ("実施場所の名称", "見本第二ヤード")]
    for number, (label, value) in enumerate(rounds, 1):
        open_document(checker, PLAN)
        checker.follow("指摘を追加")
        checker.page.get_by_label("指摘する箇所").select_option(
            label=f"プロジェクトの概要 / 実施場所 / {label}"
        )
        journeys.raise_finding(checker, "資料と合いません。")
        journeys.decide(checker, PLAN, "差し戻す", "指摘を見てください。")
        seller.page.goto(home)
        seller.sees("未解決の指摘があります")
        seller.go_by(seller.page.locator(".step-list").get_by_role("link", name="実施場所"))
        seller.page.get_by_label(label).fill(value)
        seller.save("保存して次へ")
        reply_and_resubmit(seller, home, number)
        close(checker, f"{PLAN} 第{number + 1}版", number, value)


def comment(secretary, stranger, seller, project):
    journeys.decide(secretary, PLAN, "意見募集を始める")
    stranger.page.goto("/public/plans/")
    stranger.follow(project.name)
    stranger.page.get_by_label("ご意見").fill("薪の産地を教えてください。")
    stranger.save("意見を送る", "受け付けました")
    assert fits_the_screen(stranger)
    seller.open_section("お知らせ")
    seller.follow("意見が届きました", exact=False)
    seller.sees("薪の産地を教えてください。")


def review_report(secretary, checker, seller, period):
    home = period.get_absolute_url()
    seller.page.goto(home)
    journeys.submit(seller)
    assign(secretary, REPORT)

    open_document(checker, REPORT)
    checker.follow("記録 S1 を指摘")
    journeys.raise_finding(checker, "伝票では600束です。")
    checker.follow("検証を終える")
    checker.press("検証を終える")
    expect(checker.page.locator(".alert-danger")).to_contain_text("未解決の指摘が1件")
    journeys.decide(checker, REPORT, "差し戻す", "束の数を直してください。")
    seller.page.goto(f"{home}entries/firewood_sale/{period.project.entries.get().pk}/")
    seller.input("count").fill("600")
    seller.save("保存する")
    reply_and_resubmit(seller, home, 1)
    close(checker, f"{REPORT}", 1, "+1.665")

    checker.follow("式 (1) を指摘")
    journeys.raise_finding(checker, "裏づけの伝票を添付してください。")
    journeys.decide(checker, REPORT, "差し戻す", "資料を足してください。")
    seller.page.goto(home)
    seller.follow("添付資料")
    seller.follow("添付する", exact=False)
    seller.page.get_by_label("ファイル").set_input_files(PDF_FILE)
    seller.save("添付する", "添付しました")
    reply_and_resubmit(seller, home, 2)
    close(checker, REPORT, 2, "見本.pdf")
    assert checker.download("見本.pdf") == PDF_FILE["buffer"]


def check_package(checker, path, capsys):
    seal = re.search("[0-9a-f]{64}", checker.page.get_by_text("封印の SHA-256").inner_text())[0]
    path.write_bytes(checker.download("検証用パッケージ（zip）"))
    assert main(["verify", str(path), "--expect", seal]) == 0
    assert "PDF を含め、提出されたときのままです" in capsys.readouterr().out


def fits_the_screen(visitor):
    return visitor.page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def pay_back_and_sell(seller, period, series, recipient):
    seller.page.goto(period.get_absolute_url())
    seller.sees(f"{series}-000001～000003")
    seller.follow("参加者への分配")
    seller.page.get_by_label("分配する金額").fill("33,000")
    seller.press("計算する")
    assert "分配額33,000円" in pdf_text(seller.download("全員の明細書（PDF）"))

    seller.follow("クレジット")
    seller.follow("移転")
    seller.page.get_by_label("移転先の組織名").fill(recipient.name)
    seller.page.get_by_label("移転する量").fill("4")
    seller.press("確認へ進む")
    seller.sees("保有している量（3 tCO2）を超えています")
    seller.page.get_by_label("移転する量").fill("2")
    seller.press("確認へ進む")
    seller.save("移転する", "移転しました")
    seller.sees(f"{series}-000003")


def look_up(stranger, asked, answer):
    stranger.page.goto("/public/")
    stranger.page.get_by_label("シリアル番号、または書類の SHA-256").fill(asked)
    stranger.press("照会する")
    stranger.sees(answer)
    assert PERSON not in stranger.page.content()
    assert fits_the_screen(stranger)


def retire(buyer, stranger, series):
    buyer.open_section("クレジット")
    assert fits_the_screen(buyer)
    buyer.follow("無効化")
    buyer.page.get_by_label("無効化する量").fill("1")
    buyer.input("beneficiary").fill(PERSON)
    buyer.input("purpose").fill(OCCASION)
    buyer.press("確認へ進む")
    buyer.sees("公開しない")
    buyer.save("無効化する", "無効化しました")
    certificate = pdf_text(buyer.download("無効化証明書（PDF）"))
    assert f"{series}-000001" in certificate

    look_up(stranger, re.search("[0-9a-f]{64}", certificate)[0], "現在有効な書類です")
    look_up(stranger, f"{series}-000002", "保有中")
    look_up(stranger, f"{series}-000001", "無効化済み")
    buyer.follow("公開する")
    buyer.save("公開する", "公開しました")
    stranger.follow("無効化")
    stranger.sees(PERSON)


def certify_timber(secretary, seller, stranger, period):
    """Yamaguchi's scheme has no verifier here, so the secretariat decides alone."""
    journeys.add_entries(seller, period, [CEDAR])
    journeys.submit(seller)
    journeys.decide(secretary, str(period.document), "認証する")
    seller.page.reload()
    certificate = pdf_text(seller.download("認証書"))
    assert "57.57tCO2" in certificate
    look_up(stranger, period.document.submissions.get().certificate.content_sha256, "57.57 tCO2")


def test_from_two_rounds_of_findings_to_a_retired_credit_and_a_certificate(
    visit, admin, operator, outsider, draft, plain_pdfs, monkeypatch, tmp_path, capsys
):
    secretary, checker, seller, stranger = visit("admin"), visit(), visit("operator"), visit(width=375)
    set_up_verification(secretary, checker)
    review_plan(secretary, checker, seller, draft)
    comment(secretary, stranger, seller, draft)
    open_document(checker, PLAN)
    checker.sees("が終わるまで、先へ進めません")
    now = timezone.now
    monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(days=8))
    journeys.decide(checker, PLAN, "妥当性を確認する")
    journeys.decide(secretary, PLAN, "登録する")

    period = scenes.one_household(operator, scenes.fresh(draft))
    review_report(secretary, checker, seller, period)
    check_package(checker, tmp_path / "package.zip", capsys)
    journeys.decide(checker, REPORT, "検証を終える")
    journeys.decide(secretary, REPORT, "認証する")
    approved = scenes.fresh(period).document.approved
    assert (approved.version, approved.content["result"]["creditable"]) == (3, "3")
    assert checker.page.goto(period.get_absolute_url()).status == 404

    timber = scenes.register(admin, operator, scenes.written_plan(operator, "yamaguchi-timber"))
    # Real PDFs from here on: the statement and the certificates are read.
    monkeypatch.setattr("projects.pdf.rendering.html_to_pdf", html_to_pdf)
    series = f"JW-{period.project_id:04}-2011"
    pay_back_and_sell(seller, period, series, outsider.organisation)
    retire(visit("outsider", width=375), stranger, series)
    certify_timber(secretary, seller, stranger, journeys.open_period(seller, timber, scenes.FISCAL_2011))
    assert ledger_faults() == []
