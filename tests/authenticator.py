"""The app on a user's phone."""

from django_otp.oath import totp
from django_otp.plugins.otp_totp.models import TOTPDevice


def code_for(username):
    """Tests sign in faster than codes change, so the last use is forgotten first."""
    device = TOTPDevice.objects.get(user__username=username)
    TOTPDevice.objects.filter(pk=device.pk).update(last_t=-1)
    return f"{totp(device.bin_key):06}"


def pass_second_factor(client, user):
    """Sets one up if the user has none, as administrators and verifiers must."""
    page = client.get("/accounts/")
    if page.status_code == 302:
        client.get(page.url)
        assert client.post(page.url, {"code": code_for(user.username)}).status_code in (200, 302)
