"""Biomass burnt, by weight, and the heat in it."""

from collections.abc import Sequence

from methodologies.engine.dates import Span
from methodologies.engine.fields import Measure
from methodologies.engine.inputs import Settings, SpanEntry
from methodologies.engine.run import Run
from methodologies.engine.text import _
from methodologies.engine.trace import Term, Value, given
from methodologies.rules.shared.products import Heading, SumOfProducts

BIOMASS_WEIGHT = _("バイオマスの使用量")
_HEAT_VALUE = _("バイオマスの単位発熱量")


class BiomassUse(SpanEntry):
    kind = "biomass_use"
    label = _("バイオマスの使用")

    amount = Measure(
        _("使用量"),
        "t",
        "kg",
        hint=_("水分を含んだまま量った重さです。"),
        example="12.5 t",
        synonyms=("重量", "燃料使用量", "消費量", "投入量"),
    )


class BiomassWithHeatValue(BiomassUse):
    heat_value = Measure(
        _("単位発熱量"),
        "GJ/t",
        "MJ/kg",
        positive=True,
        hint=_("水分を含んだままの重さあたりの値です。空欄なら、設定した単位発熱量を使います。"),
        example="17.5 GJ/t",
        synonyms=("発熱量",),
    ).optional()


class BiomassSettings(Settings):
    heat_value = Measure(
        _HEAT_VALUE,
        "GJ/t",
        "MJ/kg",
        positive=True,
        hint=_("絶乾ではなく、水分を含んだままの重さあたりの値です。記録ごとに入力するなら空欄にできます。"),
        example="17.5 GJ/t",
    ).optional()


def biomass_heat(
    run: Run[BiomassSettings],
    entries: Sequence[BiomassWithHeatValue],
    weight_symbol: str,
    heat_value_symbol: str,
    within: Span | None = None,
) -> Value:
    """Σ weight × heat value in GJ, the heat value being the entry's, else the one in the settings."""

    def heat_value(entry: BiomassWithHeatValue) -> Term:
        stated = entry.heat_value or run.settings.heat_value
        if stated is None:
            message = _("単位発熱量のない使用の記録があります。設定か、それぞれの記録に入力してください。")
            run.refuse("missing", run.settings.at("heat_value"), message)
        source = _("記録の値") if entry.heat_value else _("設定の値")
        return given(heat_value_symbol, _HEAT_VALUE, stated or 0, "GJ/t", source=source)

    return SumOfProducts[BiomassWithHeatValue](
        amount_heading=Heading(weight_symbol, BIOMASS_WEIGHT, "t"),
        amount=lambda entry: entry.amount.to("t"),
        rate_key=lambda entry: entry.heat_value,
        rate=heat_value,
        product_heading=Heading("H", _("バイオマスの熱量（記録ごとの使用量 × 単位発熱量）"), "GJ"),
    ).over(run, entries, within)
