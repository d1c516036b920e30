"""A chart item in the reader's language, for its picture, its text alternative and its table."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.dateformat import format as format_date
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from methodologies.catalogue import translated, translated_value
from methodologies.engine.description import Item
from methodologies.engine.numbers import readable, tonnes
from methodologies.engine.text import JAPANESE
from methodologies.english_style import in_english_style
from projects.charts.items import TONNES
from projects.pdf.japanese_dates import month_with_era


@dataclass(frozen=True)
class Row:
    name: str
    values: list[Decimal]  # one for each series
    month: date | None = None

    @property
    def total(self) -> Decimal:
        return sum(self.values, Decimal(0))


@dataclass(frozen=True)
class Chart:
    form: str
    title: str
    unit: str
    series: list[str]
    rows: list[Row]
    note: str

    @classmethod
    def of(cls, item: Item) -> "Chart":
        rows = []
        for index, category in enumerate(item["categories"]):
            values = [Decimal(each["values"][index]) for each in item["series"]]
            month = date.fromisoformat(f"{category}-01") if item["chart"] == "months" else None
            rows.append(Row(_month_name(month) if month else _row_name(category), values, month))
        series = [translated(each["label"]) for each in item["series"]]
        unit = translated_value(item["unit"])
        return cls(item["chart"], translated(item["label"]), unit, series, rows, translated(item["note"]))

    @property
    def totals(self) -> list[Decimal]:
        """Of each series."""
        return [sum(values, Decimal(0)) for values in zip(*(row.values for row in self.rows), strict=True)]

    def figure(self, value: Decimal) -> str:
        """Tonnes as the figures beside the chart have them. Credits, which come in several series, are whole."""
        return tonnes(value) if self.unit == TONNES and len(self.series) == 1 else readable(value, 3)

    def amount(self, value: Decimal) -> str:
        return f"{self.figure(value)} {self.unit}".rstrip()

    @property
    def table(self) -> list[tuple[str, list[str]]]:
        """Months end with their total."""
        rows = [*self.rows, Row(_("合計"), self.totals)] if self.form == "months" else self.rows
        return [(row.name, [self.figure(value) for value in row.values]) for row in rows]

    @property
    def alternative(self) -> str:
        if self.form != "months":
            bars = "; ".join(f"{row.name} {self.amount(row.total)}" for row in self.rows)
            return _("グラフ「%(title)s」: %(bars)s") % {"title": self.title, "bars": bars}
        peak = max(self.rows, key=lambda row: row.total)
        return _("グラフ「%(title)s」: 合計は %(total)s、最も多い月は%(month)sの %(most)s です。") % {
            "title": self.title,
            "total": self.amount(sum(self.totals, Decimal(0))),
            "month": peak.name,
            "most": self.amount(peak.total),
        }


def _row_name(category: str) -> str:
    """Finished here, since the picture wraps it."""
    return category if get_language() == JAPANESE else in_english_style(translated(category))


def _month_name(month: date) -> str:
    return month_with_era(month) if get_language() == JAPANESE else format_date(month, "F Y")
