"""Charts as inline SVG, drawn with leather. Its theme is global, so nothing here changes it."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from itertools import accumulate
from typing import Any
from xml.etree.ElementTree import Element, tostring

import leather
from django.utils.dateformat import format as format_date
from django.utils.safestring import SafeString, mark_safe

from methodologies.engine.numbers import readable
from projects.charts.reading import Chart
from projects.charts.shapes import (
    FILLINGS,
    FONT_SIZE,
    LINE,
    RULE,
    Bar,
    Columns,
    Piece,
    Rows,
    add,
    box,
    text_width,
    wrapped,
)

# At its natural size on a telephone; wider screens and PDFs scale it.
_WIDTH, _COLUMNS_HEIGHT = 340, 200
_MARGIN = _WIDTH * leather.theme.margin
_INNER_WIDTH = _WIDTH - 2 * _MARGIN
_MONTH_STEPS = (1, 2, 3, 6, 12, 24, 60, 120, 600)
_ZERO = Decimal(0)


class _NoAxis(leather.Axis):  # type: ignore[misc]
    def estimate_label_margin(self, *_unused: object) -> int:
        return 0

    def to_svg(self, *_unused: object) -> Element:
        return Element("g")


class _MonthAxis(leather.Axis):  # type: ignore[misc]
    """As many months as fit, with the year below wherever it changes."""

    def __init__(self, months: Sequence[date]) -> None:
        super().__init__()
        self.months = months

    def estimate_label_margin(self, *_unused: object) -> int:
        return LINE

    def to_svg(self, width: float, height: float, scale: Any, _orient: str) -> Element:
        names = [format_date(month, "M") for month in self.months]
        needed = max(text_width(f"{name} ") for name in names) * len(names)
        step = next((each for each in _MONTH_STEPS if needed / each <= width), len(names))
        group, year, free_from = Element("g"), None, -width
        for month, name in list(zip(self.months, names, strict=True))[::step]:
            x = float(scale.project(month.isoformat(), 0, width))
            add(group, "line", x1=x, x2=x, y1=height, y2=height + 4, stroke=RULE)
            add(group, "text", name, x=x, y=height + LINE + 1, fill=RULE, text_anchor="middle")
            if month.year != year and x >= free_from:
                year, free_from = month.year, x + text_width("0000 ")
                add(group, "text", str(year), x=x, y=height + 2 * LINE, fill=RULE, text_anchor="middle")
        return group


def _stacked(values: Sequence[Decimal]) -> list[Piece]:
    ends = accumulate(values)
    return [
        Piece(end - value, end, filling)
        for value, end, filling in zip(values, ends, FILLINGS, strict=False)
        if value
    ]


def _stepped(values: Sequence[Decimal]) -> list[list[Piece]]:
    """The first and the last stand on zero; each between starts where the one before it ended."""
    *steps, result = values
    pieces = [
        Piece(end - value, end, "hatched" if value < 0 else "hollow")
        for value, end in zip(steps, accumulate(steps), strict=True)
    ]
    return [[each] if each.start != each.end else [] for each in (*pieces, Piece(_ZERO, result, "solid"))]


def _scale(bars: Sequence[Bar]) -> Any:
    reached = [_ZERO, *(at for bar in bars for piece in bar.pieces for at in (piece.start, piece.end))]
    return leather.Linear(min(reached), max(reached))


def _columns(chart: Chart) -> tuple[Any, float]:
    months = [row.month for row in chart.rows if row.month]
    bars = [Bar(_stacked(row.values)) for row in chart.rows]
    drawing = leather.Chart()
    drawing.set_x_scale(leather.Ordinal([month.isoformat() for month in months]))
    drawing.set_x_axis(_MonthAxis(months))
    drawing.set_y_scale(_scale(bars))
    drawing.add_y_axis(tick_formatter=lambda value, _index, _count: readable(value))
    drawing.add_series(leather.Series([(months[0].isoformat(), _ZERO)]), Columns(bars))
    return drawing, _COLUMNS_HEIGHT


def _rows(chart: Chart) -> tuple[Any, float]:
    if chart.form == "waterfall":
        pieces = _stepped([row.total for row in chart.rows])
    else:
        pieces = [_stacked(row.values) for row in chart.rows]
    bars = []
    for row, own in zip(chart.rows, pieces, strict=True):
        figure = chart.amount(row.total)
        *lines, last = wrapped(row.name, _INNER_WIDTH)
        # Only the last line shares its width with the figure.
        lines += wrapped(last, _INNER_WIDTH - text_width(f"{figure} "))
        bars.append(Bar(own, lines, figure))
    drawing = leather.Chart()
    drawing.set_x_scale(_scale(bars))
    drawing.set_x_axis(_NoAxis())
    drawing.set_y_axis(_NoAxis())
    drawing.add_series(leather.Series([(_ZERO, "")]), Rows(bars))
    return drawing, sum(bar.height for bar in bars) + 2 * _MARGIN


def _markup(root: Element) -> SafeString:
    """ElementTree escapes every text and attribute."""
    return mark_safe(tostring(root, encoding="unicode"))


def picture(chart: Chart) -> SafeString:
    drawing, height = _columns(chart) if chart.form == "months" else _rows(chart)
    # Rows need none of leather's margin.
    frame = (
        (0, 0, _WIDTH, height)
        if chart.form == "months"
        else (_MARGIN - 1, _MARGIN - 3, _INNER_WIDTH + 2, height - 2 * _MARGIN)
    )
    attributes = {"viewBox": " ".join(f"{each:g}" for each in frame), "role": "img"}
    root = Element("svg", {**attributes, "aria-label": chart.alternative})
    root.append(drawing.to_svg_group(_WIDTH, height))
    for text in root.iter("text"):
        text.attrib |= {"font-family": "Document Sans", "font-size": str(FONT_SIZE)}
        if text.get("fill") == leather.theme.label_color:  # too pale to read
            text.set("fill", RULE)
    for background in root.findall("g/rect"):
        background.set("fill", "none")
    return _markup(root)


def legend(chart: Chart) -> list[tuple[str, SafeString]]:
    """Each series that is drawn, with a sample of its filling. It is set as text, which wraps."""
    samples = []
    for name, total, filling in zip(chart.series, chart.totals, FILLINGS, strict=False):
        if not total:
            continue
        root = Element("svg", {"viewBox": "0 0 14 14", "width": "14", "height": "14", "aria-hidden": "true"})
        box(root, 1, 1, 12, 12, filling)
        samples.append((name, _markup(root)))
    return samples if len(chart.series) > 1 else []
