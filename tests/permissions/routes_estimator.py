from tests.permissions.table import EVERYONE, OPERATORS, Route


def firewood(world):
    return ["stoves", "jver-e007", {"bundles": 300, "diameter": 22, "length": 40, "heating": "灯油"}]


ROUTES = {
    "estimator": Route(EVERYONE),
    "estimator-questions": Route(EVERYONE, lambda world: ["stoves"]),
    "estimator-figure": Route(EVERYONE, firewood),
    # A visitor's post makes no draft: it keeps the estimate in a cookie and leads to signing in.
    "estimator-draft": Route(OPERATORS | {"anonymous"}, firewood, private=False),
}
