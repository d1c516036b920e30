"""Version 1 of the API: its operations, its authentication and its description."""

import json
import re
from functools import cache
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe
from ninja import NinjaAPI, Router
from ninja.operation import Operation
from ninja.renderers import JSONRenderer
from ninja.security import HttpBearer

from monitoring.api import errors
from monitoring.api.tokens.services import user_of
from monitoring.api.v1 import credits, documents, entries, participants, projects
from monitoring.api.v1.common import Json, reference
from monitoring.api.v1.declared import declared_schemas
from projects.models import User

PREFIX = "api/v1/"
_REFUSALS = (401, 403, 404, 422, 503)
_REFUSALS_OF_WRITES = (409, 412, 413, 428)


class Token(HttpBearer):
    def authenticate(self, request: HttpRequest, token: str) -> User | None:
        """The token's user replaces any that a session cookie names."""
        if user := user_of(token):
            request.user = user
        return user


class _Renderer(JSONRenderer):
    json_dumps_params = {"ensure_ascii": False}


class _Api(NinjaAPI):
    def get_openapi_operation_id(self, operation: Operation) -> str:
        return operation.view_func.__name__

    def get_operation_url_name(self, operation: Operation, router: Router) -> str:
        return f"api-v1-{operation.view_func.__name__.replace('_', '-')}"


api = _Api(
    title="jverweb",
    version="1",
    description="Entries, participants and errors are written as in the project file. Messages are Japanese.",
    auth=Token(),
    renderer=_Renderer(),
    openapi_url=None,
    docs_url=None,
)
for subject in (projects, participants, entries, documents, credits):
    api.add_router("", subject.router)
for kind in errors.HANDLED:
    api.add_exception_handler(kind, errors.respond)


@cache
def description() -> Json:
    text = json.dumps(api.get_openapi_schema(path_prefix=PREFIX))
    described: dict[str, Any] = json.loads(re.sub(r"Page_(\w+)_", r"\1Page", text))
    described["components"]["schemas"] |= declared_schemas()
    content = {"application/json": {"schema": reference("Errors")}}
    for methods in described["paths"].values():
        for method, operation in methods.items():
            for status in _REFUSALS + (() if method == "get" else _REFUSALS_OF_WRITES):
                refusal = {"description": HTTPStatus(status).phrase, "content": content}
                operation["responses"][str(status)] = refusal
    return described


@require_safe
def openapi(request: HttpRequest) -> HttpResponse:
    """Open to all: it holds the declarations and nobody's data."""
    return errors.json_response(description())
