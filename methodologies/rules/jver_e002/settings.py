"""What a pellet project states once: its boilers, and how it treats analyses and feedstock."""

from decimal import Decimal

from methodologies.engine.containers import ListOf, MapOf, Nested
from methodologies.engine.fields import Choice, Day, Flag, Measure, Number
from methodologies.engine.quantities import Quantity
from methodologies.engine.reading import Reading
from methodologies.engine.records import Raw, Record, apart, when
from methodologies.engine.text import _
from methodologies.rules.jver_e002.heating_value import BASES
from methodologies.rules.jver_e002.replaced import ReplacedFuel, check_solids_are_measured
from methodologies.rules.shared.transport import LocalTransportSettings

CATALOGUE_UP_TO_KW = 1000
CAPACITY_METHOD_BELOW_TONNES = 500
E003_UP_TO_KW = Decimal("13.953")

_BY_PELLETS = when("method", "pellets")


class Surplus(Record):
    method = Choice(
        _("余剰熱量を除く方法"),
        {
            "demand": _("方法1: 需要側に届いた熱量を測る"),
            "history": _("方法2: 実施前の熱利用量から上限を決める"),
            "capacity": _("方法3: 熱を使う設備の容量と稼働時間から上限を決める"),
        },
        hint=_(
            "方法3を選べるのは、方法1も方法2も難しく、ボイラー等が新設で、削減量の見込みが年500 tCO2未満のときだけです。"
        ),
    )
    heat_before = Measure(
        _("実施前の年間熱利用量"), "GJ", "MJ", "MWh", when=when("method", "history"), example="2800 GJ"
    )
    service_before = Number(
        _("実施前の年間サービス提供量"),
        positive=True,
        when=when("method", "history"),
        hint=_("生産量や入浴者数など、熱の使い道の大きさを表す数です。実施後も同じ単位で記録します。"),
        example="50,000",
    )
    capacity = Measure(
        _("熱を使う設備の容量"),
        "kW",
        "MW",
        "t/h",
        when=when("method", "capacity"),
        hint=_("ボイラーではなく、乾燥機など熱を受け取る側の設備のカタログ値です。"),
        example="200 kW",
    )


class Boiler(Record):
    rated_output = Measure(
        _("定格出力"),
        "kW",
        "MW",
        positive=True,
        hint=_(
            "効率にカタログ値を使うときは必ず入力します。13.953 kW 以下のペレットストーブには方法論 E003 も使えます。"
        ),
        example="350 kW",
    ).optional()
    new = Flag(_("新設である"), hint=_("これまでの設備の燃料転換や入れ替えではなく、新しく設ける場合です。"))
    biomass_only = Flag(_("バイオマス専焼である"), hint=_("化石燃料を混ぜて燃やさない設備です。"))
    method = Choice(
        _("熱量の求め方"),
        {"pellets": _("ペレットの使用量から求める"), "heat": _("生成した熱量を測る")},
        default="pellets",
        hint=_("熱量を測る方法は、バイオマス専焼の設備でだけ選べます。"),
    )
    efficiency = Measure(
        _("ボイラー等の効率"),
        "%",
        positive=True,
        when=_BY_PELLETS,
        hint=_("ペレットを燃やす設備の、カタログの値か計測した値です。"),
        example="85 %",
    )
    efficiency_basis = Choice(
        _("効率の基準"), BASES, when=_BY_PELLETS, hint=_("カタログの効率は、たいてい低位発熱量基準です。")
    )
    efficiency_source = Choice(
        _("効率の根拠"),
        {"catalog": _("カタログ値"), "measured": _("計測データから算定した値")},
        default="catalog",
        when=_BY_PELLETS,
        hint=_("カタログ値を使えるのは、定格出力が1,000 kW 以下の設備です。"),
    )
    replaced = ListOf(_("代替する化石燃料"), ReplacedFuel)
    replaced_rule = Choice(
        _("排出係数の決め方"),
        {"weighted": _("使用量の熱量で加重平均する"), "lowest": _("排出係数が最も低い燃料で代表する")},
        default="weighted",
        hint=_(
            "燃料が一つなら、どちらでも同じです。燃料ごとの使用量がわからないときや、新設でどの燃料を使うはずだったか示せないときは、考えられる燃料をすべて挙げて「最も低い燃料で代表する」を選びます。"
        ),
    )
    baseline_efficiency = Measure(
        _("代替される設備の効率"),
        "%",
        positive=True,
        hint=_(
            "空欄ならデフォルト値の100%です。使い続けるはずだった設備に計測データがあればその値を、なければカタログ値を使えます。入力すると資料2-Dが必要になります。"
        ),
        example="88 %",
    ).optional()
    baseline_efficiency_basis = Choice(
        _("代替される設備の効率の基準"), BASES, hint=_("代替される設備の効率を入力したときに選びます。")
    ).optional()
    surplus = Nested(
        _("余剰熱量"),
        Surplus,
        hint=_("作った熱の一部を使わずに捨てている場合に入力します。捨てた熱はクレジットになりません。"),
    ).optional()

    def check(self, reading: Reading) -> None:
        for check in (
            self._check_method,
            self._check_catalogue_value,
            self._check_baseline_efficiency,
            self._check_cap,
            self._check_weights,
        ):
            with apart():
                check(reading)

    def _check_method(self, reading: Reading) -> None:
        if self.method == "pellets":
            self._check_efficiency(reading, "efficiency", self.efficiency, self.efficiency_basis)
        elif not self.biomass_only:
            message = _(
                "生成した熱量を測る方法は、バイオマス専焼の設備にしか使えません。混焼ならペレットの使用量から求めてください。"
            )
            reading.report("ineligible", self.at("method"), message)

    def _check_baseline_efficiency(self, reading: Reading) -> None:
        if self.baseline_efficiency:
            basis = self.baseline_efficiency_basis
            self._check_efficiency(reading, "baseline_efficiency", self.baseline_efficiency, basis)

    def _check_cap(self, reading: Reading) -> None:
        if self.is_capped_by_capacity and not self.new:
            message = _("方法3は新設のボイラー等にしか使えません。方法1か方法2を選んでください。")
            reading.report("ineligible", self.at("surplus.method"), message)

    @property
    def is_capped_by_capacity(self) -> bool:
        return self.surplus is not None and self.surplus.method == "capacity"

    def _check_efficiency(self, reading: Reading, key: str, efficiency: Quantity, basis: str | None) -> None:
        if basis is None:
            reading.require(self.at(f"{key}_basis"), self.fields[f"{key}_basis"].label, is_chosen=True)
        elif basis == "hhv" and efficiency.number > 100:
            message = _("高位発熱量基準の効率は100%を超えません。値と基準を確かめてください。")
            reading.report("range", self.at(key), message)

    def _check_catalogue_value(self, reading: Reading) -> None:
        if self.method != "pellets" or self.efficiency_source == "measured":
            return
        if self.rated_output is None:
            message = _("効率にカタログ値を使えるかどうかを確かめるため、「定格出力」を入力してください。")
            reading.report("missing", self.at("rated_output"), message)
        elif self.rated_output.to("kW") > CATALOGUE_UP_TO_KW:
            message = _("定格出力が1,000 kW を超える設備には、計測データから算定した効率が必要です。")
            reading.report("measured_value_required", self.at("efficiency_source"), message)

    def _check_weights(self, reading: Reading) -> None:
        if self.replaced_rule != "weighted" or len(self.replaced) == 1:
            return
        unweighed = [each for each in self.replaced if not each.amount]
        for each in unweighed:
            message = _("複数の燃料を加重平均するには、それぞれの「最近1年間の使用量」が必要です。")
            reading.report("missing", each.at("amount"), message)
        if not unweighed and not any(each.amount and each.amount.number for each in self.replaced):
            message = _("どの燃料も使用量が0のため、加重平均を求められません。")
            reading.report("range", self.at("replaced"), message)


class DisasterException(Record):
    flue_gas_treatment = Flag(_("十分な能力の排ガス処理装置がボイラーに付いている"))
    ash_disposal_secured = Flag(_("焼却灰の再生利用先か処分先を確保している"))
    ash_bq_per_kg = Number(
        _("焼却灰の放射性物質の濃度"),
        counter="Bq/kg",
        hint=_("8,000 Bq/kg 以下であることが条件です。"),
        example="1,200",
    ).optional()
    household = Flag(_("家庭で使う"), hint=_("当てはまると特例は使えません。"))
    restricted_zone = Flag(
        _("警戒区域や計画的避難区域から出た木質廃棄物を含む"), hint=_("当てはまると特例は使えません。")
    )


class PelletSettings(LocalTransportSettings):
    project_start = Day(
        _("事業開始日"),
        hint=_("ペレットを使い始めた日です。発熱量を分析する1年の区切りは、この日から数えます。"),
    )
    boilers = MapOf(
        _("ボイラー等"),
        Boiler,
        name_label=_("ボイラー等の名前"),
        name_example=_("1号機"),
        hint=_("「1号機」など、記録に書く名前で1台ずつ登録します。事業用の加温機も含みます。"),
    )
    expected_reduction = Measure(
        _("年間の排出削減量の見込み"),
        "tCO2",
        hint=_("余剰熱量を方法3で除くときだけ必要です。"),
        example="200 tCO2",
    ).optional()
    analysis_rule = Choice(
        _("発熱量を年に2回以上分析したときの扱い"),
        {"mean": _("その年の平均値を使う"), "each": _("分析のたびに値を切り替える")},
        default="mean",
    )
    all_feedstock_unused = Flag(
        _("ペレットの原料はすべて国産の未利用材である"),
        hint=_(
            "選ぶと、原料の記録を省けます。ほかの原料が混ざる場合は選ばずに、原料の重さと発熱量を記録します。"
        ),
    )
    disaster_exception = Nested(
        _("東日本大震災の特例（付属書A）"),
        DisasterException,
        advanced=True,
        hint=_("震災のがれきなどを原料にするときだけ入力します。条件がそろえば未利用材として扱います。"),
    ).optional()

    def check(self, reading: Reading) -> None:
        boilers = self.boilers.values()
        check_solids_are_measured((each for boiler in boilers for each in boiler.replaced), reading)
        if not any(boiler.is_capped_by_capacity for boiler in boilers):
            return
        if self.expected_reduction is None:
            message = _("余剰熱量を方法3で除くには、「年間の排出削減量の見込み」が必要です。")
            reading.report("missing", self.at("expected_reduction"), message)
        elif self.expected_reduction.to("tCO2") >= CAPACITY_METHOD_BELOW_TONNES:
            message = _("削減量の見込みが年500 tCO2以上の事業には、余剰熱量の方法3を使えません。")
            reading.report("ineligible", self.at("expected_reduction"), message)


def written_boilers(reading: Reading) -> list[Raw]:
    """The boilers as far as a plan has written them, for choosing what to ask next."""
    boilers = reading.setting("boilers")
    return [each for each in boilers.values() if isinstance(each, dict)] if isinstance(boilers, dict) else []


def written_fuels(boiler: Raw) -> list[object]:
    rows = boiler.get("replaced")
    return [row.get("fuel") for row in rows if isinstance(row, dict)] if isinstance(rows, list) else []


def uses_heat_method(reading: Reading, method: str) -> bool:
    return any(Boiler.method.raw_in(boiler) == method for boiler in written_boilers(reading))


def uses_surplus_method(reading: Reading, method: str) -> bool:
    surpluses = (boiler.get("surplus") for boiler in written_boilers(reading))
    return any(isinstance(surplus, dict) and surplus.get("method") == method for surplus in surpluses)
