from tests import scenes
from tests.permissions.table import ADMIN, OWNER, Route

READERS = OWNER | ADMIN


def report(world):
    return [world.report.pk]


ROUTES = {
    "review-queue": Route(ADMIN, private=False),
    "submission": Route(READERS, report),
    "submission-pdf": Route(READERS, report),
    "submission-dossier": Route(READERS, lambda world: [world.plan.pk]),
    "submission-project-file": Route(READERS, report),
    "submission-term": Route(READERS, lambda world: [world.report.pk, scenes.summed_term(world.report)]),
    "submission-move": Route(ADMIN, lambda world: [world.report.pk, "certify"]),
}
