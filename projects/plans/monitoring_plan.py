"""The monitoring plan: for each parameter, how, how often, by whom and with what checks."""

from collections.abc import Sequence
from typing import Any

from django.utils.translation import gettext as _

from methodologies.engine.containers import Nested
from methodologies.engine.description import Item, value_item
from methodologies.engine.dossier import Answers, Frequency, Parameter
from methodologies.engine.fields import Choice, LongText, Text
from methodologies.engine.methodology import Methodology
from methodologies.engine.records import Field, Raw, Record, record_of
from methodologies.engine.text import in_japanese

_BY_THE_CALENDAR = [Frequency.CONTINUOUS, Frequency.MONTHLY, Frequency.YEARLY]


def monitored(methodology: Methodology, answers: Answers) -> list[Parameter]:
    return [parameter for parameter in methodology.parameters if parameter.applies(answers)]


def _frequencies(least: Frequency) -> list[Frequency]:
    """Only what is at least as often as the text asks."""
    if least in _BY_THE_CALENDAR:
        return _BY_THE_CALENDAR[: _BY_THE_CALENDAR.index(least) + 1]
    if least in (Frequency.ONCE, Frequency.UNSPECIFIED):
        return [each for each in Frequency if each is not Frequency.UNSPECIFIED]
    return [least, Frequency.CONTINUOUS]


def _parameter_record(parameter: Parameter) -> type[Record]:
    least = parameter.frequency
    frequency = Choice(
        _("測定頻度"),
        {each.value: each.label for each in _frequencies(least)},
        default=None if least is Frequency.UNSPECIFIED else least.value,
        hint=least.label
        if least is Frequency.UNSPECIFIED
        else _("方法論の定め: %(frequency)s") % {"frequency": least.label},
    )
    as_overall = _("空欄なら、全体の欄の内容を使います。")
    with in_japanese():  # it is saved into the plan
        usual = str(parameter.method)
    in_english = "" if str(parameter.method) == usual else parameter.method
    return record_of(
        {
            "method": LongText(_("測定方法"), default=usual, hint=in_english),
            "frequency": frequency,
            "responsible": Text(
                _("この項目の担当者"), hint=as_overall, example=_("経理の担当者"), advanced=True
            ).optional(),
            "quality_control": LongText(
                _("この項目の品質管理"),
                hint=as_overall,
                example=_("計量器を年に1回点検する。"),
                advanced=True,
            ).optional(),
        }
    )


def monitoring_record(parameters: Sequence[Parameter]) -> type[Record]:
    each: dict[str, Field[Any]] = {
        parameter.key: Nested(parameter.label, _parameter_record(parameter), default={})
        for parameter in parameters
    }
    return record_of(
        {
            "responsible": Text(
                _("全体の責任者"), hint=_("役職や部署でもかまいません。"), example=_("業務部の部長")
            ),
            "quality_control": LongText(
                _("全体の品質管理"),
                hint=_("記録の誤りを防ぐ方法です。"),
                example=_("月末に、入力した人とは別の人が伝票と見比べる。"),
            ),
            "parameters": Nested("", record_of(each), default={}),
        }
    )


def monitoring_items(parameters: Sequence[Parameter], raw: Raw) -> list[Item]:
    """Every parameter in full, the overall answers filled in where it has none of its own."""
    missing = _("（未入力）")

    def rows(parameter: Parameter) -> list[Item]:
        own = raw | raw.get("parameters", {}).get(parameter.key, {})
        return [
            {
                "label": _("記号と単位"),
                "value": f"{parameter.symbol}（{parameter.unit}）" if parameter.unit else parameter.symbol,
                "symbol": parameter.symbol,
                "unit": str(parameter.unit),
            },
            value_item(_("測定方法"), own.get("method", parameter.method)),
            value_item(_("測定頻度"), Frequency(own.get("frequency", parameter.frequency)).label),
            value_item(_("担当者"), own.get("responsible", missing)),
            value_item(_("品質管理"), own.get("quality_control", missing)),
        ]

    return [{"label": str(parameter.label), "items": rows(parameter)} for parameter in parameters]
