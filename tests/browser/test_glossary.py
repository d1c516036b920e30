"""Terms explained where a page uses them."""

from playwright.sync_api import expect

FOREST = "/estimator/forests/yamaguchi-forest/"
WEEDING = "まわりの草や低い木を刈ることです"


def test_a_term_opens_by_touch_without_choosing_its_option(admin, visit):
    page = visit(width=375, has_touch=True).page
    page.goto(FOREST)
    marks, note = page.locator("dfn.term"), page.get_by_role("note")
    expect(marks.filter(has_text="間伐")).to_have_count(1)
    expect(note).to_have_count(0)

    marks.filter(has_text="下刈").tap()
    expect(note).to_contain_text(WEEDING)
    expect(page.get_by_role("radio", name="下刈")).not_to_be_checked()
    box = note.bounding_box()
    assert 0 <= box["x"] <= 375 - box["width"]
    note.get_by_role("button").tap()
    expect(note).to_have_count(0)

    marks.filter(has_text="林齢").tap()
    expect(note).to_contain_text("苗を植えた年")
    expect(page.get_by_role("textbox", name="木の年齢（林齢）", exact=True)).not_to_be_focused()


def test_the_terms_are_one_tab_stop_and_the_arrows_move_between_them(admin, visit):
    page = visit().page
    page.goto(FOREST)
    marks, stop, note = page.locator("dfn.term"), page.locator("dfn[tabindex='0']"), page.get_by_role("note")
    expect(stop).to_have_count(1)

    stop.press("Enter")
    expect(note).to_be_focused()
    page.keyboard.press("ArrowRight")
    expect(note.locator("dfn")).to_have_text(marks.nth(1).inner_text())
    page.keyboard.press("Escape")
    expect(note).to_have_count(0)
    expect(marks.nth(1)).to_be_focused()
    expect(stop).to_be_focused()


def test_without_scripts_the_terms_are_listed_under_the_page(admin, visit):
    page = visit(java_script_enabled=False).page
    page.goto(FOREST)
    page.get_by_text("このページの用語", exact=True).press("Enter")
    expect(page.get_by_text(WEEDING)).to_be_visible()
