"""Exit with 0 if this machine's web process, or its worker, is well."""

import argparse
import time
from contextlib import closing
from http import HTTPStatus
from http.client import HTTPConnection, HTTPException
from pathlib import Path

from jverweb.commands.worker import BEAT_SECONDS
from methodologies.engine.text import _


def configure(parser: argparse.ArgumentParser) -> None:
    which = parser.add_mutually_exclusive_group()
    which.add_argument(
        "--port", type=int, default=8000, metavar="N", help="of the web process; default: 8000"
    )
    which.add_argument("--heartbeat", type=Path, metavar="FILE", help="as given to `jverweb worker`")
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    try:
        is_well = _beats(options.heartbeat) if options.heartbeat else _answers(options.port)
    except (OSError, OverflowError, HTTPException) as error:
        raise SystemExit(_("応答がありません（%s）。") % error) from None
    if not is_well:
        raise SystemExit(_("正常に動いていません。プロセスとデータベースを確かめてください。"))
    return 0


def _beats(file: Path) -> bool:
    return time.time() - file.stat().st_mtime < 6 * BEAT_SECONDS


def _answers(port: int) -> bool:
    with closing(HTTPConnection("127.0.0.1", port, timeout=8)) as web:
        web.request("GET", "/healthz")
        return web.getresponse().status == HTTPStatus.OK
