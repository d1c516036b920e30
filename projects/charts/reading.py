"""A chart item in the reader's language, for its picture, its text alternative and its table."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from django.utils.dateformat import format as format_date
from django.utils.translation import get_language
from django.utils.translation import gettext as _

from methodologies.catalogue import translated, translated_value
from methodologies.engine.description import Item
from methodologies.engine.numbers import readable
from methodologies.engine.text import JAPANESE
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
            rows.append(Row(_month_name(month) if month else translated(category), values, month))
        series = [translated(each["label"]) for each in item["series"]]
        unit = translated_value(item["unit"])
        return cls(item["chart"], translated(item["label"]), unit, series, rows, translated(item["note"]))

    @property
    def totals(self) -> list[Decimal]:
        """Of each series."""
        return [sum(values, Decimal(0)) for values in zip(*(row.values for row in self.rows), strict=True)]

    def amount(self, value: Decimal) -> str:
        return f"{shown(value)} {self.unit}".rstrip()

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


def shown(value: Decimal) -> str:
    return readable(value, 3)


def _month_name(month: date) -> str:
    return month_with_era(month) if get_language() == JAPANESE else format_date(month, "F Y")
