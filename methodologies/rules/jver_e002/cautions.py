"""Warnings about the project as a whole. None of them changes the result."""

from dataclasses import replace

from methodologies.engine.gaps import warn_of_gaps
from methodologies.engine.run import Run
from methodologies.engine.text import _
from methodologies.engine.trace import Term
from methodologies.rules.jver_e002.monitoring import HEAT_OUTPUT
from methodologies.rules.jver_e002.settings import (
    CAPACITY_METHOD_BELOW_TONNES,
    E003_UP_TO_KW,
    Boiler,
    PelletSettings,
)


def warn(run: Run[PelletSettings], result: Term) -> None:
    settings = run.settings
    if isinstance(settings.grid_factor, dict):
        message = _(
            "系統電力の排出係数が年度ごとに入力されています。この方法論では、検証の時点で最新の値を使います。"
        )
        run.warn("grid_factor_by_year", message, settings.at("grid_factor"))
    for name, boiler in settings.boilers.items():
        _warn_of_boiler(run, name, boiler)
    metered = [name for name, boiler in settings.boilers.items() if boiler.method == "heat"]
    if len(metered) > 1:
        for name in metered:
            _warn_of_meter_gaps(run, name)
    # A short period is not scaled up: one winter says little about the year.
    yearly = result.amount * 366 / max(run.period.days, 366)
    by_capacity = any(boiler.is_capped_by_capacity for boiler in settings.boilers.values())
    if by_capacity and yearly >= CAPACITY_METHOD_BELOW_TONNES:
        message = _(
            "削減量が年500 tCO2以上になりました。余剰熱量の方法3の前提となる見込みを見直してください。"
        )
        run.warn("expected_reduction_exceeded", message, settings.at("expected_reduction"))


def _warn_of_boiler(run: Run[PelletSettings], name: str, boiler: Boiler) -> None:
    words = {"boiler": name}
    if boiler.new and boiler.replaced_rule != "lowest":
        message = _(
            "%(boiler)sは新設です。ペレットでなければその化石燃料を使っていたといえる根拠を、計画書で示してください。示せないときは、排出係数が最も低い燃料で代表します。"
        )
        run.warn("baseline_fuel_evidence", message % words, boiler.at("replaced"))
    if boiler.rated_output and boiler.rated_output.to("kW") <= E003_UP_TO_KW:
        message = _(
            "%(boiler)sの出力は13.953 kW 以下です。ペレットストーブであれば、方法論 E003 も使えます。"
        )
        run.warn("e003_available", message % words, boiler.at("rated_output"))


def _warn_of_meter_gaps(run: Run[PelletSettings], name: str) -> None:
    """One boiler's readings must not hide another's missing months."""
    label = f"{HEAT_OUTPUT.label}（{name}）"
    warn_of_gaps(run, [replace(HEAT_OUTPUT, label=label, covers=lambda entry: entry.boiler == name)])
