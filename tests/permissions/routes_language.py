from tests.permissions.table import EVERYONE, Route

ROUTES = {"language": Route(EVERYONE, lambda world: ["ja"], private=False)}
