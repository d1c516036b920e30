"""Run the web application and its worker in one process."""

import argparse
import os
import secrets

from jverweb import data_folder
from jverweb.commands import starting
from jverweb.commands.system_libraries import require_pango

_LARGEST_REQUEST = 256 * 2**20


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="start with fictitious users and projects")
    starting.add_address(parser)
    starting.add_data_dir(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    require_pango()
    listener = starting.listen(options.host, options.port)
    os.environ.setdefault("JVERWEB_URL", f"http://127.0.0.1:{listener.getsockname()[1]}")
    with starting.installation(options.data_dir or data_folder.configured(demo=options.demo)):
        starting.migrate(demo=options.demo)
        signing_in = _demo() if options.demo else starting.first_administrator()

    from django.conf import settings
    from django.core.wsgi import get_wsgi_application

    from jverweb.serving import web_server
    from jverweb.serving.worker import BackgroundWorker

    print("\n".join([*starting.greeting(), *signing_in, "終了するには Ctrl+C (to stop)"]), flush=True)
    BackgroundWorker().start()
    web_server.serve(
        get_wsgi_application(),
        sockets=[listener],
        threads=8,
        max_request_body_size=_LARGEST_REQUEST,
        # Without the proxy's X-Forwarded-Proto, every request would be redirected to https for ever.
        clear_untrusted_proxy_headers=not settings.BEHIND_PROXY,
    )
    return 0


def _demo() -> list[str]:
    """Load the demo, and say how to sign in."""
    from jverweb.demo.cast import DEMO_USERS
    from jverweb.demo.loading import load_demo
    from projects.models import User

    if not User.objects.exists():
        print("デモのデータを作成しています (making the demo)…", flush=True)
    password = os.environ.get("JVERWEB_DEMO_PASSWORD") or secrets.token_urlsafe(9)
    load_demo(password=password)
    return [f"ユーザー名 (users): {', '.join(DEMO_USERS)}", f"パスワード (password): {password}"]
