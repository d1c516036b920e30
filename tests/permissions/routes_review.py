from projects.plans.services import submit_plan
from projects.review.findings.services import raise_finding
from projects.review.policy import set_policy
from projects.review.services import make_move
from tests import scenes
from tests.permissions.table import ADMIN, EVERYONE, OWNER, SIGNED_IN, VERIFIER, VERIFIERS, Route

READERS = OWNER | ADMIN | VERIFIER
REVIEWERS = ADMIN | VERIFIER


def prepare(world):
    set_policy(actor=world.admin, scheme="dcs", comment_days=14, needs_verifier=False)
    world.published = submit_plan(
        actor=world.operator, project=scenes.written_plan(world.operator, "dcs-004b")
    )
    make_move(actor=world.admin, submission=world.published, move="publish")
    world.finding = raise_finding(
        actor=world.verifier, submission=world.report, kind="entry", key="S1", text="伝票は？"
    )


def report(world):
    return [world.report.pk]


ROUTES = {
    "review-queue": Route(ADMIN | VERIFIERS, private=False),
    "review-policies": Route(ADMIN, private=False),
    "review-policy": Route(ADMIN, lambda world: ["jver"], private=False),
    "submission-changes": Route(READERS, report),
    "submission-matches": Route(REVIEWERS, report),
    "submission-verifier": Route(ADMIN, report),
    "finding-new": Route(REVIEWERS, report),
    "finding": Route(READERS, lambda world: [world.finding.pk]),
    "submission": Route(READERS, report),
    "submission-pdf": Route(READERS, report),
    "submission-dossier": Route(READERS, lambda world: [world.plan.pk]),
    "submission-project-file": Route(READERS, report),
    "submission-term": Route(READERS, lambda world: [world.report.pk, scenes.summed_term(world.report)]),
    "submission-move": Route(ADMIN, lambda world: [world.report.pk, "certify"]),
    "submission-comments": Route(READERS, report),
    "public-plans": Route(EVERYONE),
    "public-plan": Route(EVERYONE, lambda world: [world.published.pk]),
    "notices": Route(SIGNED_IN),
}
