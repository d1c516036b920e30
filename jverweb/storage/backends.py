"""Where uploaded files and the progress of tasks are kept: the data folder, or an S3 bucket."""

from importlib.util import find_spec
from pathlib import Path
from typing import Any

from django.core.exceptions import ImproperlyConfigured

from methodologies.engine.text import _

_BUCKET = "JVERWEB_S3_BUCKET"
_KEYS = {"access_key": "JVERWEB_S3_ACCESS_KEY", "secret_key": "JVERWEB_S3_SECRET_KEY"}


def file_storage(env: Any) -> dict[str, Any]:
    if not env.str(_BUCKET, ""):
        return {"BACKEND": "jverweb.storage.disk.DiskStorage"}
    if not find_spec("storages"):
        raise ImproperlyConfigured(_("S3 を使うには、jverweb[server] をインストールしてください。"))
    # Without keys, boto would use whatever account it finds on the machine.
    if unset := [name for name in _KEYS.values() if not env.str(name, "")]:
        raise ImproperlyConfigured(_("S3 を使うには、%s も設定してください。") % "、".join(unset))
    return {
        "BACKEND": "jverweb.storage.bucket.BucketStorage",
        "OPTIONS": {
            "bucket_name": env.str(_BUCKET),
            "endpoint_url": env.str("JVERWEB_S3_ENDPOINT", "") or None,
            "region_name": env.str("JVERWEB_S3_REGION", "") or "us-east-1",
            **{option: env.str(name) for option, name in _KEYS.items()},
        },
    }


def progress_cache(env: Any, data_dir: Path) -> dict[str, Any]:
    """Beside the files, which every process reaches. The database shows nothing of a task until it commits."""
    if env.str(_BUCKET, ""):
        return {"BACKEND": "jverweb.storage.bucket.BucketCache", "LOCATION": "progress"}
    return {
        "BACKEND": "django.core.cache.backends.filebased.FileBasedCache",
        "LOCATION": data_dir / "progress",
    }
