"""What a project with a new biomass stove states and records."""

from typing import ClassVar

from methodologies.engine.containers import Nested
from methodologies.engine.fields import Choice, Flag, Measure
from methodologies.engine.inputs import ELECTRICITY_FACTOR_UNITS, Settings, SpanEntry
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record, when
from methodologies.engine.text import _
from methodologies.rules.shared.biomass import BiomassSettings, BiomassWithHeatValue
from methodologies.rules.shared.field_variants import EligibilityFlag, variant
from methodologies.rules.shared.fuels import FUEL_FACTOR_UNITS, FUEL_NAMES

_BURNS_FUEL = when("energy", "fuel", "generator")
_ON_GRID = when("settings.baseline.energy", "grid")


class StandardHeater(Record):
    energy = Choice(
        _("標準的な暖房機器のエネルギー"),
        {"fuel": _("化石燃料"), "grid": _("系統電力"), "generator": _("自家用発電機の電力")},
    )
    efficiency = Measure(
        _("標準的な暖房機器の効率"),
        "%",
        positive=True,
        hint=_("カタログの値です。電気のヒートポンプは100%を超えます（COP 3.5 なら 350 %）。"),
        example="85 %",
    )
    fuel = Choice(
        _("想定する燃料"),
        FUEL_NAMES,
        when=_BURNS_FUEL,
        hint=_(
            "暖房機器なら、その場所でふつうに選べる燃料のうち排出係数の小さいものです。自家用発電機なら、その燃料です。排出係数を自分で入力するとき以外は、必ず選びます。"
        ),
    ).optional()
    emission_factor = Measure(
        _("燃料の排出係数"),
        *FUEL_FACTOR_UNITS,
        when=_BURNS_FUEL,
        advanced=True,
        hint=_("燃料供給会社の資料による、高位発熱量あたりの値です。空欄ならデフォルト値を使います。"),
        example="0.07 tCO2/GJ",
    ).optional()
    generator_efficiency = Measure(
        _("自家用発電機の発電効率"),
        "%",
        positive=True,
        at_most=100,
        when=when("energy", "generator"),
        hint=_("計測した値かカタログの値です。"),
        example="32 %",
    )
    all_source = Flag(
        _("はじめから全電源の排出係数を使う"),
        when=when("energy", "grid"),
        hint=_("申請すれば選べます。選ばなければ、限界電源の係数から全電源の係数へ2年半かけて移ります。"),
    )
    marginal_factor = Measure(
        _("限界電源の排出係数"),
        *ELECTRICITY_FACTOR_UNITS,
        when=when("energy", "grid") + when("all_source", False),
        hint=_("電力の需要が減ったときに出力を下げる発電所の係数です。方法論は値を示していません。"),
        example="0.6 kgCO2/kWh",
    )

    def check(self, reading: Reading) -> None:
        if self.energy != "grid" and self.fuel is None and self.emission_factor is None:
            reading.require(self.at("fuel"), StandardHeater.fuel.label, is_chosen=True)
        if self.energy == "fuel" and self.efficiency.fraction > 1:
            message = _("燃料を使う暖房機器の効率は、100%以下で入力してください。")
            reading.report("range", self.at("efficiency"), message)

    @property
    def uses_marginal_factor(self) -> bool:
        return self.energy == "grid" and not self.all_source


class StoveSettings(BiomassSettings):
    leading_keys = ("new_stove", "contaminated_wood", "method", "heat_value", "stove_efficiency", "baseline")

    new_stove = EligibilityFlag(
        _("ストーブを新設する"),
        default=True,
        refusal=_("この方法論を使えるのは、ストーブを新設する事業だけです（条件1）。"),
    )
    contaminated_wood = EligibilityFlag(
        _("有害物質に汚染されたおそれのある木材を燃料に使う"),
        hint=_("薬剤で処理した材、海中で貯木した材、解体材、履歴のわからない材が当たります。"),
        refusal=_("有害物質に汚染されたおそれのある木材を使う事業は、この方法論の対象外です（条件2）。"),
    )
    method = Choice(
        _("ストーブの熱量の求め方"),
        {
            "efficiency": _("燃料の使用量とストーブの効率から求める"),
            "heat": _("暖房に使った熱量を測る"),
            "loss": _("燃料の熱量から排気の損失を引く"),
        },
        hint=_("熱量計や流量計がなければ、燃料の使用量とストーブの効率から求めます。"),
    )
    heat_value = variant(BiomassSettings.heat_value, when=when("method", "efficiency", "loss"))
    stove_efficiency = Measure(
        _("バイオマスストーブの効率"),
        "%",
        positive=True,
        at_most=100,
        when=when("method", "efficiency"),
        hint=_("計測した値かカタログの値です。"),
        example="78 %",
    )
    baseline = Nested(_("ベースライン"), StandardHeater)
    project_start = variant(
        Settings.project_start,
        hint=_("ストーブを使い始めた日です。限界電源の排出係数を使うときは必ず入力します。"),
    )
    grid_factor = variant(
        Settings.grid_factor,
        when=_ON_GRID,
        required=True,
        hint=_("全電源の排出係数です。方法論は値を示していないため、デフォルト値はありません。"),
    )
    grid_factor_source = variant(Settings.grid_factor_source, when=_ON_GRID)

    def check(self, reading: Reading) -> None:
        if self.baseline.uses_marginal_factor and self.project_start is None:
            message = _("限界電源の排出係数を使うときは「事業開始日」を入力してください。")
            reading.report("missing", self.at("project_start"), message)


class MethodEntry(SpanEntry):
    """An entry that only some ways of finding the stove's heat use."""

    methods: ClassVar[tuple[str, ...]]

    @classmethod
    def applies(cls, reading: Reading) -> bool:
        return reading.setting("method") in cls.methods


class StoveFuel(BiomassWithHeatValue, MethodEntry):
    hint = _("ストーブで燃やしたペレットや薪です。請求書か計量の値を入力します。")
    methods = ("efficiency", "loss")


def _heat_method(raw: Raw) -> str:
    written = {key for key, value in raw.items() if value not in (None, "")}
    by_flow = "amount" not in written and written & {"volume", "delta_t", "specific_heat", "density"}
    return "flow" if by_flow else "metered"


_BY_FLOW = when("method", "flow")


class GasHeat(MethodEntry):
    """Heat that air or exhaust gas carries: metered, or worked out from the flow."""

    method = Choice(
        _("把握の方法"),
        {"metered": _("熱量計の値"), "flow": _("流量と温度差から求める")},
        infer=_heat_method,
    )
    amount = Measure(_("熱量"), "GJ", "MJ", "kWh", "MWh", when=when("method", "metered"), example="4.5 GJ")
    volume = Measure(
        _("流量"),
        "m3",
        when=_BY_FLOW,
        hint=_("この記録の期間に流れた体積の合計です。"),
        example="90000 m3",
        synonyms=("体積", "風量", "空気量", "排気ガス量"),
    )
    delta_t = Measure(
        _("温度差"),
        "K",
        when=_BY_FLOW,
        hint=_("摂氏で測った差と同じ数値です。20度と55度なら 35 K です。"),
        example="35 K",
    )
    specific_heat = Measure(
        _("比熱"),
        "MJ/tK",
        positive=True,
        when=_BY_FLOW,
        hint=_("kJ/(kg・K) と同じ数値です。方法論は値を示していません。"),
        example="1.01 MJ/tK",
    )
    density = Measure(
        _("密度"),
        "t/m3",
        positive=True,
        when=_BY_FLOW,
        hint=_("kg/m3 の値を1000で割って入力します。1.2 kg/m3 なら 0.0012 t/m3 です。"),
        example="0.0012 t/m3",
    )


class HeatOutput(GasHeat):
    kind = "heat_output"
    label = _("使用熱量")
    hint = _("ストーブが暖めた空気から、暖房に使われた熱です。温度差は熱を使う前と後の差です。")
    methods = ("heat",)


class ExhaustLoss(GasHeat):
    kind = "exhaust_loss"
    label = _("排気の損失熱量")
    hint = _("排気ガスとともに逃げた熱です。温度差は給気と排気の差です。")
    methods = ("loss",)


class Leakage(SpanEntry):
    kind = "leakage"
    label = _("リーケージ")
    hint = _(
        "この事業が原因で事業の範囲の外に生じた、計測できる排出です。設備の生産、運搬、設置、廃棄によるものは含めません。"
    )

    amount = Measure(_("排出量"), "tCO2", synonyms=("リーケージ排出量",), example="0.3 tCO2")
