"""What a forest project states and records."""

from collections.abc import Mapping
from functools import cached_property
from math import ceil

from methodologies.engine.dates import ONE_DAY, Span, add_months
from methodologies.engine.defaults import DefaultTable, Row, names_in_table
from methodologies.engine.fields import Choice, Day, LongText, Measure, Number, Text, named
from methodologies.engine.inputs import Settings
from methodologies.engine.reading import Reading
from methodologies.engine.records import When, apart
from methodologies.engine.text import Label, _
from methodologies.rules.shared.trees import TREE_NAMES, TreeRow
from methodologies.rules.shared.yamaguchi import Located
from methodologies.rules.yamaguchi_forest.stand_names import stand_identity

USUAL_YEARS = {"植栽": 5, "間伐": 10}
MOST_YEARS_WITHOUT_EVIDENCE = 10
GROUP_WITH_DISTRICTS = "ザツ"


class YieldRow(Row):
    identity = ("yield_group", "district", "site_class", "age_class")

    yield_group = Text(_("材積表の樹種"))
    district = Text(_("計画区")).optional()
    site_class = Number(_("地位"), whole=True, positive=True, at_most=3)
    age_class = Number(_("齢級"), whole=True, positive=True)
    m3_per_ha = Number(_("幹材積（m3/ha）"))


YIELD_TABLE = DefaultTable("yamaguchi_yield", _("山口県森林簿材積表"), YieldRow)


class ForestSettings(Settings):
    growth_step = Choice(
        _("幹の成長量の求め方"),
        {
            "around": _("その齢級と、一つ前の齢級の材積の差から求める（標準）"),
            "next": _("その齢級と、次の齢級の材積の差から求める（林野庁の方法）"),
        },
        default="around",
        hint=_("林齢11年以上の成長量に関わります。県から指示がなければ、標準のままにします。"),
    )


def _districts(reading: Reading) -> Mapping[str, Label]:
    return named(row.district for row in reading.defaults.of(YieldRow).rows if row.district)


def _species_with_districts(reading: Reading) -> list[str]:
    rows = reading.defaults.of(TreeRow).rows
    return [row.species for row in rows if row.yield_group in (GROUP_WITH_DISTRICTS, None)]


class ForestWork(Located):
    kind = "forest_work"
    label = _("森林整備")
    hint = _(
        "整備した林分ごとに記録します。その後の数年間（算定期間）に吸収する量をまとめて、実施日を含む期間の分として数えます。"
    )
    serves_other_periods = True

    date = Day(_("実施日"), synonyms=("日付", "年月日", "施業日", "完了日"))
    stand = Text(
        _("林分"),
        hint=_(
            "ほかの場所と区別できるよう、市町、林班、小班を書きます。同じ林分には毎回同じ名前を使います。"
        ),
        example=_("架空市 34林班 ろ小班"),
        synonyms=("林小班", "箇所", "施業地"),
    )
    work = Choice(
        _("整備の種類"),
        named(["植栽", "下刈", "除伐", "間伐", "枝打ち"]),
        synonyms=("施業", "作業種", "施業種"),
    )
    area = Measure(_("面積"), "ha", "m2", synonyms=("森林整備面積", "整備面積", "施業面積"), example="2.5 ha")
    species = Choice(_("樹種"), TREE_NAMES)
    age = Number(
        _("林齢"),
        counter=_("年"),
        whole=True,
        positive=True,
        hint=_("整備したときの林齢です。植えた年を1年と数えます。"),
        example="35",
    )
    site_class = Number(
        _("地位"),
        positive=True,
        at_most=3,
        hint=_(
            "平均樹高を県の樹高成長曲線（別表1）に当てて求めた、1（良い）から3までの値です。1.5 のような中間の値は、育ちの悪いほう（2）として算定します。"
        ),
        example="2",
        synonyms=("地位級",),
    )
    tree_height = Measure(
        _("平均樹高"),
        "m",
        positive=True,
        hint=_("地位の根拠として残す、現地調査の値です。算定には使いません。"),
        example="16 m",
        synonyms=("樹高",),
    ).optional()
    years = Number(
        _("算定期間"),
        counter=_("年"),
        whole=True,
        positive=True,
        at_most=100,
        hint=_("空欄なら、植栽は5年、間伐は10年とします。ほかの整備では必ず入力します。"),
        example="8",
        synonyms=("算定年数", "年数"),
    ).optional()
    years_evidence = LongText(
        _("算定期間の根拠"),
        advanced=True,
        hint=_("算定期間が10年を超えるときに、県との協定などの根拠を書きます。"),
        example=_("県と結んだ15年間の森林整備協定"),
    ).optional()
    yield_group = Choice(
        _("材積表の樹種"),
        names_in_table(YieldRow),
        hint=_("スギ、ヒノキ、アカマツ、クロマツ以外の針葉樹のときに、どの樹種の材積表を使うかを選びます。"),
    ).optional()
    district = Choice(
        _("計画区"),
        _districts,
        when=(When("species", _species_with_districts),),
        hint=_("豊田と萩の計画区には、ザツ（広葉樹）の材積表が別にあります。ほかの計画区は空欄にします。"),
        synonyms=("森林計画区",),
    ).optional()

    def check(self, reading: Reading) -> None:
        for check in (self._check_stand, self._check_site_class, self._check_years, self._check_yield_group):
            with apart():
                check(reading)

    def _check_stand(self, reading: Reading) -> None:
        if not self.identity:
            reading.require(self.at("stand"), ForestWork.stand.label)

    def _check_site_class(self, reading: Reading) -> None:
        if self.site_class < 1:
            reading.report("range", self.at("site_class"), _("地位は1から3までの値で入力してください。"))

    def _check_years(self, reading: Reading) -> None:
        if self.years is None and self.work not in USUAL_YEARS:
            message = _("%(work)sには決まった算定期間がありません。「算定期間」を入力してください。")
            reading.report("missing", self.at("years"), message % {"work": self.work})
        elif self.counted_years > MOST_YEARS_WITHOUT_EVIDENCE and not (self.years_evidence or "").strip():
            message = _("算定期間が10年を超えるときは、「算定期間の根拠」を入力してください。")
            reading.report("range", self.at("years"), message)

    def _check_yield_group(self, reading: Reading) -> None:
        tabled = reading.defaults.of(TreeRow)[self.species].yield_group
        words = {"species": self.species, "tabled": tabled}
        if tabled is None and self.yield_group is None:
            message = _("%(species)sには決まった材積表がありません。「材積表の樹種」を選んでください。")
            reading.report("missing", self.at("yield_group"), message % words)
        elif tabled and self.yield_group not in (None, tabled):
            message = _("%(species)sには%(tabled)sの材積表を使います。「材積表の樹種」は空欄にしてください。")
            reading.report("range", self.at("yield_group"), message % words)

    @cached_property
    def identity(self) -> str:
        return stand_identity(self.stand)

    @property
    def counted_years(self) -> int:
        return int(self.years or USUAL_YEARS[self.work])

    @property
    def counted_site_class(self) -> int:
        """A value between two classes goes to the poorer one."""
        return ceil(self.site_class)

    @property
    def certified_span(self) -> Span:
        """The days on which no other work on the stand counts."""
        return Span(self.date, add_months(self.date, 12 * self.counted_years) - ONE_DAY)
