from tests.permissions.table import ADMIN, OWNER, VERIFIER, Route

ROUTES = {"submission-package": Route(OWNER | ADMIN | VERIFIER, lambda world: [world.report.pk])}
