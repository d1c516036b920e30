"""The parts that every project file has: period, settings, entries and participants."""

from collections.abc import Sequence
from datetime import date
from functools import cache
from typing import Any, ClassVar

from methodologies.engine.containers import ByFiscalYear, ListOf
from methodologies.engine.dates import Span
from methodologies.engine.fields import Choice, Day, Flag, Identifier, Measure, Text
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Record, apart
from methodologies.engine.text import Label, _

ELECTRICITY_FACTOR_UNITS = ("kgCO2/kWh", "tCO2/MWh", "tCO2/kWh", "tC/kWh")


@cache
def _single_day(day: date) -> Span:
    return Span(day, day)


class Period(Record):
    from_ = Day(_("開始日"))
    to = Day(_("終了日"), example="2026-03-31")

    def check(self, reading: Reading) -> None:
        if self.to < self.from_:
            reading.report("range", self.at("to"), _("終了日が開始日より前になっています。"))

    @property
    def span(self) -> Span:
        return Span(self.from_, self.to)


class Settings(Record):
    """Each methodology extends this with its own choices."""

    project_start = Day(_("事業開始日"), hint=_("設備の使用や活動を始めた日です。")).optional()
    grid_factor = ByFiscalYear(
        Measure(_("系統電力の排出係数"), *ELECTRICITY_FACTOR_UNITS, example="0.45 kgCO2/kWh"),
        hint=_(
            "電力会社の電気が算定に関わるときに必要です。方法論は値を定めていないため、デフォルト値はありません。"
        ),
    ).optional()
    grid_factor_source = Text(
        _("排出係数の出典"),
        hint=_("どの資料の値かを書きます。算定の説明と書類に載ります。"),
        example=_("架空電力が公表した2024年度の値"),
    ).optional()


class Entry(Record):
    """Something that happened on one day. Subclasses set `kind` and `label`."""

    kind: ClassVar[str]
    label: ClassVar[Label]
    hint: ClassVar[Label] = ""
    # True where entries dated outside a period still bear on it, as an earlier analysis does.
    serves_other_periods: ClassVar[bool] = False
    # The key of a required `Number` that the rule only ever sums. That promises what a tally relies on:
    # the rule asks no more of such an entry than its month, its other values and its participant's standing.
    adds_up: ClassVar[str] = ""
    ignored_keys = frozenset({"kind"})

    id = Identifier(
        _("伝票番号"),
        hint=_("伝票や台帳と照らし合わせるための番号です。"),
        example="D-1024",
        synonyms=("記録番号", "番号", "No"),
    )
    date = Day(_("日付"), synonyms=("年月日", "開始日"))

    @classmethod
    def applies(cls, reading: Reading) -> bool:
        """Whether the project's settings call for this kind, so that forms offer it."""
        return True

    @classmethod
    def expected_days(cls, reading: Reading, year: Span) -> Sequence[Span]:
        """When a row of the plan's estimate for `year` takes place: one entry for each span."""
        return [_single_day(year.first)]

    @property
    def span(self) -> Span:
        return _single_day(self.date)


class SpanEntry(Entry):
    """An entry that may cover several days."""

    until = Day(
        _("終了日"),
        hint=_("1か月分の請求など、複数の日にまたがるときに入力します。日割りで算定します。"),
        example="2025-04-30",
    ).optional()

    def check(self, reading: Reading) -> None:
        with apart():
            if self.until and self.until < self.date:
                reading.report("range", self.at("until"), _("終了日が日付より前になっています。"))

    @classmethod
    def expected_days(cls, reading: Reading, year: Span) -> Sequence[Span]:
        return [year]

    @property
    def span(self) -> Span:
        return Span(self.date, self.until or self.date)


CONSENT_METHODS = {"signature": _("署名"), "web": _("ウェブ"), "questionnaire": _("アンケート")}


class Consent(Record):
    date = Day(_("同意日"))
    method = Choice(_("同意方法"), CONSENT_METHODS)
    stove_only = Flag(
        _("購入した薪をすべてストーブで使うと約束している"),
        hint=_("風呂やピザ窯に使う場合、その方への販売は算定に入りません。"),
        synonyms=("ストーブ専用",),
    )
    earlier_sales_traceable = Flag(
        _("同意より前の販売量も伝票などで特定できる"),
        hint=_("最初の同意にこの印があれば、同意日より前の販売もさかのぼって算定します。"),
        synonyms=("遡及可",),
    )
    withdrawn = Day(_("撤回日")).optional()

    def check(self, reading: Reading) -> None:
        if self.withdrawn and self.withdrawn < self.date:
            reading.report("range", self.at("withdrawn"), _("撤回日が同意日より前になっています。"))


class Participant(Record):
    """A household that takes part. A methodology extends this with the questions it asks of each."""

    ignored_keys = frozenset({"address"})

    id = Identifier(_("参加者ID"), synonyms=("顧客番号", "会員番号"), example="K-015")
    consents = ListOf(_("同意"), Consent, default=[])

    @classmethod
    def question_keys(cls) -> list[str]:
        """The fields that the methodology added."""
        return [key for key in cls.fields if key not in Participant.fields]

    @classmethod
    def estimate_questions(cls) -> dict[str, Field[Any]]:
        """What a row of the plan's estimate answers for the participants that it stands for."""
        return {key: cls.fields[key] for key in cls.question_keys()}
