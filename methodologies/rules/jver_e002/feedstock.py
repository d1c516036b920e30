"""W, the share of the feedstock's heat that comes from unused wood (条件2, clause 5 and 付属書A)."""

from collections.abc import Callable, Sequence
from datetime import date
from decimal import Decimal

from methodologies.engine.numbers import readable, round_half_up
from methodologies.engine.run import Run, grouped
from methodologies.engine.text import Label, _
from methodologies.engine.trace import Ruling, Term, Value, default, given, step, total
from methodologies.rules.jver_e002.entries import ORIGINS, Feedstock
from methodologies.rules.jver_e002.pellets import CARRIED_OVER_DOWN
from methodologies.rules.jver_e002.settings import PelletSettings

WASTE_NOT_TOLERATED = Ruling(
    "waste_not_tolerated",
    _("建築廃材と、付属書Aの条件を満たさない震災の木質廃棄物は、重さの1割未満でも未利用材として扱いません。"),
)

EARTHQUAKE = date(2011, 3, 11)
MOST_ASH_BQ_PER_KG = 8000
_TOLERANCE = Decimal("0.1")
_TOLERATED_ORIGINS = ("other", "imported")
_CARRIED_OVER_UP = default(
    "k_代用,他", _("代用した発熱量の補正係数（30%増）"), "1.3", "", source=CARRIED_OVER_DOWN.source
)
_SYMBOL = "W_材,y"
_LABEL = _("原料の熱量に占める未利用材の割合")


def unused_share(run: Run[PelletSettings]) -> Term:
    lots = [lot for lot in run.entries(Feedstock) if lot.amount.number]
    # A rejected lot leaves the mix unknown, and with it which heat values are needed.
    if not lots or Feedstock.kind in run.rejected_kinds:
        return _declared_share(run)
    unused, others = _split(lots, lambda lot: _is_unused(run, lot))
    if others and run.settings.all_feedstock_unused:
        message = _(
            "原料はすべて未利用材としていますが、それ以外の原料の記録があります。記録に従って算定しました。"
        )
        run.warn("feedstock_not_all_unused", message, run.settings.at("all_feedstock_unused"))

    other_share = _weight(run, "", others).amount / _weight(run, "", lots).amount
    # Rounding keeps a lot that is shared out by day from slipping just under the limit.
    within_tolerance = round_half_up(other_share, 20) < _TOLERANCE
    tolerated, uncounted = _split(others, lambda lot: within_tolerance and lot.origin in _TOLERATED_ORIGINS)
    label = _("%(label)s（未利用材以外は重さの%(percent)s%%）") % {
        "label": _LABEL,
        "percent": readable(other_share * 100),
    }
    if not uncounted:
        # All of it counts, so the weights show the share and no heat value is needed.
        weights = total(
            _weight(run, "材" if origin not in _TOLERATED_ORIGINS else "他材", alike)
            for origin, alike in grouped([*unused, *tolerated], lambda lot: lot.origin)
        )
        return step(_SYMBOL, label, weights / weights, "", clause=_("条件2、5."))

    counted = [
        *_heats(run, "材", unused, CARRIED_OVER_DOWN),
        *_heats(run, "他材", tolerated, _CARRIED_OVER_UP),
    ]
    rest = _heats(run, "他材", uncounted, _CARRIED_OVER_UP)
    counted_heat = step("H_材", _("未利用材として扱う原料の熱量"), total(counted), "GJ", clause="5.")
    other_heat = step("H_他材", _("そのほかの原料の熱量"), total(rest), "GJ", clause="5.")
    rulings = [WASTE_NOT_TOLERATED] if within_tolerance else []
    return step(_SYMBOL, label, counted_heat / (counted_heat + other_heat), "", clause="5.", rulings=rulings)


def _declared_share(run: Run[PelletSettings]) -> Term:
    if not run.settings.all_feedstock_unused and Feedstock.kind not in run.rejected_kinds:
        message = _(
            "未利用材の割合がわかりません。この期間の「%(kind)s」を記録するか、「%(flag)s」を選んでください。"
        )
        words = {"kind": Feedstock.label, "flag": PelletSettings.all_feedstock_unused.label}
        run.refuse("missing", run.settings.at("all_feedstock_unused"), message % words)
    return given(_SYMBOL, _LABEL, 1, "", source=_("原料はすべて未利用材であるとの申告"))


def _split(
    lots: Sequence[Feedstock], test: Callable[[Feedstock], bool]
) -> tuple[list[Feedstock], list[Feedstock]]:
    groups = dict(grouped(lots, test))
    return groups.get(True, []), groups.get(False, [])


def _is_unused(run: Run[PelletSettings], lot: Feedstock) -> bool:
    if lot.origin != "disaster_debris":
        return lot.origin == "unused"
    unmet = _unmet_conditions(run, lot)
    if unmet:
        message = _(
            "震災の木質廃棄物に、付属書Aの条件を満たさず未利用材として扱えないものがあります（%(why)s）。"
        )
        why = "、".join(map(str, unmet))
        run.warn("disaster_exception_unmet", message % {"why": why}, run.settings.at("disaster_exception"))
    return not unmet


def _unmet_conditions(run: Run[PelletSettings], debris: Feedstock) -> list[Label]:
    stated = run.settings.disaster_exception
    if stated is None:
        return [_("特例の条件が入力されていない")]
    ash = stated.ash_bq_per_kg
    faults = (
        (min(debris.date, run.period.first) < EARTHQUAKE, _("記録の日付か期間の初日が2011年3月11日より前")),
        (not stated.flue_gas_treatment, _("排ガス処理装置がない")),
        (not stated.ash_disposal_secured, _("焼却灰の行き先が決まっていない")),
        (ash is None, _("焼却灰の濃度が入力されていない")),
        (ash is not None and ash > MOST_ASH_BQ_PER_KG, _("焼却灰が8,000 Bq/kg を超える")),
        (stated.household, _("家庭で使う")),
        (stated.restricted_zone, _("警戒区域や計画的避難区域のものを含む")),
    )
    return [reason for found, reason in faults if found]


def _weight(run: Run[PelletSettings], subscript: str, lots: Sequence[Feedstock]) -> Term:
    origins = "、".join(str(ORIGINS[origin]) for origin in sorted({lot.origin for lot in lots}))
    label = _("原料の重量（%(origin)s）") % {"origin": origins}
    return run.summed(f"Q_{subscript}", label, lots, lambda lot: lot.amount.to("t"), "t")


def _heats(
    run: Run[PelletSettings], subscript: str, lots: Sequence[Feedstock], correction: Term
) -> list[Value]:
    """Q × CV of each kind of lot; `correction` applies to a heat value that was carried over."""
    heats = []
    for (origin, heat_value, substituted), alike in grouped(
        lots, lambda lot: (lot.origin, lot.heat_value, lot.substituted)
    ):
        if heat_value is None:
            message = _("未利用材として扱えない原料があるため、熱量の割合を求める「単位発熱量」が必要です。")
            for lot in alike:
                run.refuse("missing", lot.at("heat_value"), message)
        label = _("原料の単位発熱量（%(origin)s）") % {"origin": ORIGINS[origin]}
        heat = _weight(run, subscript, alike) * given(f"CV_{subscript}", label, heat_value or 1, "GJ/t")
        heats.append(heat * correction if substituted else heat)
    return heats
