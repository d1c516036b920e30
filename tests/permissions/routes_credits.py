from monitoring.entries.services import save_entry
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from tests import scenes
from tests.monitoring.credits import scenes as credits
from tests.permissions.table import ADMIN, EVERYONE, OPERATORS, OWNER, Route


def prepare(world):
    """A later period of the project, certified for 3 t, of which one is retired."""
    dates = {"from": "2014-03-01", "to": "2014-03-31"}
    world.issued = open_period(actor=world.operator, project=world.project, raw=dates)
    sale = scenes.SALE | {"date": "2014-03-01", "count": "600"}
    save_entry(actor=world.operator, period=world.issued, kind="firewood_sale", raw=sale)
    credits.approve(world.admin, submit_report(actor=world.operator, period=world.issued))
    (world.credit_batch,) = credits.batches(world.issued)
    world.retirement = credits.retire(world.operator, world.credit_batch, 1)


def batch(world):
    return [world.credit_batch.pk]


def retirement(world):
    return [world.retirement.pk]


def period(*more):
    return lambda world: [world.issued.pk, *more]


SUM = {"yen": 1000, "version": 1}

ROUTES = {
    "credits": Route(OPERATORS | ADMIN, private=False),
    "credit-history": Route(OPERATORS | ADMIN, private=False),
    "credit-check": Route(ADMIN, private=False),
    "credit-batch": Route(OWNER | ADMIN, batch),
    "credit-transfer": Route(OWNER, batch),
    "credit-retire": Route(OWNER, batch),
    "retirement": Route(OWNER | ADMIN, retirement),
    "retirement-certificate": Route(OWNER | ADMIN, retirement),
    "retirement-publish": Route(OWNER, retirement),
    "retirement-unpublish": Route(OWNER, retirement),
    "credit-cancellable": Route(ADMIN, period()),
    "credit-cancel": Route(
        ADMIN, lambda world: [world.issued.pk, *batch(world), world.operator.organisation_id]
    ),
    "credit-release": Route(ADMIN, period(1)),
    "payout": Route(OWNER, period(SUM)),
    "payout-workbook": Route(OWNER, period(SUM)),
    "payout-statements": Route(OWNER, period(1, 1, SUM)),
    "public": Route(EVERYONE, lambda world: [{"q": str(world.credit_batch)}]),
    "public-document": Route(EVERYONE, lambda world: [world.report.content_sha256]),
    "public-projects": Route(EVERYONE),
    "public-project": Route(EVERYONE, lambda world: [world.project.pk]),
    "public-issuances": Route(EVERYONE),
    "public-retirements": Route(EVERYONE),
}
