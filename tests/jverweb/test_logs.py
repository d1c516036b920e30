"""A failure is logged with its place, and without anybody's data."""

import logging
import re
import socket
import subprocess
import sys
from urllib.error import HTTPError
from urllib.request import ProxyHandler, build_opener

import pytest
from django.core.mail import send_mail
from django.db import transaction
from django.test import Client
from django.urls import reverse
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from jverweb import settings as shipped
from jverweb.serving.logs import Formatter
from projects.accounts.services import mail_invitation
from projects.errors import NotNow
from projects.models import Organisation
from projects.participants import links
from projects.security.passwords import issue_reset_link
from tests import scenes
from tests.monitoring.imports.scenes import work


@pytest.fixture
def logged(caplog):
    (installed,) = (each.formatter for each in logging.root.handlers if isinstance(each.formatter, Formatter))
    return lambda: "\n".join(map(installed.format, caplog.records))


@pytest.fixture
def no_mail_server(settings):
    settings.EMAIL_BACKEND = shipped.EMAIL_BACKEND


def collide(*_arguments):
    """PostgreSQL quotes the value, and so does the second exception."""
    try:
        with transaction.atomic():
            Organisation.objects.bulk_create(Organisation(name=scenes.NAME) for _each in range(2))
    except Exception as error:
        raise ValueError(scenes.ADDRESS) from error


@task
def failing_task():
    collide()


def assert_is_useful_and_impersonal(text):
    assert all(each in text for each in ("in collide", "IntegrityError", "ValueError"))
    assert not any(each in text for each in (scenes.NAME, scenes.ADDRESS))


def test_a_server_error_is_logged_by_its_route(operator, project, monkeypatch, logged):
    token = links.issue_private_link(actor=operator, participant=scenes.household(operator, project))
    monkeypatch.setattr(links, "can_withdraw", collide)
    response = Client(raise_request_exception=False).get(reverse("own-consent", args=[token]), {"q": "tsuru"})
    assert response.status_code == 500
    assert "500 GET /consent/my/<slug:token>/" in logged()
    assert not any(each in logged() for each in (token, "tsuru"))
    assert_is_useful_and_impersonal(logged())


def test_a_refused_request_is_logged_without_what_it_sent(db, client, logged):
    assert client.get("/invitations/tsuru/", headers={"Host": "tsuru.example"}).status_code == 400
    assert "DisallowedHost" in logged()
    assert "tsuru" not in logged()


def test_a_failed_task_quotes_nothing_in_the_log_or_in_the_queue(db, logged):
    failing_task.enqueue()
    work()
    assert_is_useful_and_impersonal(DBTaskResult.objects.get().traceback)
    assert_is_useful_and_impersonal(logged())


def test_a_library_keeps_its_sentence_and_its_numbers_only(logged):
    logging.getLogger("weasyprint").error("Line %d has %r", 7, scenes.NAME)
    logging.getLogger("waitress").error("Exception while serving /consent/my/tsuru/")
    logging.getLogger("projects.any").error("Import %d: %s", 3, OSError(28, scenes.NAME))
    first, second, third = logged().splitlines()
    assert "Line 7 has '…'" in first
    assert re.search(r"waitress: \(test_logs.py:\d+\)$", second)
    assert third.endswith("Import 3: OSError [28]")


_BROKEN_SITE = """
import django
django.setup()
def application(environ, start_response):
    if "broken" in environ["PATH_INFO"]:
        raise LookupError(environ["QUERY_STRING"])
    start_response("204 No Content", [])
    return []
"""


def test_gunicorn_logs_no_address_even_with_its_access_log_on(tmp_path, monkeypatch):
    pytest.importorskip("gunicorn")
    (tmp_path / "broken_site.py").write_text(_BROKEN_SITE)
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "jverweb.settings")
    monkeypatch.setenv("HOME", str(tmp_path))  # for its control socket
    with socket.create_server(("127.0.0.1", 0)) as listener:
        options = [f"--bind=fd://{listener.fileno()}", "--access-logfile=-", f"--pythonpath={tmp_path}"]
        server = subprocess.Popen(
            [sys.executable, "-m", "gunicorn", *options, "broken_site"],
            pass_fds=[listener.fileno()],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        site, fetch = f"http://127.0.0.1:{listener.getsockname()[1]}", build_opener(ProxyHandler({})).open
        try:
            fetch(f"{site}/tsuru?q=tsuru", timeout=60).close()
            with pytest.raises(HTTPError) as failure:
                fetch(f"{site}/broken/tsuru?q=tsuru", timeout=60)
            failure.value.close()
        finally:
            server.terminate()
            output = server.communicate()[0]
    assert "LookupError" in output
    assert "tsuru" not in output


def test_without_a_mail_server_the_console_shows_no_mail(db, no_mail_server, capsys):
    assert not mail_invitation(email="tsuru@example.com", token="tsuru")
    send_mail("tsuru", "tsuru", None, ["tsuru@example.com"])
    output = capsys.readouterr().out
    assert output.count("was not sent") == 2
    assert "tsuru" not in output


def test_without_a_mail_server_the_command_line_resets_a_password(operator, client, no_mail_server):
    assert "jverweb password" in client.post(reverse("password-reset"), {"email": operator.email}).text
    with pytest.raises(NotNow):
        issue_reset_link(username="nobody")
    link, password = issue_reset_link(username=operator.username), "atarashii-aikotoba"
    client.post(client.get(link).url, {"new_password1": password, "new_password2": password})
    assert scenes.fresh(operator).check_password(password)
    assert Client().get(link).status_code == 200  # the page that says it is used up, not the way to the form
