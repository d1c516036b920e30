"""A chart as an item of a document: numbers and words only. docs/stored-data.md describes the form."""

from collections.abc import Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Literal

from methodologies.engine.description import Item
from methodologies.engine.numbers import plain, round_half_up
from methodologies.engine.records import Raw
from methodologies.engine.text import Label

Form = Literal["bars", "waterfall", "months"]
TONNES = "tCO2"
_PLACES = 6
_TONNE_PLACES = 3  # as the figures beside the chart, and rounded only once


def chart_item(
    form: Form,
    label: Label,
    unit: Label,
    categories: Sequence[Label],
    series: Mapping[str, Sequence[Decimal | int]],
    note: Label = "",
) -> Item:
    places = _TONNE_PLACES if unit == TONNES else _PLACES
    return {
        "label": str(label),
        "chart": form,
        "unit": str(unit),
        "categories": [str(each) for each in categories],
        "series": [
            {"label": name, "values": [plain(round_half_up(Decimal(each), places)) for each in values]}
            for name, values in series.items()
        ],
        "note": str(note),
    }


def charts_in(items: Sequence[Item]) -> Iterator[Item]:
    """Also of a list of chapters."""
    for item in items:
        if "chart" in item:
            yield item
        yield from charts_in(item.get("items", ()))


def frozen_charts(content: Raw) -> dict[str, list[Item]]:
    """A submission's own charts, with the monthly ones apart."""
    charts = list(charts_in(content["chapters"]))
    return {
        "charts": [each for each in charts if each["chart"] != "months"],
        "monthly": [each for each in charts if each["chart"] == "months"],
    }
