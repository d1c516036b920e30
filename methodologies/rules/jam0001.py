"""国内VER JAM0001: an existing boiler switches from fossil fuel to biomass."""

from methodologies.engine.dossier import Condition, EvidenceItem, Frequency, Note, Parameter
from methodologies.engine.fields import Choice, Measure
from methodologies.engine.methodology import Methodology, SettingsStep
from methodologies.engine.reading import Reading
from methodologies.engine.run import Outcome, Run
from methodologies.engine.text import _
from methodologies.engine.trace import Term, given, step
from methodologies.rules.shared import jam_plan, jam_supply
from methodologies.rules.shared.biomass import BiomassSettings, BiomassWithHeatValue, biomass_heat
from methodologies.rules.shared.checklist import CLOSING_EVIDENCE
from methodologies.rules.shared.field_variants import EligibilityFlag
from methodologies.rules.shared.fuels import FUEL_FACTOR_UNITS, FUEL_NAMES, FuelUse, fuel_factor
from methodologies.rules.shared.jam_quick_estimate import ExistingBoiler
from methodologies.rules.shared.schemes import DOMESTIC_VER
from methodologies.rules.shared.stages import stage_field


class BoilerSettings(BiomassSettings, jam_supply.SupplySettings):
    new_boiler = EligibilityFlag(
        _("新設のボイラーで使う"),
        hint=_("対象になるのは、すでに化石燃料で運転しているボイラーだけです。"),
        refusal=_("新設のボイラーは、この方法論の対象外です（1.、Q1）。"),
    )
    replaced_fuel = Choice(
        _("代替される化石燃料"),
        FUEL_NAMES,
        hint=_(
            "このボイラーでこれまで使ってきた燃料です。排出係数を自分で入力するとき以外は、必ず選びます。"
        ),
    ).optional()
    emission_factor = Measure(
        _("代替される化石燃料の排出係数"),
        *FUEL_FACTOR_UNITS,
        advanced=True,
        hint=_("高位発熱量あたりの値です。空欄ならデフォルト値を使います。"),
        example="0.07 tCO2/GJ",
    ).optional()

    def check(self, reading: Reading) -> None:
        if self.replaced_fuel is None and self.emission_factor is None:
            reading.require(self.at("replaced_fuel"), BoilerSettings.replaced_fuel.label, is_chosen=True)


class BoilerFuel(BiomassWithHeatValue):
    hint = _("ボイラーに投入したバイオマスです。搬入した分をすべて使うなら、搬入量でもかまいません。")


class SupplyFuel(FuelUse):
    hint = _("間伐材の切り出しや、破砕などの事前処理に使った燃料です。")

    stage = stage_field("harvest", "processing")


class ProcessingElectricity(jam_supply.GridElectricity):
    hint = _("破砕などの事前処理に使った電力です。")

    stage = stage_field("processing")


def reduction(run: Run[BoilerSettings]) -> Outcome:
    return jam_supply.net_reduction(run.apart(_baseline_emissions), jam_supply.supply_emissions(run))


def _baseline_emissions(run: Run[BoilerSettings]) -> Term:
    heat = biomass_heat(run, run.entries(BoilerFuel), "BFC_バイオ,y", "NCV_バイオ")
    return step("BE_化石,y", _("ベースライン排出量"), heat * _replaced_factor(run), "tCO2", clause="4.")


def _replaced_factor(run: Run[BoilerSettings]) -> Term:
    settings = run.settings
    if settings.emission_factor:
        return given("CEF_化石", _("代替された化石燃料のCO2排出係数"), settings.emission_factor, "tCO2/GJ")
    assert settings.replaced_fuel
    return fuel_factor(run, "CEF_化石", settings.replaced_fuel)


METHODOLOGY = Methodology(
    id="jam0001",
    version="draft",
    title=_("ボイラー燃料のバイオマスへの転換"),
    summary=_("既存のボイラーの燃料を、化石燃料からバイオマスに替えることで減るCO2を算定します。"),
    official_text=_("国内VER 方法論(案) JAM0001「化石燃料からバイオマスへの燃料代替に関する方法論」"),
    status=jam_plan.DRAFT_STATUS,
    scheme=DOMESTIC_VER,
    settings=BoilerSettings,
    settings_steps=(
        SettingsStep(
            "boiler",
            _("ボイラーと燃料"),
            _("バイオマスの熱量と同じだけの化石燃料が減るものとして算定します。ボイラーの効率は使いません。"),
            ("new_boiler", "replaced_fuel", "emission_factor", "heat_value"),
        ),
        SettingsStep(
            "supply",
            _("切り出しと電力"),
            _("バイオマスの用意で出るCO2を差し引きます。破砕などに電気を使うなら、排出係数が必要です。"),
            ("thinning_for_fuel", "grid_factor", "grid_factor_source"),
        ),
    ),
    period_settings=("heat_value", "grid_factor", "grid_factor_source"),
    entry_kinds=(BoilerFuel, jam_supply.BiomassTransport, SupplyFuel, ProcessingElectricity),
    tables=jam_supply.SUPPLY_TABLES,
    calculate=reduction,
    rulings=jam_supply.SUPPLY_RULINGS,
    quick_estimates=(ExistingBoiler,),
    conditions=(
        Condition(
            "existing_boiler",
            _("1.、Q1"),
            _("すでにあるボイラーの燃料を、化石燃料からバイオマスに替えますか。"),
            _("一部だけを替える場合や、混焼しているボイラーでバイオマスを増やす場合も含みます（注1）。"),
            example=_("2015年から使っているA重油のボイラーを改修し、木質チップを燃やす。"),
        ),
        jam_plan.ELIGIBILITY_PROVEN,
    ),
    parameters=(
        Parameter(
            "biomass_use",
            "BFC_バイオ,y",
            _("ボイラーで使うバイオマスの重量"),
            "t",
            _("投入する量を重量計で量る。搬入した分をすべて使うなら、搬入時の計量でもよい。"),
            Frequency.UNSPECIFIED,
            BoilerFuel,
        ),
        Parameter(
            "heat_value",
            "NCV_バイオ",
            _("バイオマスの単位発熱量"),
            "GJ/t",
            _("間隔を決めて試料を採り、熱量計などで測る。"),
            Frequency.UNSPECIFIED,
        ),
        *jam_plan.SUPPLY_PARAMETERS,
    ),
    evidence=(
        jam_plan.ELIGIBILITY_EVIDENCE,
        EvidenceItem(
            "boiler",
            _("資料2"),
            _("既存のボイラーと、これまでの燃料がわかる書類"),
            _("仕様書と、燃料の購入伝票など（1.、2.）。"),
        ),
        EvidenceItem(
            "biomass",
            _("資料3"),
            _("バイオマスの調達先と発熱量がわかる書類"),
            _("契約書や分析の報告書など。間伐材なら、切り出しの目的がわかるものも添えます（5.、Q4）。"),
        ),
        *CLOSING_EVIDENCE,
    ),
    notes=(
        jam_plan.BIOMASS_CO2_NOTE,
        Note(_("ボイラーの工事"), _("ボイラーの改修や更新の工事で出るCO2は、排出量に数えません（Q3）。")),
    ),
)
