"""`python -m tests.benchmark.job NAME ARGUMENT…` runs one function of stored.py, set up as `jverweb` is."""

import sys

from jverweb.cli import collect_less_often
from jverweb.commands import starting

if __name__ == "__main__":
    collect_less_often()
    with starting.installation(None):
        starting.migrate()
        from tests.benchmark import stored

        stored.run(*sys.argv[1:])
