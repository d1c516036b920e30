"""The pages for a database that is away and a disk that is full. They need neither."""

import logging
import shutil
import sys
from contextlib import suppress
from http import HTTPStatus

from django.conf import settings
from django.core.files.storage import default_storage
from django.db import Error, InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.cache import add_never_cache_headers
from django.utils.translation import gettext as _

from jverweb.storage.disk import DiskStorage
from projects.models import Installation
from projects.tasks.failures import is_disk_full

logger = logging.getLogger(__name__)


def server_error(request: HttpRequest) -> HttpResponse:
    """Django's `handler500`, which unlike a middleware also hears of the errors of other middleware."""
    error = sys.exc_info()[1]
    if is_disk_full(error) or _sqlite_has_no_room(error):
        logger.error("A request failed because the disk is full.")
        if isinstance(default_storage, DiskStorage):
            with suppress(Error, OSError):  # then a worker does it later
                default_storage.settle_last()  # the file may have taken the room that its row needed
        title = _("サーバーの空き容量が足りません")
        text = _("送った内容は保存されていません。管理者に知らせて、容量が空いてからもう一度送ってください。")
        return _page(HTTPStatus.INSUFFICIENT_STORAGE, title, text)
    if isinstance(error, OperationalError | InterfaceError):
        logger.error("The database did not serve a request: %s", type(error.__cause__ or error).__name__)
        title = _("ただいま利用できません")
        text = _(
            "データベースが応答しません。少し待ってから、開き直してください。保存や提出の途中だったときは、済んでいるかどうかを確かめてください。"
        )
        return _page(HTTPStatus.SERVICE_UNAVAILABLE, title, text)
    page = render_to_string("500.html", {"installation": _installation()})
    return HttpResponse(page, status=HTTPStatus.INTERNAL_SERVER_ERROR)


def _installation() -> Installation | None:
    """For whom to contact. Whatever failed the request may fail this too."""
    with suppress(Error):
        return Installation.objects.first()
    return None


def _sqlite_has_no_room(error: BaseException | None) -> bool:
    """Without room for its index of the journal, SQLite cannot even read, and does not say why."""
    is_vague = isinstance(error, OperationalError) and str(error) == "disk I/O error"
    return is_vague and shutil.disk_usage(settings.DATA_DIR).free < 2**20


def _page(status: HTTPStatus, title: str, text: str) -> HttpResponse:
    page = render_to_string("tasks/outage.html", {"title": title, "text": text})
    response = HttpResponse(page, status=status, headers={"Retry-After": "30"})
    add_never_cache_headers(response)
    vars(response)["_has_been_logged"] = True  # or Django adds a traceback for every visitor
    return response
