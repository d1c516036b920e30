from datetime import timedelta

import pytest
from django.utils import timezone

from projects.accounts import services
from projects.models import Invitation, User
from tests.scenes import PASSWORD

ACCOUNT = {"name": "見本 新人", "username": "newcomer", "password1": PASSWORD, "password2": PASSWORD}


def test_the_first_administrator_needs_the_code_and_comes_only_once(db, client):
    assert client.get("/", follow=True).redirect_chain[-1][0] == "/setup/"
    form = ACCOUNT | {"email": "a@example.com"}
    assert "セットアップコードが違います" in client.post("/setup/", form | {"code": "guess"}).text
    client.post("/setup/", form | {"code": services.setup_code()})
    assert User.objects.get().is_administrator
    client.logout()
    assert (
        client.post("/setup/", form | {"code": services.setup_code(), "username": "second"}).status_code
        == 404
    )


def test_an_invitation_is_mailed_and_works_once(admin, operator, signed_in, client, mailoutbox):
    response = signed_in(admin).post(
        f"/organisations/{operator.organisation_id}/invite/", {"email": "n@example.com"}
    )
    link = response.context["link"]
    assert (mailoutbox[0].to, link in mailoutbox[0].body) == (["n@example.com"], True)
    assert "username" in client.post(link, ACCOUNT | {"username": "OPERATOR"}).context["form"].errors
    client.post(link, ACCOUNT)
    joined = User.objects.get(username="newcomer")
    assert (joined.role, joined.organisation) == ("operator", operator.organisation)
    assert client.post(link, ACCOUNT | {"username": "again"}).status_code == 404


@pytest.mark.parametrize("end", ["expired", "revoked"])
def test_an_ended_invitation_opens_nothing(admin, client, end):
    token = services.invite(actor=admin, email="n@example.com", role="administrator", organisation=None)
    if end == "expired":
        Invitation.objects.update(expires_at=timezone.now() - timedelta(seconds=1))
    else:
        services.revoke_invitation(actor=admin, invitation=Invitation.objects.get())
    assert client.post(f"/accounts/invitations/{token}/", ACCOUNT).status_code == 404
    assert User.objects.count() == 1
