"""Run the web application."""

import argparse
import os
import secrets
import socket
from pathlib import Path

from jverweb import data_folder
from jverweb.system_libraries import require_pango

_LARGEST_REQUEST = 256 * 2**20


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="start with fictitious users and projects")
    parser.add_argument(
        "--port", type=int, default=8000, metavar="N", help="default: 8000; 0 picks a free one"
    )
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on; default: loopback")
    parser.add_argument("--data-dir", type=Path, metavar="DIR", help="where database, files and key are kept")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    require_pango()
    listener = _listen(options.host, options.port)
    os.environ.setdefault("JVERWEB_URL", f"http://127.0.0.1:{listener.getsockname()[1]}")
    folder = options.data_dir or data_folder.configured(demo=options.demo)
    try:
        data_folder.activate(folder)
    except OSError as error:
        raise SystemExit(f"Cannot use the data folder {folder}: {error.strerror}.") from None

    import waitress

    from jverweb.wsgi import application

    _migrate()
    print("\n".join(_prepare(demo=options.demo)), flush=True)

    from jverweb.worker import BackgroundWorker

    BackgroundWorker().start()
    waitress.serve(application, sockets=[listener], threads=8, max_request_body_size=_LARGEST_REQUEST)
    return 0


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), family=socket.AF_INET6 if ":" in host else socket.AF_INET)
    except (OSError, OverflowError) as error:
        raise SystemExit(
            f"Cannot listen on {host} port {port} ({error}). Choose another with --port."
        ) from None


def _migrate() -> None:
    from django.core.management import call_command
    from django.db import OperationalError

    try:
        call_command("migrate", interactive=False, verbosity=0)
    except OperationalError as error:
        raise SystemExit(f"Cannot use the database: {str(error).splitlines()[0]}") from None


def _prepare(*, demo: bool) -> list[str]:
    """Load the demo or check that there is none, and say how to sign in."""
    from django.conf import settings
    from django.urls import reverse

    from jverweb.demo.cast import DEMO_USERS
    from jverweb.demo.loading import load_demo
    from projects.accounts.services import setup_code
    from projects.models import Installation, User

    is_demo, is_empty = Installation.get().is_demo, not User.objects.exists()
    if is_demo and not demo:
        raise SystemExit(
            "This database holds the demo. Add --demo, or choose another --data-dir for real data."
        )
    if demo and not (is_demo or is_empty):
        raise SystemExit(
            "This database holds real data. Choose another --data-dir (and database) for the demo."
        )
    lines = [f"jverweb: {settings.SITE_URL}/", f"データの保存先 (data): {settings.DATA_DIR}"]
    if demo:
        if is_empty:
            print("デモのデータを作成しています (making the demo)…", flush=True)
        password = os.environ.get("JVERWEB_DEMO_PASSWORD") or secrets.token_urlsafe(9)
        load_demo(password=password)
        lines += [f"ユーザー名 (users): {', '.join(DEMO_USERS)}", f"パスワード (password): {password}"]
    elif is_empty:
        address = f"{settings.SITE_URL}{reverse('setup')}?code={setup_code()}"
        lines += [f"最初の管理者を作成してください (create the first administrator): {address}"]
    return [*lines, "終了するには Ctrl+C (to stop)"]
