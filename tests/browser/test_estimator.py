"""From the front page to a figure, and on to a draft."""

from playwright.sync_api import expect

from tests.scenes import PASSWORD


def test_a_firewood_seller_sees_a_figure_on_the_third_screen_and_keeps_it(visit, operator):
    visitor = visit(width=375)
    page, screens = visitor.page, []
    page.on("framenavigated", lambda frame: screens.append(frame.url))

    page.goto("/")
    visitor.follow("薪やペレットで暖房する", exact=False)
    visitor.sees("新規プロジェクトの受付を終えています")
    expect(page.get_by_role("button", name="試算する")).to_have_count(0)
    page.get_by_role("radio", name="薪を販売している").check()
    form = page.get_by_role("form", name="薪を販売している")
    expect(form.get_by_label("ラック・箱の幅")).to_be_hidden()
    form.get_by_label("1年間に売る束の数").fill("3,000")
    form.get_by_label("束の直径").fill("22")
    form.get_by_label("薪の長さ").fill("40")
    form.get_by_label("主な樹種").select_option("ナラ")
    form.get_by_label("石油ストーブ").check()
    form.get_by_label("想定価格").fill("3000")
    visitor.press("試算する")

    # π × 0.11² × 0.4 × 0.6 × 3000 × 0.624 × 19.6 × 0.0679 × 0.63 ÷ 0.86
    expect(page.locator("#tonnes")).to_have_text("16.650 トン")
    expect(page.locator("#yen")).to_have_text("48,000 円／年")
    assert len(screens) == 3
    visitor.sees("原木と薪の運搬に使う燃料")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375

    page.get_by_label("1トンあたりの価格").fill("5,000")
    visitor.press("金額を出す")
    expect(page.locator("#yen")).to_have_text("80,000 円／年")

    visitor.press("試算を残してログインへ")
    page.get_by_label("ユーザー名").fill(operator.username)
    page.get_by_label("パスワード").fill(PASSWORD)
    visitor.press("ログイン")
    expect(page.locator("#tonnes")).to_have_text("16.650 トン")
    visitor.save("この試算から下書きを作る", "試算から下書きを作りました")
    page.goto(page.url + "plan/estimate/")
    visitor.sees("16.650")
