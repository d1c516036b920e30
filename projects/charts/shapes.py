"""The marks that leather lacks: floating and stacked bars, told apart by their filling as well as by colour.

All looks are SVG attributes: the content security policy forbids inline styles, and PDFs draw the same markup.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any
from xml.etree.ElementTree import Element, SubElement

import leather

FONT_SIZE, LINE = 12, 15
INK, RULE = "#1f2a25", "#56625b"
_GREEN, _BROWN = "#1f6b4a", "#8a5a24"
# A filling's inside and outline, in the order of the series.
FILLINGS = {"solid": (_GREEN, _GREEN), "hatched": ("#fff", _BROWN), "hollow": ("#fff", RULE)}
_HATCH, _BAR, _GAP = 5, 16, 10


@dataclass(frozen=True)
class Piece:
    start: Decimal
    end: Decimal
    filling: str


@dataclass(frozen=True)
class Bar:
    pieces: Sequence[Piece]
    lines: Sequence[str] = ()  # its name, above it
    figure: str = ""

    @property
    def height(self) -> int:
        return len(self.lines) * LINE + _BAR + _GAP


def add(parent: Element, tag: str, text: str = "", **attributes: object) -> Element:
    written = {
        name.strip("_").replace("_", "-"): f"{value:.1f}" if isinstance(value, float) else str(value)
        for name, value in attributes.items()
    }
    element = SubElement(parent, tag, written)
    element.text = text
    return element


def text_width(text: str) -> float:
    """On the generous side, since the reader's font is unknown."""
    return sum(1 if unicodedata.east_asian_width(each) in "WFA" else 0.6 for each in text) * FONT_SIZE


def wrapped(text: str, width: float) -> Iterator[str]:
    """At spaces where there are any, and never inside a number."""
    line = ""
    for piece in re.findall(r"[0-9][0-9,.]*|.", text):
        if line and text_width(line + piece) > width:
            head, _space, line = line.rpartition(" ") if " " in line else (line, "", "")
            yield head
        line = (line + piece).lstrip()
    yield line


def box(parent: Element, x: float, y: float, width: float, height: float, filling: str) -> None:
    inside, outline = FILLINGS[filling]
    group = add(parent, "g", class_=filling, stroke=outline)
    add(group, "rect", x=x, y=y, width=width, height=height, fill=inside)
    if filling == "hatched":
        # Lines, because a pattern needs an id, which the charts of one page would share.
        strokes = (
            f"M{x + max(0, reach - height):.1f} {y + min(reach, height):.1f}"
            f"L{x + min(reach, width):.1f} {y + max(0, reach - width):.1f}"
            for reach in range(_HATCH, int(width + height), _HATCH)
        )
        if path := "".join(strokes):
            add(group, "path", d=path, fill="none")


class _Bars(leather.Shape):  # type: ignore[misc]
    def __init__(self, bars: Sequence[Bar]) -> None:
        self.bars = bars

    def validate_series(self, series: object) -> None:
        """The series only tells leather the kinds of its axes."""


class Columns(_Bars):
    def to_svg(self, width: float, height: float, x_scale: Any, y_scale: Any, *_unused: object) -> Element:
        group = Element("g")
        for key, bar in zip(x_scale.ticks(), self.bars, strict=True):
            left, right = map(float, x_scale.project_interval(key, 0, width))
            thickness = min((right - left) * 0.8, 40.0)
            for piece in bar.pieces:
                top, bottom = sorted(float(y_scale.project(at, height, 0)) for at in (piece.start, piece.end))
                box(group, (left + right - thickness) / 2, top, thickness, bottom - top, piece.filling)
        return group


class Rows(_Bars):
    """Each name has the whole width above its bar, so that long ones fit a telephone."""

    def to_svg(self, width: float, height: float, x_scale: Any, *_unused: object) -> Element:
        group, y = Element("g"), 0.0
        zero = float(x_scale.project(0, 0, width))
        for bar in self.bars:
            for line in bar.lines:
                y += LINE
                add(group, "text", line, x=0, y=y - 4, fill=INK)
            add(group, "text", bar.figure, x=float(width), y=y - 4, fill=INK, text_anchor="end")
            for piece in bar.pieces:
                left, right = sorted(float(x_scale.project(at, 0, width)) for at in (piece.start, piece.end))
                box(group, left, y, max(right - left, 0.5), _BAR, piece.filling)
            add(group, "line", x1=zero, x2=zero, y1=y - 1, y2=y + _BAR + 2, stroke=RULE)
            y += _BAR + _GAP
        return group
