"""A fictitious methodology, as another package would offer it."""

from methodologies.engine.dossier import Condition, EvidenceItem, Frequency, Parameter
from methodologies.engine.fields import Measure
from methodologies.engine.inputs import Settings, SpanEntry
from methodologies.engine.methodology import Methodology, Scheme, SettingsStep
from methodologies.engine.run import Outcome
from methodologies.engine.trace import given, step, total
from methodologies.rules.shared.electricity import grid_factor, grid_spans


class LampSettings(Settings):
    saved_power = Measure("減った消費電力", "kW", positive=True)


class Lighting(SpanEntry):
    kind = "lighting"
    label = "点灯"

    hours = Measure("点灯時間", "h")


def reduction(run):
    power = given("P", "減った消費電力", run.settings.saved_power, "MW")
    years = []
    for span in grid_spans(run):
        lit = run.entries(Lighting, span)
        hours = run.summed("T", "点灯時間", lit, lambda entry: entry.hours.to("h"), "h", within=span)
        years.append(power * hours * grid_factor(run, span.first))
    return Outcome(step("ER", "排出削減量", total(years), "tCO2", clause="1"))


METHODOLOGY = Methodology(
    id="led-lighting",
    version="1",
    title="LED 照明への更新",
    summary="照明の消費電力を減らします。",
    official_text="架空の算定基準",
    status="説明のための架空の方法論です。",
    scheme=Scheme(
        key="sample", name="見本制度", status="", plan_title="見本計画書", report_title="見本報告書"
    ),
    settings=LampSettings,
    settings_steps=[SettingsStep("lamps", "照明", "", ("saved_power", "grid_factor", "grid_factor_source"))],
    entry_kinds=[Lighting],
    calculate=reduction,
    conditions=[Condition("replaces", "条件1", "既存の照明を更新しますか。", "")],
    parameters=[Parameter("hours", "T", "点灯時間", "h", "タイマーを読む。", Frequency.MONTHLY, Lighting)],
    evidence=[EvidenceItem("catalogue", "資料1", "照明のカタログ")],
)
