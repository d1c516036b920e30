from collections.abc import Iterator
from contextlib import suppress

from django.core.exceptions import PermissionDenied
from django.http import Http404

from projects.models import User
from projects.tasks.models import Job
from projects.tasks.progress import activity_of
from projects.tasks.work import Action, Work, work_of


def may_be_retried(job: Job, work: Work) -> bool:
    return not (isinstance(work, Action) and work.is_overtaken(job.changed_at))


def failed_actions(user: User) -> Iterator[tuple[Job, Work]]:
    """What the user may believe to be done, having closed its page."""
    for job in user.jobs.filter(makes_file=False).exclude(state=Job.State.DONE).order_by("-changed_at"):
        if job.state == Job.State.FAILED or activity_of(job.task_id) is None:
            with suppress(Http404, PermissionDenied):
                if may_be_retried(job, work := work_of(job)):
                    yield job, work
