import os
import subprocess
import tempfile
import time
from dataclasses import dataclass

from tests.jverweb.processes import ROOT, environment


@dataclass(frozen=True)
class Finished:
    seconds: float
    mebibytes: float
    printed: bytes


def timed_process(command, **variables):
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            list(map(str, command)), cwd=ROOT, env=environment(**variables), stdout=output
        )
        _pid, status, usage = os.wait4(process.pid, 0)
        seconds, process.returncode = time.perf_counter() - start, status
        assert status == 0, command
        output.seek(0)
        return Finished(seconds, usage.ru_maxrss / 1024, output.read())


def seconds_of(action):
    start = time.perf_counter()
    action()
    return time.perf_counter() - start
