"""Signing in: the second factor, the lock-out, a forgotten password and a removed user."""

import os
import re
import subprocess
import sys
from datetime import timedelta

import pytest
from axes.models import AccessAttempt
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.utils import timezone
from django_otp.oath import hotp
from django_otp.plugins.otp_totp.models import TOTPDevice

from projects.models import Installation
from projects.security.members import remove_user
from tests import scenes
from tests.authenticator import code_for
from tests.scenes import PASSWORD


def with_password(user, password=PASSWORD):
    client = Client()
    client.answer = client.post("/accounts/login/", {"username": user.username, "password": password})
    return client


def enrol(user):
    client = with_password(user)
    client.get("/accounts/two-factor/setup/")
    return client.post("/accounts/two-factor/setup/", {"code": code_for(user.username)}).context["codes"]


def test_an_administrator_gets_nowhere_without_a_second_factor_except_in_the_demo(admin):
    client = with_password(admin)
    assert client.get("/organisations/").url == "/accounts/two-factor/setup/"
    assert client.post("/organisations/new/", {"name": "見本"}).url == "/accounts/two-factor/setup/"
    assert "コードが違います" in client.post("/accounts/two-factor/setup/", {"code": "12345"}).text
    Installation.objects.update(is_demo=True)
    assert client.get("/organisations/").status_code == 200


def test_an_operator_may_choose_a_second_factor_and_then_needs_it(operator):
    assert with_password(operator).get("/projects/").status_code == 200
    enrol(operator)
    client = with_password(operator)
    asked = client.get("/projects/").url
    assert asked == "/accounts/two-factor/?next=/projects/"
    assert client.get("/accounts/two-factor/setup/").url.startswith("/accounts/two-factor/?")
    assert client.post(asked, {"code": code_for(operator.username)}).url == "/projects/"
    assert client.get("/projects/").status_code == 200


def test_the_frame_offers_only_signing_out_until_the_second_factor_is_given(admin, operator):
    def offered(client, address):
        page = client.get(address, follow=True).text
        return [
            each
            for each in ("/accounts/logout/", "/notices/", "/projects/", "/glossary/")
            if f'"{each}"' in page
        ]

    assert offered(with_password(admin), "/") == ["/accounts/logout/"]
    assert len(offered(with_password(operator), "/accounts/two-factor/setup/")) == 4
    enrol(operator)
    assert offered(with_password(operator), "/") == ["/accounts/logout/"]


def test_a_code_and_a_recovery_code_each_work_once(operator):
    recovery = enrol(operator)[0]
    device = TOTPDevice.objects.get()
    used = f"{hotp(device.bin_key, device.last_t):06}"
    outcomes = [
        with_password(operator).post("/accounts/two-factor/", {"code": code}).status_code
        for code in (used, recovery, recovery)
    ]
    assert outcomes == [200, 302, 200]


def test_a_wrong_code_delays_even_the_right_one(operator, settings):
    settings.OTP_TOTP_THROTTLE_FACTOR = 600
    enrol(operator)
    client = with_password(operator)
    for code in ("000000", code_for(operator.username)):
        assert "コードが違います" in client.post("/accounts/two-factor/", {"code": code}).text


def test_the_code_page_leads_only_to_this_site(operator):
    enrol(operator)
    response = with_password(operator).post(
        "/accounts/two-factor/?next=//example.com/", {"code": code_for(operator.username)}
    )
    assert response.url == "/"


def test_an_administrator_clears_a_lost_phone(admin, operator, signed_in):
    client, url = signed_in(admin), f"/users/{operator.pk}/two-factor/reset/"
    assert url not in client.get(operator.organisation.get_absolute_url()).text
    enrol(operator)
    assert url in client.get(operator.organisation.get_absolute_url()).text
    client.post(url)
    assert with_password(operator).get("/projects/").status_code == 200


def lock_out(user):
    for _ in range(5):
        with_password(user, "a wrong one")


def test_five_wrong_passwords_lock_one_account_for_a_while(operator, outsider):
    lock_out(operator)
    assert with_password(operator).answer.status_code == 429
    assert with_password(outsider).answer.status_code == 302
    (attempt,) = AccessAttempt.objects.all()
    assert attempt.ip_address is None
    assert "a wrong one" not in attempt.post_data
    AccessAttempt.objects.update(attempt_time=timezone.now() - timedelta(minutes=16))
    assert with_password(operator).answer.status_code == 302


def test_a_reset_by_mail_ends_old_sessions_and_the_lock_out(
    operator, signed_in, client, mailoutbox, settings
):
    earlier = signed_in(operator)
    lock_out(operator)
    answers = [
        client.post("/accounts/reset/", {"email": each}).url
        for each in (operator.email, "nobody@example.com")
    ]
    assert answers == ["/accounts/login/"] * 2
    (mail,) = mailoutbox
    link = re.search(f"{settings.SITE_URL}(\\S+)", mail.body)[1]
    client.post(
        client.get(link).url, {"new_password1": "another-stove-9", "new_password2": "another-stove-9"}
    )
    assert with_password(operator, "another-stove-9").answer.status_code == 302
    assert earlier.get("/projects/").status_code == 302
    assert "このリンクは使えません" in Client().get(link).text


def test_the_reset_page_says_at_once_that_no_mail_can_be_sent(operator, client, settings):
    assert "メールを送れません" not in client.get("/accounts/reset/").text
    settings.EMAIL_BACKEND = "projects.security.console_mail.EmailBackend"
    assert "メールを送れません" in client.get("/accounts/reset/").text


def test_reset_mail_cannot_flood_an_inbox(operator, client, mailoutbox):
    for _ in range(5):
        client.post("/accounts/reset/", {"email": operator.email})
    assert len(mailoutbox) == 3


def test_removing_a_user_ends_their_sessions(admin, operator, signed_in, client, mailoutbox):
    session = signed_in(operator)
    signed_in(admin).post(f"/users/{operator.pk}/remove/")
    assert session.get("/projects/").url.startswith("/accounts/login/")
    assert with_password(operator).answer.status_code == 200
    client.post("/accounts/reset/", {"email": operator.email})
    assert mailoutbox == []


def test_one_administrator_always_remains(admin, signed_in):
    assert signed_in(admin).post(f"/users/{admin.pk}/remove/").status_code == 404
    token = scenes.accounts.invite(
        actor=admin, email="b@example.com", role="administrator", organisation=None
    )
    second = scenes.accounts.accept_invitation(token=token, username="second", name="見本", password=PASSWORD)
    remove_user(actor=admin, user=second)
    with pytest.raises(PermissionDenied):
        remove_user(actor=second, user=admin)


def test_pages_allow_no_inline_or_foreign_script(operator, client):
    policy = client.get("/accounts/login/").headers["Content-Security-Policy"]
    assert "default-src 'self'" in policy
    assert "unsafe" not in policy


def test_the_deployment_check_is_clean_with_an_https_address(tmp_path):
    variables = {
        "JVERWEB_URL": "https://carbon.example.org",
        "JVERWEB_DATA_DIR": str(tmp_path),
        "DJANGO_SETTINGS_MODULE": "jverweb.settings",
    }
    command = [sys.executable, "manage.py", "check", "--deploy", "--fail-level", "WARNING"]
    finished = subprocess.run(command, env=os.environ | variables, capture_output=True, text=True)
    assert finished.stdout == "System check identified no issues (0 silenced).\n", finished.stderr


@pytest.mark.parametrize(("behind_proxy", "address"), [(True, "192.0.2.7"), (False, "127.0.0.1")])
def test_only_our_own_proxy_may_name_the_visitor(db, client, settings, behind_proxy, address):
    settings.BEHIND_PROXY = behind_proxy
    response = client.get("/healthz", headers={"X-Forwarded-For": "198.51.100.1, 192.0.2.7"})
    assert response.wsgi_request.META["REMOTE_ADDR"] == address
