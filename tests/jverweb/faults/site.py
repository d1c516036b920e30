"""A running installation: `jverweb serve` on SQLite, `jverweb web` and `jverweb worker` on PostgreSQL."""

import sqlite3
import uuid
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import psycopg

from tests.jverweb.faults.machine import free_port
from tests.jverweb.processes import Running, Visitor, eventually, jverweb

SETTINGS = {"JVERWEB_SECRET_KEY": "only for tests " * 4, "JVERWEB_URL": "http://127.0.0.1"}
_COUNTED = [
    *(f"projects_{name}" for name in ("submission", "reviewevent", "auditevent", "evidence", "notice")),
    *(f"monitoring_{name}" for name in ("import", "entry", "issuance", "batch", "movement")),
]


class Site:
    def __init__(self, folder, data, database_url, prepared):
        self._folder, self.data, self._url, self.paths = folder, data, database_url, prepared
        self.port, self._started = free_port(), []
        self._variables = SETTINGS | {"DATABASE_URL": database_url}
        self.operator, self.admin = (self._signed_in(prepared[name]) for name in ("operator", "admin"))

    @staticmethod
    def _signed_in(session):
        visitor = Visitor()
        visitor.headers["Connection"] = "close"
        for name, value in {"sessionid": session, "csrftoken": "t" * 32}.items():
            visitor.cookies.set(name, value, domain="127.0.0.1")
        return visitor

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.kill()

    def _run(self, *arguments):
        more = {"DJANGO_SETTINGS_MODULE": "tests.jverweb.faults.settings", "FAULT_SIGNALS": self._folder}
        more |= {"TMPDIR": self.data.parent}
        folder = self._folder / uuid.uuid4().hex
        self._started.append(Running(folder, *arguments, data=self.data, **self._variables, **more))
        return self._started[-1]

    def start(self):
        """Whatever is not running."""
        if self._url and not self._is_running("worker"):
            self.worker = self._run("worker")
        if not self._is_running("web"):
            command = ["web", "--processes", 1] if self._url else ["serve"]
            self.web = self._run(*command, "--port", self.port)
            self.web.says("(listening)" if self._url else "Ctrl+C")

    def _is_running(self, name):
        return hasattr(self, name) and getattr(self, name).process.poll() is None

    def kill(self):
        for running in self._started:
            if running.process.poll() is None:
                running.kill()

    def paused_after(self, model, request):
        """Returns the request's future as soon as some process has written a row of `model`, uncommitted."""
        (self._folder / "armed").write_text(model)
        sent = ThreadPoolExecutor(1).submit(request)
        eventually(lambda: (self._folder / "paused").exists() or (sent.done() and sent.exception()))
        assert (self._folder / "paused").exists(), sent.exception()
        return sent

    def resume(self):
        (self._folder / "paused").unlink()

    def get(self, path):
        return self.operator.visit(self.port, path)

    def post(self, path, **more):
        return self.operator.submit(self.port, path, **more)

    def shows(self, path, words):
        """Waits for them, on this page or where it leads."""

        def page():
            response = self.get(path)
            while response.is_redirect:
                response = self.get(response.headers["Location"])
            return words in response.text and response.text

        return eventually(page)

    def rows(self, query):
        database = psycopg.connect(self._url) if self._url else sqlite3.connect(self.data / "jverweb.sqlite3")
        with closing(database):
            return database.execute(query).fetchall()

    def state(self):
        counts = {
            name.partition("_")[2]: self.rows(f"SELECT count(*) FROM {name}")[0][0] for name in _COUNTED
        }
        documents = self.rows("SELECT status, latest_id, approved_id FROM projects_document ORDER BY id")
        return counts | {"documents": documents}

    def files(self):
        return {path for path in (self.data / "files").rglob("*") if path.is_file() and path.stat().st_size}

    def assert_clean(self):
        status, printed = jverweb("audit", "--data-dir", self.data, **self._variables)
        assert (status, "問題は見つかりませんでした" in printed) == (0, True), printed
        assert [each.printed for each in self._started if "Traceback" in each.printed] == []
