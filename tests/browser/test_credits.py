import re

import pytest

from monitoring.credits.checking import ledger_faults
from monitoring.entries.services import save_entry
from monitoring.reports.services import submit_report
from projects.pdf.rendering import html_to_pdf
from tests import programs, scenes
from tests.monitoring.credits import scenes as credits

pytestmark = pytest.mark.browser


def fits_the_screen(visitor):
    return visitor.page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def test_a_certified_tonne_is_sold_retired_and_found_in_the_register(
    visit, admin, operator, outsider, period, monkeypatch
):
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=scenes.SALE | {"count": "1700"})
    credits.approve(admin, submit_report(actor=operator, period=period))  # 2,000 bundles: 11.1 t
    monkeypatch.setattr("projects.pdf.rendering.html_to_pdf", html_to_pdf)
    series = f"JW-{period.project_id:04}-2011"

    seller = visit("operator")
    seller.page.goto(period.get_absolute_url())
    seller.sees(f"{series}-000001～000011")
    seller.follow("参加者への分配")
    seller.page.get_by_label("分配する金額").fill("33,000")
    seller.press("計算する")
    assert "分配額33,000円" in programs.pdf_text(seller.download("全員の明細書（PDF）"))

    seller.follow("クレジット")
    seller.follow("移転")
    seller.page.get_by_label("移転先の組織名").fill(outsider.organisation.name)
    seller.page.get_by_label("移転する量").fill("12")
    seller.press("確認へ進む")
    seller.sees("保有している量（11 tCO2）を超えています")
    seller.page.get_by_label("移転する量").fill("5")
    seller.press("確認へ進む")
    seller.save("移転する", "移転しました")
    seller.sees(f"{series}-000006～000011")

    buyer = visit("outsider", width=375)
    buyer.follow("クレジット")
    assert fits_the_screen(buyer)
    buyer.follow("無効化")
    buyer.page.get_by_label("無効化する量").fill("2")
    buyer.page.locator('[name="beneficiary"]').fill(credits.PERSON)
    buyer.page.locator('[name="purpose"]').fill(credits.OCCASION)
    buyer.press("確認へ進む")
    buyer.sees("公開しない")
    buyer.save("無効化する", "無効化しました")
    certificate = programs.pdf_text(buyer.download("無効化証明書（PDF）"))
    assert f"{series}-000001～000002" in certificate

    stranger = visit(width=375)
    stranger.page.goto("/public/")
    for asked, answer in [
        (re.search("[0-9a-f]{64}", certificate)[0], "現在有効な書類です"),
        (f"{series}-000003", "保有中"),
        (f"{series}-000002", "無効化済み"),
    ]:
        stranger.page.get_by_label("シリアル番号、または書類の SHA-256").fill(asked)
        stranger.press("照会する")
        stranger.sees(answer)
        assert credits.PERSON not in stranger.page.content()
        assert fits_the_screen(stranger)

    buyer.follow("公開する")
    buyer.save("公開する", "公開しました")
    stranger.follow("無効化")
    stranger.sees(credits.PERSON)
    assert ledger_faults() == []
