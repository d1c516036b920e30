"""Telling the parties to a review what happened, in the application and by mail."""

import logging
from collections.abc import Sequence

from django.core.mail import send_mail
from django.db import transaction
from django.db.models import QuerySet
from django.template.loader import render_to_string

from methodologies.engine.text import in_japanese
from projects.addresses import full_address
from projects.models import Installation, Notice, Submission, User
from projects.review.parties import parties
from projects.review.selectors import visible_submissions

logger = logging.getLogger(__name__)


@in_japanese()
def notify(
    actor: User | None, submission: Submission, text: str, path: str = "", *, administrators: bool = True
) -> None:
    """Everybody but the actor hears of it, unless the same notice still lies unread with them."""
    path = path or submission.get_absolute_url()
    text = " ".join(f"{submission.content['project']['name']}: {text}".split())  # it becomes a mail header
    told = Notice.objects.filter(submission=submission, text=text, path=path, is_read=False)
    recipients = parties(submission.document).exclude(pk__in=told.values("recipient"))
    notices = Notice.objects.bulk_create(
        Notice(recipient=user, submission=submission, text=text, path=path)
        for user in recipients
        if user != actor and (administrators or not user.is_administrator)
    )
    transaction.on_commit(lambda: _mail(notices), robust=True)


@in_japanese()
def _mail(notices: Sequence[Notice]) -> None:
    if Installation.get().is_demo:  # its people do not exist
        return
    for notice in notices:
        body = render_to_string("review/notice.txt", {"text": notice.text, "link": full_address(notice.path)})
        try:
            send_mail(f"[jverweb] {notice.text}", body, None, [notice.recipient.email])
        except (OSError, ValueError) as error:
            # Only the type: a mail server's message repeats the address.
            logger.warning("Notice %d could not be mailed: %s", notice.pk, type(error).__name__)


def notices_for(user: User) -> QuerySet[Notice]:
    """A verifier's notices go when the assignment does."""
    return user.notices.filter(submission__in=visible_submissions(user))


def mark_read(*, actor: User, path: str | None = None) -> None:
    """Those about one page, or all."""
    unread = actor.notices.filter(is_read=False)
    if path is not None:
        unread = unread.filter(path=path)
    if unread.exists():  # looking at a page should not wait for the write lock
        unread.update(is_read=True)
