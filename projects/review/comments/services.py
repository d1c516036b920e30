"""Public comment on a plan."""

from datetime import timedelta

from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from methodologies.digests import sha256
from methodologies.engine.text import in_japanese
from projects import throttle
from projects.audit import log
from projects.errors import NotNow, refuse
from projects.models import CommentPeriod, Project, PublicComment, Submission, User
from projects.review.notices.services import notify

COMMENTS_AN_HOUR = 5


def start_comment_period(actor: User, submission: Submission) -> None:
    """The opening day is not a whole one, so it does not count."""
    today = timezone.localdate()
    last_day = today + timedelta(days=submission.comment_days)
    CommentPeriod.objects.create(submission=submission, first_day=today, last_day=last_day)


@transaction.atomic
@in_japanese()
def post_comment(*, period: CommentPeriod, visitor: str, text: str, sender: str = "") -> PublicComment:
    """`visitor` is the network address, which only the rate limit sees."""
    submission = period.submission
    project = Project.objects.lock(submission.document.project_id)
    if not period.is_open:
        raise NotNow(_("この計画の意見募集は終了しました。"))
    if not text.strip():
        refuse("missing", "text", _("ご意見を入力してください。"))
    if not throttle.allow(f"public comment {visitor}", most=COMMENTS_AN_HOUR, per=timedelta(hours=1)):
        raise NotNow(_("続けて送れる件数を超えました。1時間ほどおいてから、もう一度送ってください。"))
    comment = submission.comments.create(sender=sender, text=text)
    log.record(None, project, "comment.received", submission, after={"SHA-256": sha256(text)})
    message = _("%(submission)sに意見が届きました。") % {"submission": submission}
    notify(None, submission, message, reverse("submission-comments", args=[submission.pk]))
    return comment
