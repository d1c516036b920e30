"""Check everything stored against its hashes, the audit chains and the credit ledger."""

import argparse

from jverweb.commands import starting
from jverweb.commands.terminal import printable
from methodologies.engine.text import _


def configure(parser: argparse.ArgumentParser) -> None:
    starting.add_data_dir(parser)
    parser.set_defaults(run=run)


def run(options: argparse.Namespace) -> int:
    with starting.installation(options.data_dir, must_exist=True):
        from jverweb.storage.schema import Schema

        if not Schema().is_current:
            raise SystemExit(_("データベースが前の版のままです。この版の jverweb を一度起動してください。"))
        return report()


def report() -> int:
    from jverweb.integrity.checks import audit

    total = 0
    for outcome in audit():
        counts = {"title": outcome.title, "checked": outcome.checked, "faults": len(outcome.faults)}
        print(_("%(title)s: %(checked)d件を検査、問題 %(faults)d件") % counts)
        for fault in outcome.faults:
            print(f"  × {printable(fault)}")
        total += len(outcome.faults)
    print(_("問題が %d件 見つかりました。") % total if total else _("問題は見つかりませんでした。"))
    return 1 if total else 0
