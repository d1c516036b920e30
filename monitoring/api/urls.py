from collections.abc import Callable
from typing import Any

from django.contrib.auth.decorators import login_not_required
from django.http import HttpRequest, HttpResponse
from django.urls import URLPattern, path, re_path
from django.views.decorators.csrf import csrf_exempt

from monitoring.api.errors import NO_SUCH_METHOD, NOT_FOUND
from monitoring.api.tokens import views
from monitoring.api.v1.api import PREFIX, api, openapi


def _sessionless(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """No cookie opens these views, so there is neither a sign-in page nor a request to forge."""

    @login_not_required
    @csrf_exempt
    def respond(request: HttpRequest, **arguments: Any) -> HttpResponse:
        response = view(request, **arguments)
        if response.status_code != NO_SUCH_METHOD.status:
            return response
        refusal = NO_SUCH_METHOD.response()
        refusal["Allow"] = response["Allow"]
        return refusal

    return respond


def _operations() -> list[URLPattern]:
    """One route for each address, named after its first operation."""
    routes: dict[str, URLPattern] = {}
    for each in api.urls[0]:
        assert isinstance(each, URLPattern)
        if (address := str(each.pattern)) and each.name:
            routes.setdefault(address, path(PREFIX + address, _sessionless(each.callback), name=each.name))
    return list(routes.values())


urlpatterns = [
    path("accounts/tokens/", views.tokens, name="api-tokens"),
    path("accounts/tokens/<int:token_id>/revoke/", views.revoke, name="api-token-revoke"),
    path(f"{PREFIX}openapi.json", _sessionless(openapi), name="api-v1-openapi"),
    *_operations(),
    re_path(r"^api/", _sessionless(lambda request: NOT_FOUND.response()), name="api-unknown"),
]
