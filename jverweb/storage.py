"""Where uploaded files are kept."""

from typing import Any


def file_storage(env: Any) -> dict[str, Any]:
    return {"BACKEND": "django.core.files.storage.FileSystemStorage"}
