"""One of everything that the API can show."""

from types import SimpleNamespace

from monitoring.entries.services import save_entry
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.review.policy import assign_verifier
from tests import scenes
from tests.monitoring.credits import scenes as credits


def build(admin, operator, period):
    """`period` is certified, with one tonne retired; the next awaits its verifier; two more are open."""
    project = period.project
    save_entry(actor=operator, period=period, kind="firewood_sale", raw=scenes.SALE | {"count": "3000"})
    credits.approve(admin, submit_report(actor=operator, period=period))
    (batch,) = credits.batches(period)
    reviewed, opened, empty = (
        open_period(actor=operator, project=project, raw={"from": f"{month}-01", "to": f"{month}-30"})
        for month in ("2012-04", "2012-05", "2012-06")
    )
    for each in (reviewed, opened):
        raw = scenes.SALE | {"id": f"S{each.first_day.month}", "date": each.dates["from"]}
        save_entry(actor=operator, period=each, kind="firewood_sale", raw=raw)
    scenes.household(operator, project, "002", consent=None)
    report, verifier = submit_report(actor=operator, period=reviewed), scenes.verifier(admin)
    assign_verifier(actor=admin, document=report.document, verifier=verifier.organisation)
    timber = scenes.demo_period(admin, operator, "yamaguchi-timber")
    return SimpleNamespace(
        project=project,
        certified=period,
        opened=opened,
        empty=empty,
        report=report,
        verifier=verifier,
        batch=batch,
        retirement=credits.retire(operator, batch, 1),
        with_certificate=credits.approve(admin, submit_report(actor=operator, period=timber)),
    )
