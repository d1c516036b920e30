"""No session opens the API. tests/monitoring/api/test_permissions.py tries the same routes with tokens."""

from monitoring.api import urls
from monitoring.api.tokens.services import create_token
from tests.permissions.table import EVERYONE, NOBODY, OWNER, SIGNED_IN, Route


def prepare(world):
    create_token(actor=world.operator, name="見本")


def _any_ids(pattern):
    return lambda world: [1] * len(pattern.pattern.converters)


ROUTES = {
    **{
        pattern.name: Route(NOBODY, _any_ids(pattern), private=False)
        for pattern in urls.urlpatterns
        if str(pattern.pattern).startswith("api/v1/")
    },
    "api-v1-openapi": Route(EVERYONE),
    "api-unknown": Route(NOBODY),
    "api-tokens": Route(SIGNED_IN),
    "api-token-revoke": Route(OWNER, lambda world: [world.operator.api_tokens.first().pk]),
}
