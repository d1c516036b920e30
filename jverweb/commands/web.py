"""Run the web application under gunicorn, on PostgreSQL; `jverweb worker` runs beside it."""

import argparse
from importlib.util import find_spec
from typing import Any

from jverweb.commands import starting
from methodologies.engine.text import _


def configure(parser: argparse.ArgumentParser) -> None:
    starting.add_address(parser)
    parser.add_argument(
        "--processes", type=int, choices=range(1, 65), default=2, metavar="N", help="default: 2"
    )
    starting.add_data_dir(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if not find_spec("gunicorn"):
        raise SystemExit(_("jverweb web を使うには、jverweb[server] をインストールしてください。"))
    starting.require_shared_settings()
    listener = starting.listen(options.host, options.port)
    with starting.installation(options.data_dir):
        starting.migrate()
        lines = [*starting.greeting(), *starting.first_administrator()]
    lines.append(f"待ち受け (listening): {options.host} port {listener.getsockname()[1]}")
    print("\n".join(lines), flush=True)
    _serve(
        bind=f"fd://{listener.detach()}",
        workers=options.processes,
        threads=4,
        timeout=120,
        loglevel="warning",
        accesslog=None,  # addresses hold the tokens of private links
        control_socket_disable=True,
    )
    return 0


def _serve(**settings: Any) -> None:
    from django.core.wsgi import get_wsgi_application
    from django.db import connections
    from gunicorn.app.base import BaseApplication  # type: ignore[import-untyped]

    class Server(BaseApplication):  # type: ignore[misc]
        def load_config(self) -> None:
            for name in settings.keys() & self.cfg.settings.keys():  # older versions have no control socket
                self.cfg.set(name, settings[name])

        def load(self) -> Any:
            return get_wsgi_application()

    connections.close_all()  # or every forked process would talk over the same one
    Server().run()
