"""Accounts, plans, evidence, periods and entries."""

from methodologies.models import DefaultValueSet
from monitoring.models import Certificate
from monitoring.reports.services import submit_report
from projects.accounts.services import invite
from projects.models import Invitation
from projects.review.services import make_move
from tests import scenes
from tests.permissions.table import ADMIN, EVERYONE, NOBODY, OPERATORS, OWNER, SIGNED_IN, VERIFIER, Route

READERS = OWNER | ADMIN


def prepare(world):
    world.token = invite(actor=world.admin, email="new@example.com", role="administrator", organisation=None)
    world.pellets = scenes.written_plan(world.operator, "jver-e002")
    forest = scenes.demo_period(world.admin, world.operator, "yamaguchi-timber")
    make_move(
        actor=world.admin, submission=submit_report(actor=world.operator, period=forest), move="certify"
    )


def project(world):
    return [world.project.pk]


def period(world):
    return [world.period.pk]


def sales(world):
    return [world.period.pk, "firewood_sale"]


def sale(world):
    return [*sales(world), world.project.entries.get(reference="S1").pk]


def organisation(world):
    return [world.operator.organisation_id]


def default_set(world):
    return [DefaultValueSet.objects.first().pk]


def evidence(world):
    return [world.project.document.evidence.first().pk]


ROUTES = {
    "home": Route(EVERYONE),
    "health": Route(EVERYONE),
    "setup": Route(NOBODY),
    "login": Route(EVERYONE),
    "logout": Route(SIGNED_IN),
    "password-change": Route(SIGNED_IN),
    "invitation": Route(EVERYONE, lambda world: [world.token]),
    "organisations": Route(ADMIN, private=False),
    "organisation-new": Route(ADMIN, private=False),
    "verifier-new": Route(ADMIN, private=False),
    "organisation": Route(ADMIN, organisation, private=False),
    "organisation-edit": Route(ADMIN, organisation, private=False),
    "organisation-invite": Route(ADMIN, organisation, private=False),
    "administrator-invite": Route(ADMIN, private=False),
    "invitation-revoke": Route(ADMIN, lambda world: [Invitation.objects.latest("pk").pk], private=False),
    "installation-history": Route(ADMIN, private=False),
    "project-history": Route(READERS, project),
    "methodologies": Route(SIGNED_IN),
    "methodology": Route(SIGNED_IN, lambda world: ["jver-e002"]),
    "default-tables": Route(SIGNED_IN),
    "default-set": Route(SIGNED_IN, default_set),
    "default-set-correct": Route(ADMIN, default_set, private=False),
    "projects": Route(SIGNED_IN),
    "project-new": Route(OPERATORS, private=False),
    "project": Route(READERS, project),
    "plan-step": Route(READERS, lambda world: [world.pellets.pk, "site"], may_post=OWNER),
    "estimate": Route(READERS, project),
    "estimate-term": Route(READERS, lambda world: [world.project.pk, scenes.summed_term(world.plan)]),
    "plan-preview": Route(READERS, project),
    "plan-submit": Route(OWNER, lambda world: [world.pellets.pk]),
    "plan-shelve": Route(OWNER, lambda world: [world.pellets.pk]),
    "letter": Route(OWNER, lambda world: [world.pellets.pk, world.pellets.methodology.letters[0].key]),
    "evidence": Route(READERS, lambda world: [world.project.plan_document_id]),
    "evidence-attach": Route(OWNER, lambda world: [world.period.document_id, "records"]),
    "evidence-download": Route(READERS | VERIFIER, evidence),
    "evidence-remove": Route(OWNER, evidence),
    "periods": Route(READERS, project),
    "period-new": Route(OWNER, project),
    "period": Route(READERS, period),
    "period-days": Route(OWNER, period),
    "period-settings": Route(OWNER, period),
    "period-delete": Route(OWNER, period),
    "period-term": Route(READERS, lambda world: [world.period.pk, scenes.summed_term(world.report)]),
    "period-project-file": Route(READERS, period),
    "entries": Route(READERS, sales),
    "entry-find": Route(OWNER, lambda world: [world.period.pk, {"id": "S1"}]),
    "entry-new": Route(OWNER, sales),
    "entry-edit": Route(OWNER, sale),
    "entry-delete": Route(OWNER, sale),
    "report": Route(READERS, lambda world: [world.period.document_id]),
    "report-preview": Route(READERS, period),
    "report-submit": Route(OWNER, period),
    "certificate": Route(READERS, lambda world: [Certificate.objects.first().pk]),
}
