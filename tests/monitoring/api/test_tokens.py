import re

from django.contrib.sessions.models import Session

from methodologies.digests import sha256
from projects.models import AuditEvent, User
from tests.monitoring.api.callers import faults

PAGE = "/accounts/tokens/"


def test_a_token_is_shown_once_stored_as_a_hash_and_can_be_revoked(api, operator, signed_in):
    browser = signed_in(operator)
    api.token = re.search(r'id="api-token">(.+?)<', browser.post(PAGE, {"name": "<b>店</b>"}).text)[1]
    assert api.read("me")["username"] == "operator"
    token = operator.api_tokens.get(sha256=sha256(api.token))
    page = browser.get(PAGE).text
    assert "&lt;b&gt;店" in page
    stored = [
        vars(token),
        *AuditEvent.objects.values(),
        *(each.get_decoded() for each in Session.objects.all()),
    ]
    assert api.token not in page + str(stored)

    revoke = f"{PAGE}{token.pk}/revoke/"
    browser.get(revoke)
    assert api.get("me").status_code == 200
    browser.post(revoke)
    browser.post(revoke)
    assert faults(api.get("me"), 401) == [("unauthenticated", "")]
    logged = AuditEvent.objects.filter(subject=str(token)).order_by("sequence")
    assert [event.action for event in logged] == ["token.created", "token.revoked"]


def test_a_token_needs_a_name(operator, signed_in):
    assert signed_in(operator).post(PAGE, {"name": " "}).context["form"].errors.keys() == {"name"}
    assert not operator.api_tokens.exists()


def test_a_token_is_dead_as_soon_as_its_user_is_inactive(api, operator):
    User.objects.filter(pk=operator.pk).update(is_active=False)
    assert api.get("me").status_code == 401


def test_restoring_a_user_does_not_revive_their_tokens(api, operator):
    for is_active in (False, True):
        operator.is_active = is_active
        operator.save()
    assert api.get("me").status_code == 401


def test_a_token_opens_no_page_and_its_hash_is_no_token(api, client):
    assert client.get(PAGE, headers={"Authorization": f"Bearer {api.token}"}).status_code == 302
    api.token = sha256(api.token)
    assert api.get("me").status_code == 401
