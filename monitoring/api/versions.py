"""No silent overwriting: a change names, in If-Match, the version that it was made on."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction
from django.http import HttpResponse
from django.utils.translation import gettext as _

from methodologies.digests import fingerprint
from methodologies.engine.records import Raw
from monitoring.api.errors import Failure, json_response
from projects.models import Project
from projects.web import Request

HEADER = "If-Match"


def _etag(shown: Raw) -> str:
    return f'"{fingerprint(shown)}"'


def versioned(shown: Raw) -> HttpResponse:
    response = json_response(shown)
    response["ETag"] = _etag(shown)
    return response


@contextmanager
def changing(request: Request, project: Project) -> Iterator[None]:
    """Holds the project's lock, so that what is read inside stays current until it is written."""
    request.user.require_operator_of(project)
    with transaction.atomic():
        Project.objects.lock(project.pk)
        yield


def expect_version(request: Request, current: Raw) -> None:
    seen = request.headers.get(HEADER)
    if not seen:
        message = _("登録済みの内容を変えるには、取得したときの ETag を If-Match ヘッダーで送ってください。")
        raise Failure(428, "version_required", message, HEADER)
    # A proxy that compresses marks the tag as weak.
    if seen.removeprefix("W/") != _etag(current):
        message = _("取得した後に内容が変わっています。取得し直して確かめてから、もう一度送ってください。")
        raise Failure(412, "changed", message, HEADER)
