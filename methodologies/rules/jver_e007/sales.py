"""Which sales count: conditions 2 to 4, and Q4 and Q5 on consent."""

from collections.abc import Sequence
from datetime import date

from methodologies.engine.inputs import Consent
from methodologies.engine.run import Exclusion, Run
from methodologies.engine.text import _
from methodologies.rules.jver_e007.heating import BIOMASS
from methodologies.rules.jver_e007.inputs import FirewoodSale, FirewoodSettings, Household

INELIGIBLE_ORIGIN = Exclusion(
    "ineligible_origin",
    _("輸入材、建築廃材、自家調達の薪は対象外です（条件2、条件4）。"),
    _("販売した国産材の薪であれば、記録の「薪の由来」を直します。"),
)
NO_CONSENT = Exclusion(
    "no_consent",
    _("購入者の参加の同意がありません（条件3）。"),
    _("購入者を参加者として記録に入力し、同意を得て登録します。"),
)
BEFORE_CONSENT = Exclusion(
    "before_consent",
    _("最初の同意より前の販売です（Q5）。"),
    _("同意より前の販売量を伝票などで特定できるなら、最初の同意をその旨の印を付けて登録し直します。"),
)
AFTER_WITHDRAWAL = Exclusion(
    "after_withdrawal",
    _("同意が撤回されていた間の販売です。"),
    _("あらためて同意を得れば、その日以降の販売は算定に入ります。撤回の記録が誤りなら取り消します。"),
)
NO_STOVE_PLEDGE = Exclusion(
    "no_stove_pledge",
    _("薪をすべてストーブで使うという約束がありません（条件3）。"),
    _("販売日に有効な同意として、ストーブだけで使う約束を含むものを登録します。"),
)
NO_REPLACED_FUEL = Exclusion(
    "no_replaced_fuel",
    _("薪で代替される燃料がわかりません（条件3）。"),
    _("参加者に以前の暖房の燃料を尋ね、参加者の情報に入力します。"),
)
ALREADY_BIOMASS = Exclusion(
    "already_biomass",
    _("もとから木質バイオマスで暖房しており、化石燃料や電力が減りません（条件1）。"),
    _("実際には化石燃料や電力を代替しているなら、参加者の「代替燃料」を直します。"),
)


def counted_sales(run: Run[FirewoodSettings]) -> list[tuple[FirewoodSale, Household]]:
    counted = []
    for sale in run.entries(FirewoodSale):
        household = run.participants.get(sale.participant or "")
        assert household is None or isinstance(household, Household)
        if exclusion := _exclusion(sale, household, run.settings.baseline.method):
            run.exclude(sale, exclusion)
        elif household:
            counted.append((sale, household))
    return counted


def _exclusion(sale: FirewoodSale, household: Household | None, method: str) -> Exclusion | None:
    if sale.origin != "domestic":
        return INELIGIBLE_ORIGIN
    if household is None or not household.consents:
        return NO_CONSENT
    if exclusion := _consent_exclusion(household.consents, sale.date):
        return exclusion
    if household.replaced is None:
        return NO_REPLACED_FUEL if method == "survey" else None
    return ALREADY_BIOMASS if household.replaced.fuel == BIOMASS and method != "statistics" else None


def _consent_exclusion(consents: Sequence[Consent], day: date) -> Exclusion | None:
    for each in consents:  # the usual case, settled without building anything
        if each.stove_only and each.date <= day and not (each.withdrawn and each.withdrawn <= day):
            return None
    earliest = min(consent.date for consent in consents)
    if day < earliest:
        covering = [each for each in consents if each.date == earliest and each.earlier_sales_traceable]
    else:
        covering = [
            each for each in consents if each.date <= day and not (each.withdrawn and each.withdrawn <= day)
        ]
    if not covering:
        return BEFORE_CONSENT if day < earliest else AFTER_WITHDRAWAL
    return None if any(consent.stove_only for consent in covering) else NO_STOVE_PLEDGE
