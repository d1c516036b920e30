"""条件3: the three ways to show that the project pays badly or not at all."""

from decimal import localcontext

from methodologies.engine.dossier import Answers, Assessment, Section
from methodologies.engine.fields import Choice, Measure, Number
from methodologies.engine.numbers import ARITHMETIC, readable, round_half_up
from methodologies.engine.reading import Reading
from methodologies.engine.records import Record, when
from methodologies.engine.text import _
from methodologies.engine.trace import Term, default, given, maximum, step, total
from methodologies.rules.jver_e002.settings import written_boilers, written_fuels
from methodologies.rules.shared.fuels import FUEL_NAMES, HEAT_VALUE_UNITS, FuelRow, fuel_unit

LEAST_PAYBACK_YEARS = 3

ROUTES = {
    "price": _("（1）熱量あたりの価格が、ペレットのほうが高い"),
    "payback": _("（2）投資の回収に3年以上かかる"),
    "production_cost": _("（3）ペレットの販売単価が製造単価を下回る"),
}
_CLAUSES = {"price": _("条件3（1）"), "payback": _("条件3（2）"), "production_cost": _("条件3（3）")}
# Prices are per a thousandth of the table's unit, so that GJ per table unit is MJ per price unit.
_PRICE_UNITS = {"kl": "l", "t": "kg", "千Nm3": "Nm3"}
_YEN, _YEN_A_YEAR, _YEN_PER_MJ, _YEN_PER_TONNE = _("円"), _("円/年"), _("円/MJ"), _("円/t")

_WITH_PRICES = when("route", "price", "payback")
_PAYBACK = when("route", "payback")
_PRODUCTION = when("route", "production_cost")


class Economics(Record):
    route = Choice(
        _("採算性が低いことの示し方"),
        ROUTES,
        hint=_("（1）と（2）はペレットを使う側、（3）は作る側の採算です。"),
    )
    pellet_price = Number(
        _("ペレットの価格"),
        counter=_("円/kg"),
        positive=True,
        when=_WITH_PRICES,
        hint=_("価格はどちらも、導入を決めた時点かペレットを使い始めた時点のものにします。"),
        example="40",
    )
    pellet_heat_value = Measure(
        _("ペレットの単位発熱量"),
        "MJ/kg",
        "GJ/t",
        positive=True,
        when=_WITH_PRICES,
        hint=_("湿潤ベースの高位発熱量です。"),
        example="18.2 MJ/kg",
    )
    fuel = Choice(
        _("比べる化石燃料"),
        FUEL_NAMES,
        when=_WITH_PRICES,
        hint=_(
            "代替する燃料から選びます。複数あるときは、熱量あたりで最も高いものを選ぶと控えめな評価になります。"
        ),
    )
    fuel_price = Number(_("化石燃料の価格"), counter=_YEN, positive=True, when=_WITH_PRICES, example="75")
    fuel_price_unit = Choice(
        _("化石燃料の価格の単位"),
        {"l": _("1リットルあたり"), "kg": _("1 kg あたり"), "Nm3": _("1 Nm3 あたり")},
        when=_WITH_PRICES,
    )
    fuel_heat_value = Measure(
        _("化石燃料の単位発熱量"),
        *HEAT_VALUE_UNITS,
        positive=True,
        advanced=True,
        when=_WITH_PRICES,
        hint=_("供給会社の値を使うときに、高位発熱量で入力します。空欄ならデフォルト値を使います。"),
        example="38.5 GJ/kl",
    ).optional()

    equipment_cost = Number(
        _("ボイラー等の設備購入費"),
        counter=_YEN,
        when=_PAYBACK,
        hint=_("補助金を引く前の金額です。補助金は、計画に入力した額を自動で差し引きます。"),
        example="18,000,000",
    )
    pellet_use = Measure(_("年間のペレット消費量"), "t", "kg", positive=True, when=_PAYBACK, example="170 t")
    running_cost = Number(
        _("年間運転費用"),
        counter=_YEN_A_YEAR,
        when=_PAYBACK,
        hint=_("人件費などです。ペレット代は含めません。"),
        example="600,000",
    )

    sale_price = Number(
        _("ペレットの販売単価"),
        counter=_YEN_PER_TONNE,
        when=_PRODUCTION,
        hint=_("ボイラー等を導入する事業者に売るときの単価です。"),
        example="38,000",
    )
    production = Measure(
        _("年間のペレット製造量"), "t", "kg", positive=True, when=_PRODUCTION, example="800 t"
    )
    feedstock_cost = Number(
        _("原料の搬出・運搬経費"),
        counter=_YEN_A_YEAR,
        when=_PRODUCTION,
        hint=_("製造者が負担する分です。"),
        example="12,000,000",
    )
    plant_cost = Number(
        _("ペレット化施設の運転経費"), counter=_YEN_A_YEAR, when=_PRODUCTION, example="19,000,000"
    )
    delivery_cost = Number(
        _("ペレットの運搬経費"),
        counter=_YEN_A_YEAR,
        when=_PRODUCTION,
        hint=_("製造者が負担する分です。"),
        example="2,400,000",
    )
    other_cost = Number(
        _("そのほかの製造経費"), counter=_YEN_A_YEAR, default=0, when=_PRODUCTION, example="500,000"
    )

    def check(self, reading: Reading) -> None:
        if self.route == "production_cost":
            return
        unit = _PRICE_UNITS[fuel_unit(reading.defaults.of(FuelRow)[self.fuel], self.fuel_heat_value)]
        words = {"fuel": self.fuel, "unit": unit}
        if self.fuel_heat_value and not self.fuel_heat_value.fits(f"MJ/{unit}"):
            message = _("%(fuel)sの単位発熱量は MJ/%(unit)s で入力してください。")
            reading.report("unit", self.at("fuel_heat_value"), message % words)
        elif self.fuel_price_unit != unit:
            message = _(
                "%(fuel)sの単位発熱量は 1 %(unit)s あたりの値です。価格も 1 %(unit)s あたりで入力してください。"
            )
            reading.report("unit", self.at("fuel_price_unit"), message % words)

    def term(self, symbol: str, key: str, unit: object) -> Term:
        return given(symbol, self.fields[key].label, getattr(self, key), str(unit))


def assess(economics: Economics, answers: Answers) -> Assessment:
    with localcontext(ARITHMETIC):
        if economics.route == "production_cost":
            return _by_production_cost(economics)
        replaced = [fuel for boiler in written_boilers(answers.reading) for fuel in written_fuels(boiler)]
        if replaced and economics.fuel not in replaced:
            verdict = _(
                "%(fuel)sは、どのボイラー等の「代替する化石燃料」にもありません。代替する燃料と比べてください。"
            )
            return Assessment(False, verdict % {"fuel": economics.fuel})
        pellets, fossil = _pellet_price(economics), _fossil_price(economics, answers.reading)
        if economics.route == "price":
            return _by_price(pellets, fossil)
        return _by_payback(economics, answers, pellets, fossil)


def _pellet_price(economics: Economics) -> Term:
    per_heat = economics.term("P_木", "pellet_price", _("円/kg")) / economics.term(
        "CV_木", "pellet_heat_value", "MJ/kg"
    )
    return step("UP_木", _("木質ペレット購入単価"), per_heat, str(_YEN_PER_MJ), clause=_CLAUSES["price"])


def _fossil_price(economics: Economics, reading: Reading) -> Term:
    unit, table = economics.fuel_price_unit, reading.defaults.of(FuelRow)
    if economics.fuel_heat_value:
        heat_value = economics.term("CV_化", "fuel_heat_value", f"MJ/{unit}")
    else:
        label, tabled = Economics.fuel_heat_value.label, table[economics.fuel].gj_per_unit
        heat_value = default("CV_化", label, tabled, f"MJ/{unit}", source=table.source)
    per_heat = economics.term("P_化", "fuel_price", f"{_YEN}/{unit}") / heat_value
    label = _("化石燃料購入単価（%(fuel)s）") % {"fuel": economics.fuel}
    return step("UP_化", label, per_heat, str(_YEN_PER_MJ), clause=_CLAUSES["price"])


def _by_price(pellets: Term, fossil: Term) -> Assessment:
    passed = pellets.amount > fossil.amount
    verdict = (
        _("ペレット（%(pellets)s 円/MJ）は化石燃料（%(fossil)s 円/MJ）より高く、条件3を満たします。")
        if passed
        else _(
            "ペレット（%(pellets)s 円/MJ）は化石燃料（%(fossil)s 円/MJ）より高くないため、この方法では条件3を満たしません。"
        )
    )
    words = {"pellets": readable(pellets.amount), "fossil": readable(fossil.amount)}
    return Assessment(passed, verdict % words, [pellets, fossil])


def _by_payback(economics: Economics, answers: Answers, pellets: Term, fossil: Term) -> Assessment:
    clause, yearly = _CLAUSES["payback"], str(_YEN_A_YEAR)
    subsidy = given("S", _("補助額"), answers.subsidy_yen, str(_YEN))
    own_funds = maximum([economics.term("C_設備", "equipment_cost", _YEN) - subsidy, 0])
    investment = step("I", _("設備投資費用"), own_funds, str(_YEN), clause=clause)
    heat = economics.term("BFC_木", "pellet_use", "kg") * economics.term(
        "CV_木", "pellet_heat_value", "MJ/kg"
    )
    income = step("R", _("年間収入"), heat * (fossil - pellets), yearly, clause=clause)
    surplus = income - economics.term("C_運転", "running_cost", yearly)
    gain = step("G", _("年間収入から年間運転費用を引いた額"), surplus, yearly, clause=clause)
    # The prices per heat are rounded quotients, so an exact limit shows only after rounding.
    if round_half_up(gain.amount, 9) <= 0:
        verdict = _("年間収入が年間運転費用を上回らず、投資を回収できないため、条件3を満たします。")
        return Assessment(True, verdict, [investment, gain])
    years = step("T", _("投資回収年数"), investment / gain, str(_("年")), clause=clause)
    if answers.subsidised and not answers.subsidy_yen:
        verdict = _(
            "補助金を受ける計画ですが、補助額が入力されていません。投資回収年数は補助額を引いて求めます。"
        )
        return Assessment(False, verdict, [years])
    passed = round_half_up(years.amount, 9) >= LEAST_PAYBACK_YEARS
    verdict = (
        _("投資回収年数は%(years)s年で、3年以上のため条件3を満たします。")
        if passed
        else _("投資回収年数は%(years)s年で、3年に届かないため、この方法では条件3を満たしません。")
    )
    return Assessment(passed, verdict % {"years": readable(years.amount)}, [years])


def _by_production_cost(economics: Economics) -> Assessment:
    clause, unit = _CLAUSES["production_cost"], str(_YEN_PER_TONNE)
    costs = {
        "C_原料": "feedstock_cost",
        "C_施設": "plant_cost",
        "C_運搬": "delivery_cost",
        "C_他": "other_cost",
    }
    spent = total(economics.term(symbol, key, _YEN_A_YEAR) for symbol, key in costs.items())
    per_tonne = spent / economics.term("Q_製", "production", "t")
    cost = step("UC_製", _("ペレット製造単価"), per_tonne, unit, clause=clause)
    price = economics.term("UP_販", "sale_price", unit)
    margin = step("M", _("販売単価から製造単価を引いた額"), price - cost, unit, clause=clause)
    passed = margin.amount < 0
    verdict = (
        _("販売単価（%(price)s 円/t）は製造単価（%(cost)s 円/t）を下回り、条件3を満たします。")
        if passed
        else _(
            "販売単価（%(price)s 円/t）は製造単価（%(cost)s 円/t）を下回らないため、この方法では条件3を満たしません。"
        )
    )
    return Assessment(
        passed, verdict % {"price": readable(price.amount), "cost": readable(cost.amount)}, [margin]
    )


ADDITIONALITY_SECTION = Section(
    "additionality",
    _("経済性評価"),
    _(
        "クレジットがなくても十分に採算がとれる事業は対象になりません（条件3）。三つの方法から一つを選び、採算性が低いことを示します。"
    ),
    Economics,
    assess,
)
