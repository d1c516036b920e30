"""Which files are accepted, and how they are stored."""

import logging
from pathlib import PurePath
from typing import Any

from django.core.files import File
from django.utils.translation import gettext as _

from methodologies.digests import file_sha256
from projects.errors import NotNow, refuse
from projects.models import Document, Evidence, Project, User
from projects.tasks.failures import NO_ROOM

LARGEST_MEGABYTES = 20
_ZIP, _OLE, _JPEG = b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xd8\xff"
# extension -> what such a file holds near its start
_SIGNATURES = {
    ".pdf": b"%PDF-", ".png": b"\x89PNG", ".jpg": _JPEG, ".jpeg": _JPEG, ".heic": b"ftyp",
    ".xlsx": _ZIP, ".docx": _ZIP, ".pptx": _ZIP, ".ods": _ZIP, ".xls": _OLE, ".doc": _OLE, ".csv": b"", ".txt": b"",
}  # fmt: skip
EXTENSIONS = tuple(_SIGNATURES)
logger = logging.getLogger(__name__)


def check_upload(file: "File[Any]", field: str) -> None:
    extension = PurePath(file.name or "").suffix.lower()
    if extension not in _SIGNATURES:
        refuse(
            "unknown",
            field,
            _("この種類のファイルは添付できません。使えるのは %(kinds)s です。")
            % {"kinds": " ".join(EXTENSIONS)},
        )
    if file.size > LARGEST_MEGABYTES * 2**20:
        refuse(
            "range",
            field,
            _("ファイルが大きすぎます。%(most)d MB までにしてください。") % {"most": LARGEST_MEGABYTES},
        )
    file.seek(0)
    if _SIGNATURES[extension] not in file.read(1024):
        message = _(
            "中身が %(kind)s のファイルではないようです。壊れているか、パスワードで保護されていないか確かめてください。"
        )
        refuse("range", field, message % {"kind": extension})


def store(
    *, actor: User, project: Project, item: str, file: "File[Any]", document: Document | None = None
) -> Evidence:
    name = PurePath(file.name or "").name[-255:]
    evidence = Evidence(
        project=project,
        document=document,
        item=item,
        name=name,
        size=file.size,
        sha256=file_sha256(file.chunks()),
        added_by=actor,
    )
    try:
        evidence.file.save(name, file, save=False)
    except OSError as error:
        logger.error("An upload could not be stored: %s", error.strerror)
        raise NotNow(NO_ROOM) from error
    evidence.save()
    return evidence
