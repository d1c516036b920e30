"""Each error page says what happened, whether what was sent is saved, and whom to ask."""

import pytest
from django.db import OperationalError
from django.test import Client

from projects.accounts.contact import set_contact

CONTACT, NOT_SAVED = "架空町役場 林務係", "いま送った内容は保存されていません"


@pytest.fixture(autouse=True)
def _contact(admin):
    set_contact(actor=admin, raw={"run_by": "架空町", "contact": CONTACT})


def told(response):
    """The page's own words, without its frame."""
    return response.text.partition("<main")[2].partition("</main>")[0]


def check(response, status, *texts):
    assert response.status_code == status
    assert [text for text in (*texts, CONTACT, "ホームへ戻る") if text not in told(response)] == []


def test_a_page_that_is_missing_or_forbidden_speaks_of_input_only_after_a_post(operator, signed_in):
    client = signed_in(operator)
    for address, status, title in (
        ("/nowhere/", 404, "見つかりません"),
        ("/site/contact/", 403, "権限がありません"),
    ):
        check(client.post(address), status, title, NOT_SAVED)
        check(client.get(address), status, title)
        assert NOT_SAVED not in client.get(address).text


def test_a_stale_form():
    check(Client(enforce_csrf_checks=True).post("/accounts/login/"), 403, "再読み込み", NOT_SAVED)


def test_a_wrong_method(operator, signed_in):
    client = signed_in(operator)
    for response, allowed in ((client.post("/glossary/"), "GET"), (client.get("/accounts/logout/"), "POST")):
        check(response, 405, "何も変更されていません")
        assert allowed in response["Allow"]
        assert int(response["Content-Length"]) == len(response.content)


def test_too_much_at_once(client, settings, monkeypatch):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 1
    check(client.post("/accounts/login/", {"a": 1, "b": 2, "c": 3}), 400, "多すぎる", NOT_SAVED)
    monkeypatch.setattr("projects.security.request_size.LARGEST_REQUEST_MEGABYTES", 0)
    check(client.post("/accounts/login/", {"a": 1}), 413, "大きすぎます", NOT_SAVED)


def failing_with(error, monkeypatch):
    def fail(*arguments):
        raise error

    monkeypatch.setattr("jverweb.glossary.views.render", fail)
    return Client(raise_request_exception=False).get("/glossary/")


def test_a_fault_of_ours(monkeypatch):
    response = failing_with(RuntimeError("secret"), monkeypatch)
    check(response, 500, "サイトの側の問題", "済んでいないことがあります")
    assert "secret" not in response.text


def test_the_page_for_a_database_that_is_away_asks_it_nothing(monkeypatch, django_assert_num_queries):
    with django_assert_num_queries(0):
        response = failing_with(OperationalError(), monkeypatch)
    assert response.status_code == 503
    assert "済んでいるかどうかを確かめて" in told(response)
