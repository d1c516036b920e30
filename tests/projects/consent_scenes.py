"""What the tests of participants and consent share."""

import math
from fractions import Fraction

from django.db import connection
from django.test.utils import CaptureQueriesContext

from monitoring.entries.services import save_entry
from monitoring.periods.evaluation import live_evaluation
from projects.models import AuditEvent
from projects.participants import consent
from tests import scenes

REQUEST = {
    "name": "高橋見本",
    "address": "秘密町９番地９",
    "replaced": {"fuel": "灯油", "heater": "stove"},
    "takes_part": True,
    "stove_only": True,
    "no_other_scheme": True,
}
# A bundle of oak in place of kerosene: volume × density × heat value × factor × ηPJ ÷ ηBL.
BUNDLE = (
    Fraction(math.pi) * Fraction("0.11") ** 2 * Fraction("0.4") * Fraction("0.6")
    * Fraction("0.624") * Fraction("19.6") * Fraction("0.0679") * Fraction(63, 86)
)  # fmt: skip


def bundles_in(tonnes):
    bundles = Fraction(tonnes) / BUNDLE
    assert abs(bundles - round(bundles)) < Fraction(1, 10**6)
    return round(bundles)


def counted_bundles(period):
    return bundles_in(live_evaluation(scenes.fresh(period)).result.summary["baseline"])


def sell(operator, period, code, day, count):
    raw = scenes.SALE | {"participant": code, "date": day, "count": str(count)}
    return save_entry(actor=operator, period=period, kind="firewood_sale", raw=raw)


def give(operator, participant, day, **more):
    raw = scenes.CONSENT | {"date": day, **more}
    return consent.record_consent(actor=operator, participant=participant, raw=raw)


def withdraw(operator, participant, day):
    return consent.record_withdrawal(actor=operator, participant=participant, raw={"date": day})


def spans(participant):
    return [(each["date"], each.get("withdrawn")) for each in scenes.fresh(participant).consents]


def faults(caught):
    return [(problem.code, problem.field) for problem in caught.value.problems]


def audit_text():
    return str(list(AuditEvent.objects.values_list("subject", "changes")))


def query_count(client, url):
    with CaptureQueriesContext(connection) as queries:
        assert client.get(url).status_code == 200
    return len(queries)
