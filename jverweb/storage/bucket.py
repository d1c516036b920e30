"""S3-compatible storage that fails as a disk does, with `OSError`, so that callers need not know of it."""

import errno
import json
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import datetime
from typing import Any

from boto3.exceptions import Boto3Error  # type: ignore[import-untyped]
from botocore.config import Config  # type: ignore[import-untyped]
from botocore.exceptions import BotoCoreError, ClientError  # type: ignore[import-untyped]
from django.core.cache.backends.base import DEFAULT_TIMEOUT, BaseCache
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from storages.backends.s3 import S3Storage  # type: ignore[import-untyped]

from jverweb.storage.settling import MARKS, SettlingStorage, mark_of


@contextmanager
def _as_os_error() -> Iterator[None]:
    try:
        yield
    except (Boto3Error, BotoCoreError, ClientError) as error:
        raise OSError(errno.EIO, str(error)) from error


class BucketStorage(SettlingStorage, S3Storage):  # type: ignore[misc]
    max_memory_size = 8 * 2**20  # larger downloads go to a temporary file
    client_config = Config(
        connect_timeout=5,
        read_timeout=30,
        retries={"mode": "standard", "total_max_attempts": 3},
        # Many compatible servers refuse the checksums that boto would otherwise add.
        request_checksum_calculation="when_required",
        response_checksum_validation="when_required",
    )

    @_as_os_error()
    def check(self) -> None:
        self.connection.meta.client.head_bucket(Bucket=self.bucket_name)

    @_as_os_error()
    def _open(self, name: str, mode: str = "rb") -> Any:
        file = super()._open(name, mode)
        file.seek(0)  # downloads now, so that a failure comes from here and not from a later read
        return file

    @_as_os_error()
    def _save(self, name: str, content: Any) -> Any:
        super()._save(mark_of(name), ContentFile(b""))
        return super()._save(name, content)

    def marks(self) -> Iterator[tuple[str, datetime]]:
        with _as_os_error():
            for mark in self.bucket.objects.filter(Prefix=f"{MARKS}/"):
                yield mark.key, mark.last_modified

    save_unmarked = _as_os_error()(S3Storage._save)
    delete = _as_os_error()(S3Storage.delete)
    exists = _as_os_error()(S3Storage.exists)
    size = _as_os_error()(S3Storage.size)


class BucketCache(BaseCache):
    """Only what progress needs: get, set and delete of JSON values that expire."""

    def __init__(self, location: str, params: dict[str, Any]) -> None:
        super().__init__(params)
        self._folder = location

    def get(self, key: Any, default: Any = None, version: int | None = None) -> Any:
        try:
            with default_storage.open(f"{self._folder}/{key}") as file:
                expires, value = json.load(file)
        except OSError:
            return default
        return value if expires is None or time.time() < expires else default

    def set(self, key: Any, value: Any, timeout: Any = DEFAULT_TIMEOUT, version: int | None = None) -> None:
        content = json.dumps([self.get_backend_timeout(timeout), value])
        assert isinstance(default_storage, BucketStorage)
        default_storage.save_unmarked(f"{self._folder}/{key}", ContentFile(content.encode()))

    def delete(self, key: Any, version: int | None = None) -> bool:
        with suppress(OSError):  # it expires anyway
            default_storage.delete(f"{self._folder}/{key}")
            return True
        return False
