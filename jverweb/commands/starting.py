"""What the commands share in opening an installation. Django is imported late: it needs the data folder."""

import argparse
import os
import socket
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from jverweb import data_folder
from jverweb.commands.system_libraries import require_pango
from methodologies.engine.text import _

_SHORTEST_KEY = 50


def add_data_dir(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--data-dir", type=Path, metavar="DIR", help="where database, files and key are kept")


def add_address(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--port", type=int, default=8000, metavar="N", help="default: 8000; 0 picks a free one"
    )
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; default: loopback")


def listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise SystemExit(
            f"Cannot listen on {host} port {port} ({error}). Choose another with --port."
        ) from None


@contextmanager
def installation(folder: Path | None, *, must_exist: bool = False) -> Iterator[None]:
    """Set Django up. Trouble with the settings, the storage or the database ends the command in one line."""
    import django
    from django.core.exceptions import ImproperlyConfigured
    from django.db import Error

    folder = folder or data_folder.configured()
    try:
        if must_exist and not data_folder.has_database(folder):
            raise SystemExit(_("%s にデータベースがありません。--data-dir を確かめてください。") % folder)
        data_folder.activate(folder)
    except OSError as error:
        raise SystemExit(f"Cannot use the data folder {folder}: {error.strerror}.") from None
    try:
        django.setup()
    except ImproperlyConfigured as error:
        raise SystemExit(_("設定に誤りがあります: %s") % error) from None
    _require_bucket()

    from jverweb.storage.schema import Schema, UnknownMigrations

    try:
        if must_exist and not Schema().names:
            raise SystemExit(_("このデータベースには jverweb のデータがありません。"))
        yield
    except Error as error:
        raise SystemExit(f"Cannot use the database: {str(error).splitlines()[0]}") from None
    except UnknownMigrations as error:
        raise SystemExit(str(error)) from None


def _require_bucket() -> None:
    from django.conf import settings
    from django.core.files.storage import storages

    # An instance of its own: a connection must not be inherited by the processes that gunicorn forks.
    storage = storages.create_storage(settings.STORAGES["default"])
    try:
        if check := getattr(storage, "check", None):
            check()
    except (OSError, ValueError) as error:
        raise SystemExit(
            _("S3 のバケットを使えません。JVERWEB_S3_ の設定を確かめてください: %s") % error
        ) from None


def migrate(*, demo: bool = False) -> None:
    """And refuse to take the demo's database for a real one, or the reverse."""
    from jverweb.storage import schema
    from projects.models import Installation, User

    with schema.locked():
        schema.upgrade()
        is_demo = Installation.get().is_demo
    if is_demo and not demo:
        raise SystemExit(
            "This database holds the demo, which only `jverweb serve --demo` runs."
            " Choose another --data-dir (and database) for real data."
        )
    if demo and not is_demo and User.objects.exists():
        raise SystemExit(
            "This database holds real data. Choose another --data-dir (and database) for the demo."
        )


def greeting() -> list[str]:
    from django.conf import settings

    return [f"jverweb: {settings.SITE_URL}/", f"データの保存先 (data): {settings.DATA_DIR}"]


def first_administrator() -> list[str]:
    from django.conf import settings
    from django.urls import reverse

    from projects.accounts.services import setup_code
    from projects.models import User

    if User.objects.exists():
        return []
    address = f"{settings.SITE_URL}{reverse('setup')}?code={setup_code()}"
    return [f"最初の管理者を作成してください (create the first administrator): {address}"]


def require_shared_settings() -> None:
    """For one process among several, where a value made up on the spot would differ between them."""
    if not os.environ.get("DATABASE_URL", "").startswith("postgres"):
        raise SystemExit(
            _("DATABASE_URL に PostgreSQL を指定してください。SQLite では jverweb serve を使います。")
        )
    if not os.environ.get("JVERWEB_URL", "").startswith(("http://", "https://")):
        raise SystemExit(_("JVERWEB_URL に、利用者が開くアドレス（https://…）を設定してください。"))
    if len(os.environ.get("JVERWEB_SECRET_KEY", "")) < _SHORTEST_KEY:
        message = _(
            "JVERWEB_SECRET_KEY に、全プロセスで共通の無作為な文字列（%d文字以上）を設定してください。"
        )
        raise SystemExit(message % _SHORTEST_KEY)
    require_pango()
