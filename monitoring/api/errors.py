"""Every refusal in the project file's shape: {"errors": [{"code", "field", "message"}]}."""

import json
import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from django.core.exceptions import PermissionDenied, RequestDataTooBig, TooManyFieldsSent
from django.db import InterfaceError, OperationalError
from django.http import Http404, HttpRequest, HttpResponse
from django.utils.translation import gettext_lazy as _
from ninja.errors import AuthenticationError, ValidationError

from methodologies.engine.problems import Refused
from methodologies.engine.records import join
from methodologies.engine.text import Label
from projects.errors import NotNow

logger = logging.getLogger(__name__)


class Failure(Exception):
    """A refusal that is about the request, not about the values in it."""

    def __init__(self, status: int, code: str, message: Label, field: str = "") -> None:
        super().__init__(code)
        self.status, self.code, self.message, self.field = status, code, message, field

    def response(self) -> HttpResponse:
        return errors_response(
            self.status, [{"code": self.code, "field": self.field, "message": str(self.message)}]
        )


NOT_FOUND = Failure(404, "not_found", _("見つかりません。アドレスと ID を確かめてください。"))
NO_SUCH_METHOD = Failure(405, "method_not_allowed", _("このアドレスでは、そのメソッドは使えません。"))
_TOO_LARGE = Failure(413, "too_large", _("リクエストが大きすぎます。何回かに分けて送ってください。"))
_UNAVAILABLE = Failure(
    503, "unavailable", _("データベースを使えません。しばらくしてから、同じ内容をもう一度送ってください。")
)
_FAILURES: dict[type[Exception], Failure] = {
    AuthenticationError: Failure(
        401, "unauthenticated", _("有効な API トークンを Authorization: Bearer で送ってください。")
    ),
    PermissionDenied: Failure(403, "forbidden", _("この操作を行う権限がありません。")),
    Http404: NOT_FOUND,
    RequestDataTooBig: _TOO_LARGE,
    TooManyFieldsSent: _TOO_LARGE,
    OperationalError: _UNAVAILABLE,
    InterfaceError: _UNAVAILABLE,
}
HANDLED = (*_FAILURES, Failure, Refused, NotNow, ValidationError)


def json_response(data: Any, status: int = 200) -> HttpResponse:
    # A message may quote half of a surrogate pair, which UTF-8 cannot carry.
    content = json.dumps(data, ensure_ascii=False).encode(errors="replace")
    return HttpResponse(content, status=status, content_type="application/json; charset=utf-8")


def errors_response(status: int, errors: list[dict[str, str]]) -> HttpResponse:
    response = json_response({"errors": errors}, status)
    if status == 401:
        response["WWW-Authenticate"] = "Bearer"
    return response


def respond(request: HttpRequest, error: Any) -> HttpResponse:
    if isinstance(error, Failure):
        return error.response()
    if isinstance(error, Refused):
        return errors_response(422, [problem.as_json() for problem in error.problems])
    if isinstance(error, NotNow):
        return Failure(409, "not_now", str(error)).response()
    if isinstance(error, ValidationError):
        return _bad_parameters([each["loc"] for each in error.errors])
    failure = next(failure for kind, failure in _FAILURES.items() if isinstance(error, kind))
    if failure is _UNAVAILABLE:
        logger.error("The database did not serve an API request: %s", type(error).__name__)
    return failure.response()


def _bad_parameters(places: list[tuple[str, ...]]) -> HttpResponse:
    if any(place[0] == "path" for place in places):
        return NOT_FOUND.response()
    message = str(_("このパラメーターの値は使えません。形式と範囲を openapi.json で確かめてください。"))
    return errors_response(422, [{"code": "range", "field": each[-1], "message": message} for each in places])


@contextmanager
def inside(path: str) -> Iterator[None]:
    """Names the faults of a part of the body by their place in the whole."""
    try:
        yield
    except Refused as refusal:
        raise Refused(
            replace(each, field=join(path, each.field) if each.field else path) for each in refusal.problems
        ) from None
