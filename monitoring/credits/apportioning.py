"""Dividing whole units so that none is lost or made up."""

from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import TypeVar

from methodologies.engine.dates import Span, fiscal_year
from methodologies.engine.text import _
from methodologies.engine.trace import Ruling

K = TypeVar("K")

VINTAGE_BY_DAYS = Ruling(
    "vintage_by_days",
    _(
        "ビンテージは、削減があった年度（4月～翌年3月）です。期間が年度をまたぐときは、発行する量を各年度の日数で按分して1トン未満を切り捨て、残りを端数の大きい年度（同じなら早い年度）から1トンずつ配ります。"
    ),
)
SHARES_BY_BASELINE = Ruling(
    "shares_by_baseline",
    _(
        "認証された量と金額を、参加者ごとのベースライン排出量（算定に入った記録によるもの）に比例して分けます。1 kg 未満と1円未満は切り捨て、残りを端数の大きい方（同じなら参加者IDの順）から配るため、合計は必ず一致します。"
    ),
)


def apportion(units: int, weights: Mapping[K, int | Decimal]) -> dict[K, int]:
    """By largest remainder; among equal remainders, in the order given."""
    whole = sum(map(Fraction, weights.values()))
    exact = {key: units * Fraction(weight) / whole for key, weight in weights.items()}
    shares = {key: int(quota) for key, quota in exact.items()}
    for key in sorted(exact, key=lambda key: shares[key] - exact[key])[: units - sum(shares.values())]:
        shares[key] += 1
    return shares


def days_by_vintage(span: Span) -> dict[int, int]:
    return {fiscal_year(part.first): part.days for part in span.fiscal_years()}


def tonnes_by_vintage(tonnes: int, span: Span) -> dict[int, int]:
    return {year: share for year, share in apportion(tonnes, days_by_vintage(span)).items() if share}
