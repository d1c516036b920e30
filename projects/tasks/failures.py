"""Why a task or an upload failed, in words for its user."""

import errno
import logging
import traceback

from django.core.exceptions import PermissionDenied
from django.db import DatabaseError
from django.http import Http404
from django.utils.translation import gettext_lazy as _

from methodologies.engine.problems import Refused
from projects.errors import NotNow

NO_ROOM = _("ファイルを保存できませんでした。サーバーの空き容量を管理者に確かめてもらってください。")
_POSTGRESQL_DISK_FULL = "53100"
logger = logging.getLogger(__name__)


def is_disk_full(error: BaseException | None) -> bool:
    if error is None:
        return False
    if isinstance(error, OSError):
        return error.errno in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
    if isinstance(error, DatabaseError):
        on_sqlite = str(error) == "database or disk is full"
        return on_sqlite or getattr(error.__cause__, "sqlstate", None) == _POSTGRESQL_DISK_FULL
    return is_disk_full(error.__cause__)


def explained(error: Exception, task: str) -> str:
    """What is not a refusal is also logged."""
    if isinstance(error, NotNow):
        return str(error)
    if isinstance(error, Refused):
        return error.problems[0].message
    if isinstance(error, PermissionDenied | Http404):
        return str(_("この処理を始めた方に、今は権限がありません。"))
    # Without the error's own text, which may quote a row.
    frames = "".join(traceback.format_tb(error.__traceback__))
    logger.error("%s failed with %s\n%s", task, type(error).__name__, frames)
    if is_disk_full(error):
        return str(_("サーバーの空き容量が足りません。管理者に知らせてください。"))
    return str(_("サーバーで問題が起きました。続くときは管理者に知らせてください。"))
