"""`jverweb serve` as a real process, run from a built wheel outside the checkout."""

import os
import re
import socket
import subprocess
import sys
import zipfile
from contextlib import contextmanager
from http.cookiejar import CookieJar
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

import pytest

ROOT = Path(__file__).parent.parent.parent


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    zipfile.ZipFile(next(folder.glob("*.whl"))).extractall(folder / "site")
    return folder / "site"


@contextmanager
def serving(installed, data, *flags, **variables):
    """Yields all that the server printed before it began to serve, or before it gave up."""
    inherited = {
        key: value
        for key, value in os.environ.items()
        if not key.startswith(("JVERWEB_", "DATABASE_", "DJANGO_"))
    }
    command = [sys.executable, "-m", "jverweb", "serve", "--port", "0", "--data-dir", data, *flags]
    environment = inherited | variables | {"PYTHONPATH": str(installed)}
    with subprocess.Popen(
        command,
        cwd=installed.parent,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ) as server:
        try:
            printed = ""
            while "Ctrl+C" not in printed and (line := server.stdout.readline()):
                printed += line
            yield printed
        finally:
            server.terminate()


class Browser:
    def __init__(self, printed):
        self.address = re.search(r"http://127\.0\.0\.1:\d+", printed)[0]
        self.opener = build_opener(ProxyHandler({}), HTTPCookieProcessor(CookieJar()))

    def get(self, path):
        return self.opener.open(self.address + path).read()

    def post(self, path, **fields):
        token = re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', self.get(path).decode())[1]
        return (
            self.opener.open(self.address + path, urlencode(fields | {"csrfmiddlewaretoken": token}).encode())
            .read()
            .decode()
        )


def test_the_wheel_claims_only_its_four_packages(installed):
    assert {path.name for path in installed.iterdir() if "dist-info" not in path.name} == {
        "jverweb",
        "methodologies",
        "monitoring",
        "projects",
    }


def test_a_first_start_leads_to_the_first_administrator_and_refuses_the_demo_afterwards(installed, tmp_path):
    account = {
        "name": "見本",
        "username": "first",
        "email": "a@example.com",
        "password1": "maki-stove-1",
        "password2": "maki-stove-1",
    }
    with serving(installed, tmp_path) as printed:
        browser = Browser(printed)
        assert browser.get("/healthz") == b"ok\n"
        assert b"--cedar" in browser.get("/static/css/site.css")
        assert "最初の管理者" in browser.get("/").decode()
        assert "2段階認証の設定" in browser.post(
            "/setup/", code=re.search(r"code=(\w+)", printed)[1], **account
        )
        with pytest.raises(OSError, match="404") as missing:
            Browser(printed).get("/nowhere/")  # the administrator is held at the second factor
        assert "ページが見つかりません" in missing.value.read().decode()  # not Django's debug page
    key = (tmp_path / "secret_key").read_text()
    assert (tmp_path / "secret_key").stat().st_mode & 0o077 == 0
    with serving(installed, tmp_path, "--demo") as printed:
        assert "holds real data" in printed
    assert (tmp_path / "secret_key").read_text() == key


def test_the_demo_signs_in_and_never_becomes_real(installed, tmp_path):
    with serving(installed, tmp_path, "--demo") as printed:
        browser, password = Browser(printed), re.search(r"\(password\): (\S+)", printed)[1]
        assert "薪ストーブ" in browser.post("/accounts/login/", username="operator", password=password)
        assert browser.get("/submissions/1/document.pdf").startswith(b"%PDF")
    with serving(installed, tmp_path, "--demo", JVERWEB_DEMO_PASSWORD="chosen") as printed:
        for username in ("operator2", "admin"):
            assert "ログアウト" in Browser(printed).post(
                "/accounts/login/", username=username, password="chosen"
            )
    with serving(installed, tmp_path) as printed:
        assert "holds the demo" in printed


def test_a_port_in_use_gets_one_line(installed, tmp_path):
    with (
        socket.create_server(("127.0.0.1", 0)) as taken,
        serving(installed, tmp_path, "--port", str(taken.getsockname()[1])) as printed,
    ):
        assert printed.count("\n") == 1
        assert "--port" in printed


def test_a_missing_pango_gets_one_line(installed, tmp_path):
    # A WeasyPrint that fails on import as the real one does without the library.
    (installed.parent / "weasyprint.py").write_text(
        "print('a long banner')\nraise OSError('cannot load library')"
    )
    try:
        with serving(installed, tmp_path) as printed:
            assert printed.count("\n") == 1
            assert "Pango" in printed
    finally:
        (installed.parent / "weasyprint.py").unlink()
