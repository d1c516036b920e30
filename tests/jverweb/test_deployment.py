"""The commands of docker-compose.yml, as real processes on a real PostgreSQL."""

import json
import os
import re
import socket
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from urllib.parse import urlsplit

import psycopg
import pytest
import yaml
from django.conf import global_settings
from django.db import connection
from django.urls import reverse

from monitoring.imports.models import Import
from projects.models import Installation
from tests import scenes
from tests.jverweb.processes import (
    ROOT,
    Running,
    Visitor,
    database_url,
    environment,
    eventually,
    jverweb,
    new_database,
    on_postgresql,
    port_of,
)
from tests.monitoring.imports.scenes import SALES

SERVICES = yaml.safe_load((ROOT / "docker-compose.yml").read_text())["services"]
DOCKERFILE = (ROOT / "Dockerfile").read_text()
SHARED = {"JVERWEB_SECRET_KEY": "only for tests " * 4, "JVERWEB_URL": "http://127.0.0.1"}


def instruction(name):
    return json.loads(re.search(rf"^{name} .*?(\[.*\])$", DOCKERFILE, re.MULTILINE)[1])


def outside_a_container(arguments, folder):
    """Processes here share a network and a /tmp, so each gets loopback and a folder of its own."""
    return [each.replace("0.0.0.0", "127.0.0.1").replace("/tmp/", f"{folder}/") for each in arguments]


def service(name, folder, **variables):
    """With the environment that Compose would give, had .env held `variables`."""
    given, declared = SHARED | variables, SERVICES[name]["environment"]
    defaults = {key: found[1] for key, value in declared.items() if (found := re.search(":-(.*)}", value))}
    assert given.keys() <= declared.keys()
    command = outside_a_container(SERVICES[name]["command"], folder)
    return Running(folder, *command, *(["--port", "0"] if name == "web" else []), **defaults | given)


def health(name, folder, *more):
    kind, program, *arguments = SERVICES[name]["healthcheck"]["test"]
    assert (kind, program) == ("CMD", "jverweb")
    return jverweb(*outside_a_container(arguments, folder), *more)[0]


def test_the_image_is_not_root_and_runs_what_compose_runs():
    assert re.findall(r"^USER (.*)", DOCKERFILE, re.MULTILINE) == ["10001"]
    assert instruction("ENTRYPOINT") == ["jverweb"]
    assert instruction("CMD") == SERVICES["web"]["command"]
    assert ["CMD", *instruction("HEALTHCHECK")] == SERVICES["web"]["healthcheck"]["test"]


def test_the_build_sees_all_that_the_wheel_needs_and_nothing_else():
    wheel = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["hatch"]["build"]["targets"]["wheel"]
    lines = (ROOT / ".dockerignore").read_text().splitlines()
    assert "*" in lines
    let_in = {line[1:] for line in lines if line.startswith("!")}
    assert let_in == {*wheel["only-include"], "README.md", "pyproject.toml", "constraints.txt"}


@pytest.mark.parametrize("name", SERVICES)
def test_a_service_keeps_its_data_is_checked_and_has_no_default_secret(name):
    assert SERVICES[name]["volumes"]
    assert SERVICES[name]["healthcheck"]["test"]
    secrets = [
        value for key, value in SERVICES[name]["environment"].items() if re.search("KEY|PASSWORD", key)
    ]
    assert secrets
    assert all(re.fullmatch(r"\$\{\w+:(\?.*|-)\}", value) for value in secrets)


@pytest.mark.parametrize(
    ("command", "unset"), [("web", "JVERWEB_SECRET_KEY"), ("web", "JVERWEB_URL"), ("worker", "DATABASE_URL")]
)
def test_a_missing_setting_gets_one_line(command, unset, tmp_path):
    variables = SHARED | {"DATABASE_URL": f"postgres:///none?host={tmp_path}", unset: ""}
    status, printed = jverweb(command, "--data-dir", tmp_path, **variables)
    assert (status, printed.count("\n")) == (1, 1)
    assert unset in printed


def test_serve_hears_the_proxy_that_an_https_address_implies(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with Running(tmp_path / "serve", "serve", "--port", port, JVERWEB_URL="https://localhost") as server:
        server.says("Ctrl+C")
        assert Visitor().visit(port, "/setup/").status_code == 301
        assert Visitor().visit(port, "/setup/", headers={"X-Forwarded-Proto": "https"}).status_code == 200


@on_postgresql
def test_processes_that_start_at_once_migrate_once_and_lead_to_the_first_administrator(
    transactional_db, tmp_path
):
    with (
        new_database() as url,
        service("web", tmp_path / "web", DATABASE_URL=url) as web,
        service("worker", tmp_path / "worker", DATABASE_URL=url) as worker,
    ):
        port, visitor = port_of(web), Visitor()
        worker.says("(waiting for tasks)")
        assert visitor.visit(port, "/setup/").status_code == 200
        account = {"name": "見本", "username": "first", "email": "a@example.com"}
        passwords = dict.fromkeys(("password1", "password2"), scenes.PASSWORD)
        visitor.submit(port, "/setup/", code=re.search(r"code=(\w+)", web.printed)[1], **account, **passwords)
        with psycopg.connect(url) as database:
            assert database.execute("SELECT username FROM projects_user").fetchall() == [("first",)]
            twice = "SELECT app, name FROM django_migrations GROUP BY app, name HAVING count(*) > 1"
            assert database.execute(twice).fetchall() == []
        assert health("web", tmp_path / "web", "--port", port) == health("worker", tmp_path / "worker") == 0
        assert worker.stop() == 0
        os.utime(tmp_path / "worker/heartbeat", (0, 0))
        assert health("worker", tmp_path / "worker") == 1
        with connection.cursor() as cursor:
            cursor.execute(f"ALTER DATABASE {urlsplit(url).path[1:]} ALLOW_CONNECTIONS false")
        assert health("web", tmp_path / "web", "--port", port) == 1


@on_postgresql
def test_nothing_real_starts_on_the_demo(migrated, tmp_path):
    Installation.objects.create(pk=1, is_demo=True)
    url = database_url(connection.settings_dict["NAME"])
    for name in ("web", "worker"):
        with service(name, tmp_path / name, DATABASE_URL=url) as refused:
            refused.says("holds the demo")
            assert refused.process.wait(120) == 1
    variables = environment(DATABASE_URL=url, JVERWEB_DATA_DIR=tmp_path)
    command = [sys.executable, "-c", "import jverweb.wsgi"]
    assert b"holds the demo" in subprocess.run(command, cwd=ROOT, env=variables, capture_output=True).stderr


@on_postgresql
def test_two_web_and_two_worker_processes_share_only_a_database_and_a_bucket(
    migrated, bucket, operator, period, tmp_path, settings
):
    settings.PASSWORD_HASHERS = global_settings.PASSWORD_HASHERS
    operator.set_password(scenes.PASSWORD)
    operator.save()
    variables = bucket | {"DATABASE_URL": database_url(connection.settings_dict["NAME"])}
    with ExitStack() as stack:
        running = [
            stack.enter_context(service(name, tmp_path / f"{name}{number}", **variables))
            for name in ("web", "worker")
            for number in (1, 2)
        ]
        ports, visitor = [port_of(web) for web in running[:2]], Visitor()
        for worker in running[2:]:
            worker.says("(waiting for tasks)")
        visitor.visit(ports[0], "/accounts/login/")
        visitor.submit(ports[1], "/accounts/login/", username=operator.username, password=scenes.PASSWORD)

        files = [
            (SALES + "".join(f"{letter}{row},2011-12-02,001,束,1,ナラ\n" for row in range(50))).encode()
            for letter in "AB"
        ]
        new = reverse("entry-import", args=[period.pk, "firewood_sale"])
        for port, file in zip(ports, files, strict=True):
            visitor.submit(port, new, files={"file": ("販売.csv", file)})
        eventually(lambda: not Import.objects.filter(state="reading").exists())
        uploads = list(Import.objects.order_by("pk"))
        assert [upload.state for upload in uploads] == ["previewed"] * 2

        for port, upload, file in zip(reversed(ports), uploads, files, strict=True):
            assert visitor.visit(port, reverse("import-original", args=[upload.pk])).content == file
            # The first import changes the second one's effect, which must then be confirmed anew.
            while (upload := scenes.fresh(upload)).state == "previewed":
                visitor.submit(
                    port, reverse("import-apply", args=[upload.pk]), seen=upload.preview["fingerprint"]
                )
                eventually(lambda: not Import.objects.filter(state="applying").exists())
            assert upload.state == "applied"
    assert period.project.entries.count() == 1 + 2 * 50
    assert [each.printed for each in running if "Traceback" in each.printed] == []
    assert [each for each in running if any(each.data.iterdir())] == []
    status, printed = jverweb("audit", "--data-dir", tmp_path / "audit", **variables)
    assert status == 0, printed
    assert "取り込んだファイル: 2件を検査" in printed
