"""Stored files against the hashes in their rows."""

from collections.abc import Iterator

from django.core.exceptions import SuspiciousFileOperation
from django.core.files.storage import default_storage
from django.utils.translation import gettext as _

from methodologies.digests import file_sha256
from monitoring.erasure.models import FileToDelete
from monitoring.imports.models import Import
from projects.models import Evidence


def stored_sha256(name: str) -> str:
    with default_storage.open(name) as file:
        return file_sha256(file.chunks())


def file_faults(row: Evidence | Import) -> Iterator[str]:
    name = row.file.name or ""
    try:
        if stored_sha256(name) != row.sha256:
            yield _("ファイル %s の内容が、保存したときのハッシュ値と合いません。") % name
    except FileNotFoundError:
        if type(row).objects.filter(pk=row.pk, file=name).exists():  # else erased or discarded just now
            yield _("ファイル %s がなくなっています。") % name
    except (OSError, SuspiciousFileOperation) as error:
        yield _("ファイル %(name)s を読めません（%(cause)s）。") % {"name": name, "cause": error}


def undeleted_files() -> Iterator[str]:
    for name in FileToDelete.objects.values_list("name", flat=True):
        if default_storage.exists(name):
            yield (
                _("消去したファイル %s が残っています。「個人情報の消去」の画面でやり直してください。") % name
            )
