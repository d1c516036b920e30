"""What is checked on every kind of page: axe's WCAG 2.2 AA rules, and some things that axe does not see."""

import re

from axe_playwright_python.base import AXE_SCRIPT

PHONE, NARROWEST, DESKTOP = 375, 320, 1280
# Summed up in the browser, because fetching axe's whole answer takes longer than running it.
_VIOLATIONS = """async () => {
  const runOnly = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await axe.run({ runOnly, resultTypes: ["violations"] });
  return violations.map(({ id, nodes: [first] }) => `${id}: ${first.html.slice(0, 160)} ${first.failureSummary}`);
}"""
_MARKUP_FAULTS = """() => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const ids = all("[id]").map((each) => each.id);
  const described = all("[aria-describedby]").flatMap((each) => each.getAttribute("aria-describedby").split(" "));
  return [
    ...(all("h1").length === 1 ? [] : ["not exactly one h1"]),
    ...(/^\\|/.test(document.title) ? ["no title of its own"] : []),
    ...ids.filter((id, place) => ids.indexOf(id) !== place).map((id) => `the id ${id} is repeated`),
    ...all(".invalid-feedback").filter((each) => each.checkVisibility() && !described.includes(each.id))
      .map((each) => `no input is described by the error ${each.innerText}`),
  ];
}"""
_NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"


def shape_of(html):
    """Two pages of one shape are made of the same kinds of element, and differ only in words and lengths."""
    body = html.partition("<main")[2]
    return frozenset(re.findall(r"<(\w+)", body) + re.findall(r' (?:class|type|role)="([^"]*)"', body))


class Inspector:
    """Collects the faults of many pages, so that one run names them all."""

    def __init__(self):
        self.faults = []
        self.titles = {}

    def inspect(self, page, name, desktop=False):
        """The page as it stands, on a phone and perhaps on a desktop."""
        self.titles[name] = page.title()
        found = page.evaluate(_MARKUP_FAULTS)
        page.evaluate(AXE_SCRIPT)
        for width in (NARROWEST, *[DESKTOP] * desktop, PHONE):
            page.set_viewport_size({"width": width, "height": 900})
            page.evaluate(_NEXT_FRAME)
            if (needed := page.evaluate("document.documentElement.scrollWidth")) > width:
                found.append(f"{needed} px wide at {width} px")
            if width != NARROWEST:
                found += [f"at {width} px, {violation}" for violation in page.evaluate(_VIOLATIONS)]
        self.faults += [f"{name}: {fault}" for fault in found]
