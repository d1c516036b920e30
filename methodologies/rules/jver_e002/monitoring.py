"""The rows of the monitoring plan (clause 7)."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from methodologies.engine.dossier import Answers, Frequency, Parameter
from methodologies.engine.inputs import Entry
from methodologies.engine.text import Label, _
from methodologies.rules.jver_e002 import entries
from methodologies.rules.jver_e002.answers import uses_debris
from methodologies.rules.jver_e002.settings import written_boilers, written_fuels
from methodologies.rules.shared.electricity import ElectricityUse
from methodologies.rules.shared.fuels import FuelUse
from methodologies.rules.shared.monitoring import JVER_EMISSION_PARAMETERS
from methodologies.rules.shared.stages import expects_stage


def _offers(kind: type[Entry]) -> Callable[[Answers], bool]:
    return lambda answers: kind.applies(answers.reading)


def _records_feedstock(answers: Answers) -> bool:
    return answers.reading.setting("all_feedstock_unused") is not True or answers.expects(entries.Feedstock)


def _weighs_fuels(answers: Answers) -> bool:
    return any(
        len(written_fuels(boiler)) > 1 and boiler.get("replaced_rule") != "lowest"
        for boiler in written_boilers(answers.reading)
    )


def _cap_row(kind: type[Entry], symbol: str, unit: Label, method: Label) -> Parameter:
    return Parameter(
        kind.kind, symbol, kind.label, unit, method, Frequency.UNSPECIFIED, kind, applies=_offers(kind)
    )


def _at_stage(row: Parameter, stage: str, subscript: str, where: Label) -> Parameter:
    """The text monitors the two stages apart, so one stage's records do not cover the other's gaps."""
    kind = row.kind
    assert kind
    return replace(
        row,
        key=f"{row.key}_{stage}",
        symbol=f"{row.symbol}_{subscript}",
        label=where,
        covers=lambda entry: entry.stage == stage and not getattr(entry, "forklift", False),
        applies=expects_stage(kind, stage),
    )


def _emission_rows() -> Iterator[Parameter]:
    for row in JVER_EMISSION_PARAMETERS:
        if row.kind is FuelUse:
            yield _at_stage(row, "processing", "製,化,y", _("ペレットの製造に使う化石燃料の消費量"))
            yield _at_stage(row, "auxiliary", "補,化,y", _("ボイラー等の補助燃料の消費量"))
        elif row.kind is ElectricityUse:
            yield _at_stage(row, "processing", "製,電,y", _("ペレットの製造に使う電力の消費量"))
            yield _at_stage(row, "auxiliary", "補,電,y", _("ボイラー等で使う電力の消費量"))
        else:
            yield replace(row, symbol=row.symbol.replace("GCV", "CV"))


HEAT_OUTPUT = Parameter(
    "heat_output",
    "HG_ボ,y",
    _("ボイラー等の生成熱量"),
    "GJ",
    _("熱量計で測るか、給水量・蒸気流量・温度の記録から求める。"),
    Frequency.CONTINUOUS,
    entries.HeatOutput,
    applies=_offers(entries.HeatOutput),
)

PARAMETERS = (
    Parameter(
        "pellet_use",
        "BFC_木,y",
        _("ペレットの消費量"),
        "t",
        _("納品書または重量計の値を記録する。"),
        Frequency.PER_DELIVERY,
        entries.PelletUse,
        applies=_offers(entries.PelletUse),
    ),
    # No `kind`: its years run from the project's start, so the calculation itself names a missed one.
    Parameter(
        "pellet_heat_value",
        "CV_木,y",
        _("ペレットの単位発熱量"),
        "GJ/t",
        _("試料を自社か外部機関で分析する。絶乾ベースなら含水率も測る。原料が大きく変われば測り直す。"),
        Frequency.YEARLY,
        applies=_offers(entries.PelletAnalysis),
    ),
    HEAT_OUTPUT,
    Parameter(
        "feedstock",
        "Q_材",
        _("原料の重量（未利用材とそれ以外）"),
        "t",
        _("由来ごとに、納品書または重量計の値を記録する。"),
        Frequency.PER_DELIVERY,
        entries.Feedstock,
        applies=_records_feedstock,
    ),
    Parameter(
        "feedstock_heat_value",
        "CV_材",
        _("原料の単位発熱量（未利用材とそれ以外）"),
        "GJ/t",
        _("由来ごとに試料を分析し、湿潤ベースの高位発熱量で記録する。構成が大きく変われば測り直す。"),
        Frequency.YEARLY,
        applies=_records_feedstock,
    ),
    Parameter(
        "efficiencies",
        "η",
        _("ボイラー等と代替される設備の効率"),
        "%",
        _(
            "計測データから求める。1,000 kW 以下ならカタログ値でよい。代替される設備はカタログ値か100%でよい。"
        ),
        Frequency.ONCE,
    ),
    Parameter(
        "replaced_fuels",
        "Q_個燃,y",
        _("代替された各化石燃料の最近1年間の消費量"),
        "kl, t, 千Nm3",
        _("納品書または計量器の値を燃料ごとに集計する。"),
        Frequency.MONTHLY,
        applies=_weighs_fuels,
    ),
    _cap_row(entries.HeatDemand, "HD_PJ,y", "GJ", _("熱を使う設備の入口に計測器を付けて測る。")),
    _cap_row(entries.ServiceOutput, "TP_PJ,y", _("実施前と同じ単位"), _("生産や営業の記録から集計する。")),
    _cap_row(entries.DemandHours, "OH_PJ,y", "h", _("運転の記録から集計する。")),
    *_emission_rows(),
    Parameter(
        "grid_factor",
        "CEF_電力,y",
        _("電力のCO2排出係数"),
        "tCO2/MWh",
        _("制度のデフォルト値一覧から、検証の時点で最新の値を使う。"),
        Frequency.ON_CHANGE,
        applies=lambda answers: answers.expects(ElectricityUse),
    ),
    Parameter(
        "ash_activity",
        "A_灰",
        _("焼却灰の放射性物質の濃度（付属書A）"),
        "Bq/kg",
        _("8,000 Bq/kg 以下に管理されていることを確かめる。"),
        Frequency.UNSPECIFIED,
        applies=uses_debris,
    ),
)
