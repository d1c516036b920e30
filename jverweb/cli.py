"""The `jverweb` command."""

import argparse
import gc
import io
import sys
from collections.abc import Sequence
from importlib.metadata import version

from jverweb.commands import audit, backup, calculate, health, password, restore, serve, verify, web, worker


def collect_less_often() -> None:
    """Ledgers and PDF layout make millions of objects; this saves about a third of their time."""
    gc.set_threshold(50_000)


def main(arguments: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Messages are Japanese whatever the locale, and may quote any bytes of a bad file.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", line_buffering=True)
    collect_less_often()
    parser = argparse.ArgumentParser(
        prog="jverweb", description="Japanese carbon-offset projects, from plan to report."
    )
    parser.add_argument("--version", action="version", version=version("jverweb"))
    subcommands = parser.add_subparsers(required=True, metavar="COMMAND")
    for command in (calculate, verify, serve, web, worker, health, audit, backup, restore, password):
        command.configure(subcommands.add_parser(command.__name__.rpartition(".")[2], help=command.__doc__))
    options = parser.parse_args(arguments)
    status: int = options.run(options)
    return status
