"""A hydro plant whose every MWh is one tonne, so that a test can name the tonnes that it wants certified."""

from uuid import uuid4

from monitoring.credits import ledger, services
from monitoring.credits.models import Batch
from monitoring.entries.services import save_entry
from monitoring.periods.services import change_settings, open_period
from monitoring.reports.services import submit_report
from projects.review.services import make_move
from tests import scenes

FISCAL_2012 = {"from": "2012-04-01", "to": "2013-03-31"}
PERSON, OCCASION = "秘密 花子", "秘密家の結婚式"


def plant(admin, operator):
    return scenes.register(admin, operator, scenes.written_plan(operator, "jam0002"))


def open_year(operator, project, dates=scenes.FISCAL_2011):
    period = open_period(actor=operator, project=project, raw=dates)
    factor = {"grid_factor": "1 kgCO2/kWh", "grid_factor_source": "見本"}
    change_settings(actor=operator, period=period, raw=factor)
    return period


def revise(operator, period):
    document = scenes.fresh(period.document)
    if document.is_approved:
        make_move(actor=operator, submission=document.latest, move="revise", comment="見直し")


def report(operator, period, tonnes):
    """Submits the first or a further version."""
    revise(operator, period)
    reference = f"G{period.pk}"
    raw = {
        "id": reference,
        "date": period.dates["from"],
        "until": period.dates["to"],
        "amount": f"{tonnes} MWh",
    }
    entry = period.project.entries.filter(reference=reference).first()
    save_entry(actor=operator, period=period, kind="generation", raw=raw, entry=entry)
    return submit_report(actor=operator, period=period)


def approve(admin, submission):
    make_move(actor=admin, submission=submission, move="certify")
    return submission


def certify(admin, operator, period, tonnes):
    return approve(admin, report(operator, period, tonnes))


def batches(period):
    return list(Batch.objects.filter(issuance__period=period))


def held(batch, user):
    return ledger.holdings(batch).get(user.organisation_id, [])


def transfer(sender, batch, receiver, tonnes, key=None):
    raw = {"recipient": receiver.organisation.name, "tonnes": tonnes}
    return services.transfer(actor=sender, batch=batch, raw=raw, request_key=key or uuid4().hex)


def retire(holder, batch, tonnes, key=None, **more):
    raw = {"tonnes": tonnes, "beneficiary": PERSON, "purpose": OCCASION, **more}
    return services.retire(actor=holder, batch=batch, raw=raw, request_key=key or uuid4().hex)


def cancel(admin, period, batch, holder, tonnes, key=None, **more):
    return services.cancel(
        actor=admin,
        period=period,
        batch=batch,
        holder=holder.organisation,
        raw={"tonnes": tonnes, "reason": "計器の読み違い"},
        request_key=key or uuid4().hex,
        **more,
    )
