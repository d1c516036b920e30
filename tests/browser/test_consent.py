"""A customer on a phone, and the operator who confirms."""

import pytest

from tests.projects.consent_scenes import spans

pytestmark = pytest.mark.browser


def fits(visitor):
    return visitor.page.evaluate("document.documentElement.scrollWidth <= window.innerWidth")


def test_a_customer_consents_is_confirmed_and_withdraws(visit, project):
    desk = visit("operator")
    desk.page.goto(project.get_absolute_url())
    desk.follow("参加者")
    desk.follow("スマートフォンで同意を集める")
    desk.save("受付を開始", "受付を開始しました")
    assert desk.download("QR コードの画像を保存").startswith(b"\x89PNG")

    phone, referrers = visit(width=375), []
    phone.page.on("request", lambda request: referrers.append(request.headers.get("referer", "")))
    phone.page.goto(desk.page.locator(".address").inner_text())
    phone.page.get_by_label("お名前").fill("架空 花子")
    phone.page.get_by_label("ご住所").fill("見本市内緒町4-5")
    phone.page.get_by_label("代替燃料").select_option("灯油")
    phone.page.get_by_label("ストーブ", exact=True).check()
    phone.page.get_by_label("この取り組みに参加します").check()
    phone.page.get_by_label("すべてストーブの燃料として使います").check()
    phone.press("同意して送信する")
    phone.sees("この項目への同意が必要です")
    assert fits(phone)
    phone.page.get_by_label("ほかの制度に申請しません").check()
    phone.save("同意して送信する", "確認を待っています")
    assert fits(phone)
    assert not project.participants.exists()

    desk.follow("届いた同意を確認")
    desk.follow("架空 花子")
    desk.save("確認して記録する", "同意あり")

    phone.page.reload()
    phone.sees("同意は有効です")
    phone.follow("同意を撤回する")
    assert fits(phone)
    phone.save("撤回する", "撤回されています")
    assert not any("/consent/" in referrer for referrer in referrers)

    desk.page.reload()
    desk.sees("撤回済み")
    ((given, withdrawn),) = spans(project.participants.get())
    assert given <= withdrawn
