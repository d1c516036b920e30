"""Real `jverweb` processes, and databases of their own."""

import os
import re
import signal
import subprocess
import sys
import time
import uuid
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit

import pytest
import requests
from django.db import connection

ROOT = Path(__file__).parent.parent.parent
on_postgresql = pytest.mark.skipif(
    not os.environ.get("DATABASE_URL", "").startswith("postgres"), reason="DATABASE_URL names no PostgreSQL"
)


def database_url(name):
    return urlsplit(os.environ["DATABASE_URL"])._replace(path=f"/{name}").geturl()


@contextmanager
def new_database():
    name = f"test_{uuid.uuid4().hex}"
    with connection.cursor() as cursor:
        cursor.execute(f"CREATE DATABASE {name}")
    try:
        yield database_url(name)
    finally:
        with connection.cursor() as cursor:
            cursor.execute(f"DROP DATABASE {name} WITH (FORCE)")


def environment(**variables):
    ours = ("JVERWEB_", "DATABASE_", "DJANGO_", "AWS_")
    inherited = {key: value for key, value in os.environ.items() if not key.startswith(ours)}
    loopback_only = {"AWS_EC2_METADATA_DISABLED": "true", "no_proxy": "127.0.0.1"}
    return inherited | loopback_only | {key: str(value) for key, value in variables.items()}


def _command(arguments):
    return [sys.executable, "-m", "jverweb", *map(str, arguments)]


def jverweb(*arguments, **variables):
    """The exit status, and all that was printed."""
    done = subprocess.run(
        _command(arguments), cwd=ROOT, env=environment(**variables), capture_output=True, timeout=300
    )
    printed = (done.stdout + done.stderr).decode()
    assert "Traceback" not in printed, printed
    return done.returncode, printed


def eventually(probe):
    deadline = time.monotonic() + 180  # only so that a failure ends
    while not (found := probe()):
        assert time.monotonic() < deadline
        time.sleep(0.2)
    return found


class Running:
    """A process, by default with a data folder that no other shares."""

    def __init__(self, folder, *arguments, data=None, **variables):
        folder.mkdir()
        self.data, self._log = data or folder / "data", folder / "log"
        with self._log.open("wb") as log:
            variables = environment(JVERWEB_DATA_DIR=self.data, **variables)
            self.process = subprocess.Popen(
                _command(arguments), cwd=ROOT, env=variables, stdout=log, stderr=log, start_new_session=True
            )

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.stop()

    def stop(self):
        self.process.terminate()
        return self.process.wait(120)

    def kill(self):
        """With the processes that it forked."""
        os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait(120)

    @property
    def printed(self):
        return self._log.read_text(encoding="utf-8", errors="replace")

    def says(self, words):
        eventually(lambda: words in self.printed or self.process.poll() is not None)
        assert words in self.printed, self.printed
        return self.printed


def port_of(web):
    return re.search(r"port (\d+)", web.says("(listening)"))[1]


class Visitor(requests.Session):
    def __init__(self):
        super().__init__()
        self.trust_env = False

    def visit(self, port, path, method="GET", **more):
        return self.request(method, f"http://127.0.0.1:{port}{path}", allow_redirects=False, **more)

    def submit(self, port, path, files=None, **fields):
        fields["csrfmiddlewaretoken"] = self.cookies["csrftoken"]
        response = self.visit(port, path, "POST", data=fields, files=files)
        assert response.status_code == 302, response.text
        return response.headers["Location"]
