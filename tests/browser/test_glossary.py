from playwright.sync_api import expect


def test_a_term_opens_by_touch_and_by_keyboard_without_scripts(admin, visit):
    page = visit(width=375, java_script_enabled=False, has_touch=True).page
    page.goto("/estimator/forests/yamaguchi-forest/")
    button, note = page.get_by_role("button", name="用語の説明: 下刈"), page.get_by_role("note")
    expect(note).to_have_count(0)

    button.tap()
    expect(note).to_contain_text("まわりの草や低い木を刈ることです")
    box = note.bounding_box()
    assert 0 <= box["x"] <= 375 - box["width"]
    note.get_by_role("button").tap()
    expect(note).to_have_count(0)

    button.press("Enter")
    expect(note).to_be_focused()
    page.keyboard.press("Escape")
    expect(note).to_have_count(0)
    expect(button).to_be_focused()
