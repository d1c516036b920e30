"""Where on a rendered page each term is first used, and where a button for it may stand.

A place is always between two tags or at the end of a paragraph, so text, labels and escaping stay as they are.
"""

import re
from collections import defaultdict
from dataclasses import dataclass, field
from html.parser import HTMLParser
from itertools import accumulate
from typing import Literal

from jverweb.glossary.terms import Finder, Term

Side = Literal["before", "inside", "after"]

_VOID = {"area", "br", "col", "hr", "img", "input", "link", "meta", "source", "wbr"}
_WITHIN_A_WORD = {"sub", "sup"}
_UNREAD_TAGS = {"nav", "button", "select", "textarea", "datalist", "summary", "svg", "code", "pre", "var"}
_UNREAD_CLASSES = {
    "alert",
    "btn",
    "project-head",
    "formula",
    "invalid-feedback",
    "visually-hidden",
    "no-terms",
}
_HEADINGS = {"h1", "h2", "h3", "h4", "legend"}
_PARAGRAPH_NEXT = re.compile(r"\s*<p[ >]")
# Fields that a choice hides have their own buttons, but a long form must not repeat them endlessly.
_MOST_REPEATS = 3


@dataclass(frozen=True)
class Place:
    offset: int
    terms: list[Term]
    in_paragraph: bool


@dataclass
class _Element:
    tag: str
    start: int
    # The conditions and folds that can hide it.
    hiders: frozenset[object] = frozenset()
    is_unread: bool = False
    # Nothing may be put inside it: a table, a field, a link.
    is_closed: bool = False
    side: Side | None = None
    # The text of the nearest element that takes buttons.
    text: list[str] = field(default_factory=list)


def _role(tag: str, classes: list[str], element_id: str) -> tuple[Side | None, bool]:
    """Where the element takes its buttons, if anywhere, and whether it speaks for all that it holds."""
    if element_id.startswith("div_id_"):  # a form field, as crispy-forms wraps it
        return "inside", True
    if tag == "table" or "scroll" in classes or "compact" in classes:
        return "before", True
    if tag == "dl" or tag in _HEADINGS or "heading" in classes:
        return "after", True
    if tag in ("ul", "ol"):
        return "after", False
    if tag in ("p", "figcaption", "fieldset"):
        return "inside", False
    return None, tag in ("a", "label")


class _Page(HTMLParser):
    def __init__(self, html: str, finder: Finder) -> None:
        super().__init__()
        self.html, self.finder = html, finder
        self.line_starts = [0, *accumulate(len(line) + 1 for line in html.split("\n"))]
        self.open = [_Element("", 0)]
        self.explained: defaultdict[str, list[frozenset[object]]] = defaultdict(list)
        self.heading_text: list[str] = []
        self.places: list[Place] = []

    def _here(self) -> int:
        line, column = self.getpos()
        return self.line_starts[line - 1] + column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        parent = self.open[-1]
        if tag not in _WITHIN_A_WORD:
            parent.text.append("\n")
        if tag in _VOID:
            return
        attributes = dict(attrs)
        classes = (attributes.get("class") or "").split()
        element = _Element(tag, self._here(), parent.hiders, is_closed=True, text=parent.text)
        element.is_unread = (
            parent.is_unread
            or tag in _UNREAD_TAGS
            or "hidden" in attributes
            or not _UNREAD_CLASSES.isdisjoint(classes)
        )
        if tag == "details" or "data-when" in attributes:
            element.hiders |= {attributes.get("data-when", element.start)}
        if not parent.is_closed and not element.is_unread:
            element.side, element.is_closed = _role(tag, classes, attributes.get("id") or "")
        if element.side:
            element.text, self.heading_text = self.heading_text, []
        self.open.append(element)

    def handle_data(self, data: str) -> None:
        if not self.open[-1].is_unread:
            self.open[-1].text.append(data)

    def handle_endtag(self, tag: str) -> None:
        if any(element.tag == tag for element in self.open):
            while (element := self.open.pop()).tag != tag:
                pass  # an element that was left open ends with its parent
            if element.side:
                self._close(element)

    def _close(self, element: _Element) -> None:
        end = self._here()
        after = self.html.index(">", end) + 1
        is_heading = element.side == "after" and element.is_closed and element.tag != "dl"
        if is_heading and _PARAGRAPH_NEXT.match(self.html, after):
            self.heading_text = element.text  # nothing comes between a heading and its introduction
            return
        found = self.finder.terms_in("".join(element.text))
        terms = [term for term in found if self._is_due(term, element.hiders)]
        for term in terms:
            self.explained[term.anchor].append(element.hiders)
        if terms:
            offset = {"before": element.start, "inside": end, "after": after}[element.side or "inside"]
            self.places.append(Place(offset, terms, element.tag in ("p", "figcaption")))

    def _is_due(self, term: Term, hiders: frozenset[object]) -> bool:
        """Not if an earlier button is in sight whenever this place is."""
        earlier = self.explained[term.anchor]
        return len(earlier) < _MOST_REPEATS and not any(each <= hiders for each in earlier)


def places_in(html: str, finder: Finder) -> list[Place]:
    page = _Page(html, finder)
    page.feed(html)
    places: list[Place] = []
    for place in sorted(page.places, key=lambda place: place.offset):
        if places and not html[places[-1].offset : place.offset].strip():
            places[-1].terms.extend(place.terms)  # one row of buttons, not two
        else:
            places.append(place)
    return places
