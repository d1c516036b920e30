"""Fill an empty installation from a backup, then audit it."""

import argparse
from pathlib import Path

from jverweb.commands import audit, starting
from jverweb.commands.terminal import printable
from methodologies.engine.text import _


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="made by `jverweb backup`")
    starting.add_data_dir(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    with starting.installation(options.data_dir):
        from jverweb.backups.layout import CannotRestore
        from jverweb.backups.restoring import restore_backup

        try:
            manifest = restore_backup(options.file)
        except CannotRestore as error:
            facts = {"path": options.file, "cause": error}
            raise SystemExit(printable(_("%(path)s を復元できません。%(cause)s") % facts)) from None
        facts = {"moment": manifest.created_at, "size": manifest.summary}
        print(_("%(moment)s のバックアップを復元しました（%(size)s）。") % facts)
        return audit.report()
