"""The folder that holds an installation's SQLite database, uploads and secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

from platformdirs import user_data_path

VARIABLE = "JVERWEB_DATA_DIR"
SECRET_KEY_FILE = "secret_key"
DATABASE_FILE = "jverweb.sqlite3"


def configured(*, demo: bool = False) -> Path:
    return Path(os.environ.get(VARIABLE) or user_data_path("jverweb-demo" if demo else "jverweb", False))


def secret_key(folder: Path) -> str:
    file = folder / SECRET_KEY_FILE
    return file.read_text(encoding="ascii").strip() if file.exists() else ""


def has_database(folder: Path) -> bool:
    return bool(os.environ.get("DATABASE_URL")) or (folder / DATABASE_FILE).exists()


def activate(folder: Path) -> None:
    """Create the folder and its key if need be, and point Django's settings at it."""
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    if not (os.environ.get("JVERWEB_SECRET_KEY") or secret_key(folder)):
        _write_secret_key(folder)
    # Made here so that it is private even in a folder that is not; SQLite's journals copy its mode.
    if not os.environ.get("DATABASE_URL"):
        (folder / DATABASE_FILE).touch(mode=0o600)
    os.environ[VARIABLE] = str(folder.resolve())
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "jverweb.settings")


def _write_secret_key(folder: Path) -> None:
    # Linked into place whole, so that two processes starting at once end up with one key.
    with tempfile.NamedTemporaryFile("w", dir=folder, encoding="ascii") as draft:
        draft.write(secrets.token_urlsafe(50))
        draft.flush()
        with suppress(FileExistsError):
            os.link(draft.name, folder / SECRET_KEY_FILE)
