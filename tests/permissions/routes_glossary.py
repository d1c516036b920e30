from tests.permissions.table import EVERYONE, Route

ROUTES = {"glossary": Route(EVERYONE, lambda world: [], private=False)}
