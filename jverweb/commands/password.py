"""Print a link at which a user sets a new password, for an installation without a mail server."""

import argparse

from jverweb.commands import starting
from methodologies.engine.text import _


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME", help="the name that they sign in with")
    starting.add_data_dir(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    with starting.installation(options.data_dir, must_exist=True):
        from projects.errors import NotNow
        from projects.security.passwords import issue_reset_link

        try:
            link = issue_reset_link(username=options.username)
        except NotNow as refusal:
            raise SystemExit(str(refusal)) from None
    print(_("次のリンクを本人に伝えてください。1時間、1回だけ使えます。"))
    print(link)
    return 0
