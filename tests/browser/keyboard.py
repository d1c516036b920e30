"""A person without a mouse: Tab, Enter, Space, the arrows and typing."""

from playwright.sync_api import expect

from tests.browser.visitor import Visitor

# Only looks: the key that leads towards the target, and what is wrong with the focus where it is now.
_BEARING = """(target) => {
  const here = document.activeElement;
  const arrived = here === target || (target.type === "radio" && here.name === target.name);
  const isAhead = here.compareDocumentPosition(target) & Node.DOCUMENT_POSITION_FOLLOWING;
  const key = arrived ? null : isAhead ? "Tab" : "Shift+Tab";
  if (here.tabIndex < 0) return { key };
  const isInSight = [...here.getClientRects()].some(({ x, y, width, height }) =>
    here.contains(document.elementFromPoint(x + width / 2, Math.max(y, 0) + Math.min(height / 2, 20))));
  const isMarked = parseFloat(getComputedStyle(here).outlineWidth) >= 2 && getComputedStyle(here).outlineStyle !== "none";
  return { key, unseen: isInSight && isMarked ? null : here.outerHTML.slice(0, 200) };
}"""
_MOST_STOPS = 300


class KeyboardVisitor(Visitor):
    """At every stop on the way, the focus must be outlined and in sight."""

    def __init__(self, page):
        super().__init__(page)
        self.keys = page.keyboard
        page.add_init_script("addEventListener('pointerdown', () => { throw Error('A mouse was used.') })")

    def reach(self, element):
        expect(element).to_be_visible()
        target = element.element_handle()
        for _stop in range(_MOST_STOPS):
            bearing = target.evaluate(_BEARING)
            assert not bearing.get("unseen"), f"The focus cannot be seen at {self.page.url}"
            if not bearing["key"]:
                return
            self.keys.press(bearing["key"])
        raise AssertionError(f"The keyboard does not reach {element}")

    def activate(self, element):
        self.reach(element)
        self.keys.press("Enter")

    def write(self, element, text):
        self.reach(element)
        self.keys.press("ControlOrMeta+A")
        # As an input method commits it, which is how Japanese is typed.
        self.keys.insert_text(text) if text else self.keys.press("Delete")

    def tick(self, element, on=True):
        self.reach(element)
        if element.get_attribute("type") == "radio":
            for _option in range(_MOST_STOPS):
                if element.evaluate("(radio) => radio === document.activeElement"):
                    break
                self.keys.press("ArrowDown")
        if element.is_checked() != on:
            self.keys.press("Space")
        expect(element).to_be_checked(checked=on)

    def choose(self, element, value):
        self.reach(element)
        steps = element.evaluate(
            "(list, value) => [...list].findIndex((each) => each.value === value) - list.selectedIndex", value
        )
        for _step in range(abs(steps)):
            self.keys.press("ArrowDown" if steps > 0 else "ArrowUp")
        expect(element).to_have_value(value)

    def attach(self, element, file):
        """The dialogue that opens is the operating system's."""
        with self.page.expect_file_chooser() as dialogue:
            self.reach(element)
            self.keys.press("Space")
        dialogue.value.set_files(file)
