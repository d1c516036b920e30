"""A PostgreSQL cluster and a small disk that are the tests' own, to stop and to fill."""

import os
import resource
import shutil
import socket
import subprocess
from contextlib import contextmanager
from pathlib import Path

import psycopg


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as free:
        return free.getsockname()[1]


def _as_database_owner(*command):
    """PostgreSQL refuses to run as root."""
    owner = ["runuser", "-u", "postgres", "--"] if os.geteuid() == 0 else []
    return subprocess.run([*owner, *command], cwd="/", check=True, stdout=subprocess.PIPE, text=True).stdout


def _program(name):
    debian = sorted(Path("/usr/lib/postgresql").glob(f"*/bin/{name}"))
    return debian[-1] if debian else name


class Cluster:
    def __init__(self, *, durable=False):
        self._fsync = "on" if durable else "off"

    def __enter__(self):
        self._folder, self._port = Path(_as_database_owner("mktemp", "-d", "-p", "/tmp").strip()), free_port()
        self._data = self._folder / "data"
        options = ["-U", "jverweb", "-A", "trust", "-E", "UTF8", "--locale=C.UTF-8", "--no-sync"]
        _as_database_owner(_program("initdb"), "-D", self._data, *options)
        self.start()
        return self

    def __exit__(self, *error):
        self.stop()
        shutil.rmtree(self._folder)

    def start(self):
        options = f"-p {self._port} -k {self._folder} -c listen_addresses=127.0.0.1 -c fsync={self._fsync}"
        self._control("-l", self._folder / "log", "-o", options, "start")

    def stop(self):
        """As a crash does."""
        self._control("-m", "immediate", "stop")

    def _control(self, *arguments):
        _as_database_owner(_program("pg_ctl"), "-D", self._data, "-w", *arguments)

    def new_database(self, name, template="template1"):
        server = f"postgres://jverweb@127.0.0.1:{self._port}"
        with psycopg.connect(f"{server}/postgres", autocommit=True) as database:
            database.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        return f"{server}/{name}"


class SmallDisk:
    """A tmpfs. Where mounting is not permitted, the kernel's limit on a file's size stands in."""

    def __init__(self, folder):
        self.folder = folder

    def __enter__(self):
        self.folder.mkdir()
        mount = ["mount", "-t", "tmpfs", "-o", "size=64m", "tmpfs", self.folder]
        self.is_mounted = subprocess.run(mount, capture_output=True).returncode == 0
        return self

    def __exit__(self, *error):
        if self.is_mounted:
            subprocess.run(["umount", "--lazy", self.folder], check=True)

    @contextmanager
    def full(self, web, but_for):
        if self.is_mounted:
            ballast = self.folder / "ballast"
            ballast.write_bytes(bytes(shutil.disk_usage(self.folder).free - but_for))
            yield
            ballast.unlink()
        else:
            _limit_files(web.process.pid, but_for)
            yield
            _limit_files(web.process.pid, resource.RLIM_INFINITY)


def _limit_files(pid, size):
    for each in [pid, *Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]:
        resource.prlimit(int(each), resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))
