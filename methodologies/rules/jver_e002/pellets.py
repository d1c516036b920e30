"""The heat in the pellets burnt, and which analysis stands for which days (clauses 5 and 7)."""

from collections.abc import Iterator, Sequence
from datetime import date
from itertools import count

from methodologies.engine.dates import ONE_DAY, Span, add_months
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import _
from methodologies.engine.trace import Ruling, Term, Value, default, given, minimum, step, total
from methodologies.rules.jver_e002.entries import PelletAnalysis, PelletUse
from methodologies.rules.jver_e002.heating_value import WOOD_LHV_RATIO
from methodologies.rules.jver_e002.settings import PelletSettings

MONITORING_YEARS = Ruling(
    "monitoring_years",
    _("発熱量を分析する1年の区切りは事業開始日から数えます。期間の外で行った分析も使います。"),
)
SAME_DAY_ANALYSES = Ruling(
    "same_day_analyses", _("分析を一つ選ぶ場面で同じ日の分析が複数あるときは、最も低い発熱量を使います。")
)
CARRIED_OVER_DOWN = default(
    "k_代用", _("代用した発熱量の補正係数（30%減）"), "0.7", "", source=_("方法論 E002 7.")
)

_SYMBOL = "CV_木,y"


def pellet_heat(run: Run[PelletSettings], boiler_name: str, uses: Sequence[PelletUse]) -> Value:
    """Σ BFC × CV over the parts of the period that each have one heat value."""
    if uses and not run.entries_of_any_date(PelletAnalysis):
        if PelletAnalysis.kind not in run.rejected_kinds:
            message = _("ペレットの単位発熱量がわかりません。「%(kind)s」を1件以上記録してください。")
            run.refuse("missing", "entries", message % {"kind": PelletAnalysis.label})
        return total([])
    products = []
    for year in _monitoring_years(run):
        for days in _days_with_one_value(run, year):
            if burnt := [use for use in uses if use.span.overlap(days)]:
                label = _("ペレットの消費量（%(boiler)s、%(days)s）") % {"boiler": boiler_name, "days": days}
                weight = run.summed(
                    "BFC_木,y", label, burnt, lambda use: use.amount.to("t"), "t", within=days
                )
                products.append(weight * _heat_value(run, year, days.first))
    return total(products)


def _monitoring_years(run: Run[PelletSettings]) -> Iterator[Span]:
    start = run.settings.project_start
    for passed in count():
        year = Span(add_months(start, 12 * passed), add_months(start, 12 * (passed + 1)) - ONE_DAY)
        if year.first > run.period.last:
            return
        yield year


def _days_with_one_value(run: Run[PelletSettings], year: Span) -> Iterator[Span]:
    if inside := year.overlap(run.period):
        analysed = sorted(
            {each.date for each in run.entries_of_any_date(PelletAnalysis) if each.date in year}
        )
        # The year's first analysis also serves the days before it.
        yield from inside.cut_at(*(analysed[1:] if run.settings.analysis_rule == "each" else []))


def _heat_value(run: Run[PelletSettings], year: Span, day: date) -> Term:
    analyses = sorted(run.entries_of_any_date(PelletAnalysis), key=lambda each: (each.date, each.id))
    of_year = [each for each in analyses if each.date in year]
    if not of_year:
        used = _nearest(analyses, day)
        value = _carried_over(run, used, year)
    elif run.settings.analysis_rule == "each":
        used = _nearest(of_year, day)
        value = _of_one_day(used)
    else:
        used = of_year
        value = _mean(used, year)
    if year.overlap(run.period) != run.period or any(each.date not in run.period for each in used):
        run.apply(MONITORING_YEARS)
    return value


def _nearest(analyses: Sequence[PelletAnalysis], day: date) -> list[PelletAnalysis]:
    """Those of the latest date up to `day`, else those of the earliest date."""
    by_date = dict(grouped(analyses, lambda each: each.date))
    return by_date[max((analysed for analysed in by_date if analysed <= day), default=min(by_date))]


def _mean(analyses: Sequence[PelletAnalysis], year: Span) -> Term:
    values = [_wet_hhv(each) for each in analyses]
    if len(values) == 1:
        return values[0]
    label = _("ペレットの単位発熱量（%(year)s の平均）") % {"year": year}
    return step(_SYMBOL, label, total(values) / len(values), "GJ/t", clause="7.")


def _of_one_day(analyses: Sequence[PelletAnalysis]) -> Term:
    values = [_wet_hhv(each) for each in analyses]
    if len(values) == 1:
        return values[0]
    label = _("ペレットの単位発熱量（%(day)s の分析で最も低い値）") % {"day": analyses[0].date}
    return step(_SYMBOL, label, minimum(values), "GJ/t", clause="7.", rulings=[SAME_DAY_ANALYSES])


def _carried_over(run: Run[PelletSettings], analyses: Sequence[PelletAnalysis], year: Span) -> Term:
    words = {"year": year, "day": analyses[0].date}
    message = _(
        "%(year)s にはペレットの発熱量の分析がありません。%(day)s の分析値を30%%減らして代用しました。"
    )
    run.warn("analysis_substituted", message % words, "entries")
    label = _("ペレットの単位発熱量（%(year)s、代用）") % words
    return step("CV_木,代用", label, _of_one_day(analyses) * CARRIED_OVER_DOWN, "GJ/t", clause="7.")


def _wet_hhv(analysis: PelletAnalysis) -> Term:
    words = {"id": analysis.id, "day": analysis.date}
    source = _("分析 %(id)s（%(day)s）") % words
    label = _("ペレットの単位発熱量（%(day)s の分析、湿潤ベースの高位）") % words
    if analysis.basis == "hhv" and analysis.moisture_basis == "wet":
        return given(_SYMBOL, label, analysis.heat_value, "GJ/t", source=source)
    value: Value = given("CV_分析", _("分析書の単位発熱量"), analysis.heat_value, "GJ/t", source=source)
    if analysis.moisture_basis == "dry":
        value = (1 - given("w", _("含水率"), analysis.moisture, "%", source=source)) * value
    if analysis.basis == "lhv":
        value = value / WOOD_LHV_RATIO
    return step(_SYMBOL, label, value, "GJ/t", clause="7.")
