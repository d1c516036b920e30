"""Mail on an installation that has no mail server."""

from typing import Any

from django.conf import settings
from django.core.mail.backends import console


class EmailBackend(console.EmailBackend):
    """The console is a log, so it gets neither the recipient nor a link that opens an account."""

    def write_message(self, message: Any) -> None:
        self.stream.write("A mail was not sent, because JVERWEB_EMAIL_URL names no mail server.\n")


def has_mail_server() -> bool:
    return not settings.EMAIL_BACKEND.startswith(__name__)
