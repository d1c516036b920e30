"""What JAM0002 and JAM0003 credit: the grid power that a plant's net generation displaces (clause 4)."""

from methodologies.engine.dates import Span
from methodologies.engine.fields import Measure
from methodologies.engine.inputs import Settings, SpanEntry
from methodologies.engine.run import Run
from methodologies.engine.text import _
from methodologies.engine.trace import Term, Value, step, total
from methodologies.rules.shared.electricity import ElectricityUse, electricity_amount, grid_factor, grid_spans
from methodologies.rules.shared.field_variants import variant


class GenerationSettings(Settings):
    grid_factor = variant(
        Settings.grid_factor,
        required=True,
        hint=_(
            "発電した電気が置き換える系統電力の係数です。方法論は値を定めていないため、デフォルト値はありません。"
        ),
    )


class Generation(SpanEntry):
    kind = "generation"
    label = _("発電")
    hint = _("発電設備の電力量計で測った発電量です。")

    amount = Measure(
        _("発電量"),
        "MWh",
        "kWh",
        hint=_("補機の消費を引く前の値です。補機の分は「電力の使用」に記録します。"),
        example="45 MWh",
        synonyms=("発電電力量", "電力量"),
    )


def displaced_grid_emissions(run: Run[GenerationSettings]) -> Term:
    """(EG − EC_補) × CEF, for each part of the period that has its own grid factor."""
    parts = [
        _net_generation(run, span) * grid_factor(run, span.first, "CEF_系統電力")
        for span in grid_spans(run)
        if run.entries(Generation, span) or _auxiliary_uses(run, span)
    ]
    return step("BE_y", _("ベースライン排出量"), total(parts), "tCO2", clause="4.")


def _auxiliary_uses(run: Run[GenerationSettings], span: Span) -> list[ElectricityUse]:
    return [entry for entry in run.entries(ElectricityUse, span) if entry.stage == "auxiliary"]


def _net_generation(run: Run[GenerationSettings], span: Span) -> Value:
    words = {"span": span}
    generated = run.summed(
        "EG_y",
        _("発電量（%(span)s）") % words,
        run.entries(Generation, span),
        lambda entry: entry.amount.to("MWh"),
        "MWh",
        within=span,
    )
    used = electricity_amount(run, _auxiliary_uses(run, span), span)
    return generated - step("EC_補,y", _("補機の電力消費量（%(span)s）") % words, used, "MWh", clause="4.")
