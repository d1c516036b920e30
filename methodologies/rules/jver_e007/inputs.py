"""What a firewood project states and records."""

from decimal import Decimal
from typing import Any

from methodologies.engine.containers import ListOf, MapOf, Nested, Several
from methodologies.engine.defaults import DefaultTable, Row, names_in_table
from methodologies.engine.fields import Choice, Day, Measure, Number, ParticipantId, Text, names_in_setting
from methodologies.engine.inputs import Entry, Participant
from methodologies.engine.numbers import plain
from methodologies.engine.problems import Unfinished
from methodologies.engine.reading import Reading
from methodologies.engine.records import Field, Record, when
from methodologies.engine.text import _
from methodologies.rules.jver_e007.heating import Heating, HeatingShare, OwnHeating
from methodologies.rules.shared.electricity import ElectricityUse
from methodologies.rules.shared.field_variants import variant
from methodologies.rules.shared.fuels import FuelUse
from methodologies.rules.shared.stages import stage_field
from methodologies.rules.shared.transport import LocalTransportSettings


class SpeciesRow(Row):
    identity = ("species",)

    species = Text(_("樹種"))
    group = Choice(_("区分"), {"conifer": _("針葉樹"), "broadleaf": _("広葉樹")})
    dry_t_per_m3 = Number(_("容積密度（dry-t/m3）"), positive=True)
    gj_per_dry_t = Number(_("単位発熱量（GJ/dry-t）"), positive=True)


FIREWOOD_SPECIES = DefaultTable("firewood_species", _("薪の容積密度と単位発熱量"), SpeciesRow)


class Package(Record):
    shape = Choice(_("形"), {"bundle": _("束"), "rack": _("ラック・箱")})
    radius = Measure(
        _("束の半径"),
        "cm",
        "m",
        positive=True,
        when=when("shape", "bundle"),
        hint=_("直径の半分です。直径 22 cm の束なら 11 cm と入力します。"),
        example="11 cm",
    )
    width = Measure(_("幅"), "cm", "m", positive=True, when=when("shape", "rack"), example="120 cm")
    height = Measure(_("高さ"), "cm", "m", positive=True, when=when("shape", "rack"), example="100 cm")
    length = Measure(_("薪の長さ"), "cm", "m", positive=True, example="40 cm")


class Stove(Record):
    model = Text(_("機種"), example=_("架空ストーブ KS-200")).optional()
    count = Number(_("台数"), counter=_("台"), whole=True, positive=True, example="12").optional()
    efficiency = Measure(
        _("効率"),
        "%",
        positive=True,
        at_most=100,
        hint=_("カタログの値です。不明なら空欄にします。"),
        example="75 %",
    ).optional()


class Baseline(Record):
    method = Choice(
        _("代替燃料の決め方"),
        {
            "survey": _("参加者ごとに調べる"),
            "statistics": _("地域の統計を使う"),
            "lowest": _("考えられる燃料のうち排出係数が最も低いものとする"),
        },
        default="survey",
        hint=_("同意をもらうときに一人ずつ尋ねられるなら、「参加者ごとに調べる」を選びます。"),
    )
    shares = ListOf(
        _("地域の暖房の内訳"),
        HeatingShare,
        when=when("method", "statistics"),
        hint=_("割合の合計を100%にします。"),
    )
    candidates = ListOf(_("考えられる暖房"), Heating, when=when("method", "lowest"))

    def check(self, reading: Reading) -> None:
        if (
            self.method == "statistics"
            and (added := sum((each.share.number for each in self.shares), Decimal(0))) != 100
        ):
            message = _("割合の合計が%(sum)s%%です。100%%になるようにしてください。")
            reading.problems.append(Unfinished("range", self.at("shares"), message % {"sum": plain(added)}))


class FirewoodSettings(LocalTransportSettings):
    packages = MapOf(
        _("荷姿"),
        Package,
        name_label=_("荷姿の名前"),
        name_example=_("束"),
        default={},
        hint=_("「束」「ラック」など、伝票に書く名前で登録します。"),
    )
    species = Several(
        Choice(_("扱う樹種"), names_in_table(SpeciesRow)),
        default=[],
        hint=_(
            "販売している樹種をすべて選びます。樹種を記録しなかった販売は、この中で最も熱量の小さい樹種として算定します。何も選ばなければ、一覧の中で最も小さいものを使います。"
        ),
    )
    stoves = ListOf(
        _("薪ストーブ"),
        Stove,
        default=[],
        hint=_("効率のわからない機種が一つでもあれば、デフォルト値の63%を使います。"),
    )
    stove_rule = Choice(
        _("全機種の効率がわかるときの決め方"),
        {"lowest": _("最も低い効率"), "weighted": _("台数で加重平均した効率")},
        default="lowest",
        hint=_("上に機種を入力しなかったときは、どちらを選んでも結果は同じです。"),
    )
    baseline = Nested(_("ベースライン"), Baseline, default={})

    def check(self, reading: Reading) -> None:
        if self.stove_rule == "weighted" and all(stove.efficiency for stove in self.stoves):
            for stove in self.stoves:
                if stove.count is None:
                    reading.require(stove.at("count"), Stove.count.label)


class Household(Participant):
    replaced = Nested(_("薪で代替される暖房"), OwnHeating).optional()

    @classmethod
    def estimate_questions(cls) -> dict[str, Field[Any]]:
        surveyed = when("settings.baseline.method", "survey")
        return {"replaced": variant(cls.replaced, when=surveyed, required=True)}


class FirewoodSale(Entry):
    kind = "firewood_sale"
    label = _("薪の販売")
    adds_up = "count"

    date = Day(_("販売日"), synonyms=("日付", "年月日", "納品日", "売上日"))
    participant = ParticipantId(
        _("参加者ID"),
        hint=_("参加者でないお客さまへの販売は空欄にします。"),
        example=Participant.id.example,
        synonyms=Participant.id.synonyms,
    ).optional()
    package = Choice(_("荷姿"), names_in_setting("packages"))
    count = Number(
        _("数量"),
        hint=_("束やラックの数です。2.5 のような端数も使えます。"),
        example="30",
        synonyms=("個数", "束数", "販売数"),
    )
    species = Choice(
        _("樹種"),
        names_in_table(SpeciesRow),
        hint=_("わからなければ選ばずにおきます。最も熱量の小さい樹種として算定します。"),
    ).optional()
    origin = Choice(
        _("薪の由来"),
        {
            "domestic": _("国産材"),
            "imported": _("輸入材"),
            "construction_waste": _("建築廃材"),
            "self_gathered": _("自家調達"),
        },
        default="domestic",
        hint=_("算定に入るのは国産材だけです。「自家調達」は、使う人が自分で集めた薪のことです。"),
        synonyms=("由来",),
    )
    density = Measure(
        _("容積密度（実測値）"),
        "t/m3",
        positive=True,
        advanced=True,
        hint=_("隙間を除いた1 m3あたりの絶乾重量です。"),
        example="0.65 t/m3",
    ).optional()
    heat_value = Measure(
        _("単位発熱量（実測値）"),
        "GJ/t",
        "MJ/kg",
        positive=True,
        advanced=True,
        hint=_("絶乾重量あたりの値です。"),
        example="19.2 GJ/t",
    ).optional()


class ProcessingFuel(FuelUse):
    hint = _("チェーンソーや薪割り機など、薪の加工に使った燃料です。")

    stage = stage_field("processing")


class ProcessingElectricity(ElectricityUse):
    hint = _("薪割り機や乾燥機など、薪の加工に使った電力です。")

    stage = stage_field("processing")
