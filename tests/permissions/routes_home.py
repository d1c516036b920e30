from tests.permissions.table import ADMIN, Route

ROUTES = {
    "site-contact": Route(ADMIN, private=False),
    "scheme-retention": Route(ADMIN, lambda world: ["jver"], private=False),
}
