"""Electricity: the grid factor in force on a day, and the emissions of using power."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from methodologies.engine.dates import Span, fiscal_year
from methodologies.engine.defaults import DefaultTable, Row
from methodologies.engine.fields import Choice, Measure, Number, Text
from methodologies.engine.inputs import ELECTRICITY_FACTOR_UNITS, Settings, SpanEntry
from methodologies.engine.records import Raw, when
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Term, Value, given, step, total
from methodologies.rules.shared.stages import STAGES, stage_field

GJ_PER_MWH = Decimal("3.6")


class GridFactorRow(Row):
    identity = ("series", "fiscal_year")

    series = Text(_("系列"))
    fiscal_year = Text(_("年度"))
    kgco2_per_kwh = Number(_("排出係数（kgCO2/kWh）"))
    read_from = Text(_("値を読んだ資料"))


# A list for people to pick from. No calculation reads it.
GRID_FACTORS = DefaultTable("grid_factors", _("系統電力の排出係数（参考）"), GridFactorRow)


def grid_spans(run: Run[Settings]) -> list[Span]:
    """The parts of the period that each have one grid factor."""
    return list(run.period.fiscal_years()) if isinstance(run.settings.grid_factor, dict) else [run.period]


def grid_factor(run: Run[Settings], day: date, symbol: str = "CEF_電力") -> Term:
    """In tCO2/MWh. Ask only when it is needed: its absence refuses the run."""
    factor, label = run.settings.grid_factor, str(_("系統電力のCO2排出係数"))
    place, missing = run.settings.at("grid_factor"), str(_("系統電力の排出係数を入力してください。"))
    if isinstance(factor, dict):
        year = fiscal_year(day)
        factor, symbol = factor.get(year), f"{symbol},{year}"
        label = _("%(label)s（%(year)d年度）") % {"label": label, "year": year}
        missing = _("%(year)d年度の系統電力の排出係数を入力してください。") % {"year": year}
    if factor is None:
        run.refuse("missing", place, missing)
    return given(symbol, label, factor or 0, "tCO2/MWh", source=run.settings.grid_factor_source or "")


def _method(raw: Raw) -> str:
    by_rating = raw.get("amount") is None and (raw.get("power") is not None or raw.get("hours") is not None)
    return "rated" if by_rating else "metered"


class ElectricityUse(SpanEntry):
    """A methodology narrows `stage` to its own stages."""

    kind = "electricity_use"
    label = _("電力の使用")

    stage = stage_field(*STAGES)
    method = Choice(
        _("把握の方法"),
        {"metered": _("検針票や電力量計の値"), "rated": _("最大消費電力 × 稼働時間")},
        infer=_method,
    )
    amount = Measure(
        _("使用量"),
        "kWh",
        "MWh",
        when=when("method", "metered"),
        synonyms=("電力量", "電力使用量"),
        example="350 kWh",
    )
    power = Measure(
        _("最大消費電力"),
        "kW",
        "MW",
        when=when("method", "rated"),
        hint=_("装置の仕様に表示された値です。"),
        example="3.7 kW",
    )
    hours = Measure(_("稼働時間"), "h", when=when("method", "rated"), example="120 h")
    emission_factor = Measure(
        _("この電力の排出係数"),
        *ELECTRICITY_FACTOR_UNITS,
        advanced=True,
        hint=_("自家発電など、系統電力でないときだけ入力します。"),
        example="0.8 kgCO2/kWh",
    ).optional()


def electricity_amount(run: Run[Any], entries: Sequence[ElectricityUse], within: Span | None = None) -> Value:
    """The MWh of the entries that fall in the period (or in a part of it)."""
    span = within or run.period
    parts: list[Value] = []
    for power, alike in grouped(
        (entry for entry in entries if entry.span.overlap(span)), lambda entry: entry.power
    ):
        if power is None:
            metered = run.summed(
                "EC", _("電力消費量"), alike, lambda entry: entry.amount.to("MWh"), "MWh", within=span
            )
            parts.append(metered)
        else:
            hours = run.summed(
                "OH", _("稼働時間"), alike, lambda entry: entry.hours.to("h"), "h", within=span
            )
            parts.append(given("P_max", _("最大消費電力"), power, "MW") * hours)
    return total(parts)


def electricity_emissions(
    run: Run[Any], entries: Iterable[ElectricityUse], subscript: str, label: Label, *, clause: Label
) -> Term:
    """PE = Σ EC × CEF over the sources of power."""
    products = []
    for own_factor, alike in grouped(entries, lambda entry: entry.emission_factor):
        if own_factor:
            factor = given("CEF_自", _("系統電力でない電力のCO2排出係数"), own_factor, "tCO2/MWh")
            products.append(electricity_amount(run, alike) * factor)
            continue
        for span in grid_spans(run):
            if any(entry.span.overlap(span) for entry in alike):
                products.append(electricity_amount(run, alike, span) * grid_factor(run, span.first))
    return step(f"PE_{subscript}", label, total(products), "tCO2", clause=clause)
