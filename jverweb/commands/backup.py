"""Write the database and the stored files to one file, also while serving."""

import argparse
import os
import sys
from pathlib import Path

from jverweb.commands import starting
from methodologies.engine.text import _


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", type=Path, metavar="FILE", help="a zip file that does not exist yet")
    starting.add_data_dir(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    if os.path.lexists(options.file):
        raise SystemExit(_("%s はすでにあります。別の名前を指定してください。") % options.file)
    with starting.installation(options.data_dir, must_exist=True):
        from jverweb.backups.writing import write_backup

        try:
            manifest = write_backup(options.file)
        except OSError as error:
            facts = {"path": options.file, "cause": error.strerror or error}
            raise SystemExit(_("バックアップ %(path)s を作れませんでした（%(cause)s）。") % facts) from None
    print(_("%(path)s に保存しました（%(size)s）。") % {"path": options.file, "size": manifest.summary})
    for name in manifest.missing_files:
        print(_("ファイル %s は保存先になく、バックアップに入っていません。") % name, file=sys.stderr)
    return 1 if manifest.missing_files else 0
