"""The charts that follow from a result's summary alone."""

from decimal import Decimal, localcontext

from django.utils.translation import gettext as _

from methodologies.catalogue import translated
from methodologies.engine.description import Item
from methodologies.engine.numbers import ARITHMETIC, round_half_up, tonnes
from methodologies.engine.records import Raw
from projects.charts.items import TONNES, chart_item
from projects.plans.models import span_of

_MOST_PARTS = 8


def waterfall(summary: Raw) -> list[Item]:
    """The way to the result: down from the baseline, or up from its parts where there is none."""
    roots = summary["trace"]["roots"]
    if "baseline" not in roots:
        return _parts(summary)
    labels = {term["id"]: term["label"] for term in summary["trace"]["terms"]}
    result = Decimal(summary["result"])
    with localcontext(ARITHMETIC):
        rows = [
            (labels[roots[key]], sign * Decimal(summary[key]))
            for key, sign in (("baseline", 1), ("project", -1), ("leakage", -1))
            if key in roots
        ]
        # A rule may cap or discount its result, and the bars must still add up.
        if round_half_up(rest := result - sum(amount for _label, amount in rows), 3):
            rows.append((_("そのほかの調整"), rest))
    names, amounts = zip(*rows, (labels[roots["result"]], result), strict=True)
    note = _(
        "取り組まなかった場合に出ていたCO2（ベースライン排出量）から、取り組みのために出たCO2を引いた残りが削減量です。"
    )
    if len(rows) == 1:
        note = _("この方法論では、ベースライン排出量がそのまま削減量になります。")
    return [chart_item("waterfall", _("ベースラインから削減量まで"), TONNES, names, {_("量"): amounts}, note)]


def _parts(summary: Raw) -> list[Item]:
    """Of a result that is a sum, the largest first. A single part would only repeat the figure."""
    terms = {term["id"]: term for term in summary["trace"]["terms"]}
    result = terms[summary["trace"]["roots"]["result"]]
    match result.get("formula"):
        case ["+", *added] if len(added) > 1 and all(isinstance(each, str) for each in added):
            rows = [(terms[each]["label"], Decimal(terms[each]["value"])) for each in added]
        case _other:
            return []
    rows.sort(key=lambda row: row[1], reverse=True)
    if len(rows) > _MOST_PARTS:
        with localcontext(ARITHMETIC):
            rest = sum((amount for _label, amount in rows[_MOST_PARTS - 1 :]), Decimal(0))
        rows[_MOST_PARTS - 1 :] = [(_("そのほか"), rest)]
    names, amounts = zip(*rows, (_("合計"), Decimal(summary["result"])), strict=True)
    title = _("%(result)sの内訳") % {"result": translated(result["label"])}
    return [chart_item("waterfall", title, TONNES, names, {_("量"): amounts})]


def scaled_to(summary: Raw, other: Raw) -> Decimal:
    """The `other` result for as many days as the summary's period has."""
    with localcontext(ARITHMETIC):
        return Decimal(other["result"]) * span_of(summary["period"]).days / span_of(other["period"]).days


def plan_against_actual(summary: Raw, planned: Raw) -> Item:
    words = {
        "tonnes": tonnes(planned["result"]),
        "planned": span_of(planned["period"]).days,
        "days": span_of(summary["period"]).days,
    }
    if words["planned"] == words["days"]:
        name = _("計画での見込み")
        note = _("計画の最初の1年間の見込みと、同じ%(days)d日間の実績を比べています。")
    else:
        name = _("計画での見込み（日割り）")
        note = _(
            "計画の見込み %(tonnes)s tCO2 は%(planned)d日分なので、この期間の%(days)d日分に日割りして比べています。季節による増減は考えていません。"
        )
    amounts = [scaled_to(summary, planned), Decimal(summary["result"])]
    return chart_item("bars", _("計画と実績"), TONNES, [name, _("実績")], {_("量"): amounts}, note % words)
