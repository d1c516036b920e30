"""Starting a job, retrying it, and removing what it leaves."""

import logging
from collections.abc import Iterable

from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from projects.models import Project
from projects.tasks.models import JOB_LIFETIME, RESULTS, Job
from projects.tasks.progress import activity_of
from projects.tasks.running import run_job
from projects.tasks.work import Download, Work

logger = logging.getLogger(__name__)


@transaction.atomic
def start_job(*, work: Work) -> Job:
    """The same request again takes the same row, so that clicking piles up neither tasks nor files."""
    known = {"user": work.user, "project": work.project, "kind": work.kind}
    job = next((each for each in Job.objects.filter(**known) if each.arguments == work.arguments), None)
    if job is None:
        job = Job.objects.create(**known, arguments=work.arguments, makes_file=isinstance(work, Download))
    elif _serves_again(job):
        return job
    _queue(job)
    return job


def _serves_again(job: Job) -> bool:
    activity = activity_of(job.task_id) if job.state == Job.State.WORKING else None
    # A file that is under way may show the data as it was before this request.
    return activity is not None and ("is_queued" in activity or not job.makes_file)


@transaction.atomic
def retry_job(*, job: Job) -> None:
    """Does nothing to a job that is alive, or whose action has happened."""
    if job.state == Job.State.WORKING and activity_of(job.task_id) is not None:
        return
    if job.state != Job.State.DONE or job.makes_file:
        _queue(job)


def _queue(job: Job) -> None:
    """The queue is in the same database, so the task and the state are committed together."""
    earlier = job.stored_name if job.makes_file and job.task_id else None
    task_id = run_job.enqueue(job.pk).id
    queued = job.unchanged().update(
        task_id=task_id, state=Job.State.WORKING, outcome="", changed_at=timezone.now()
    )
    if queued and earlier:
        _delete([earlier])
    job.refresh_from_db()


def discard_results(project: Project) -> None:
    """Deletes the project's result files. One that is still being made is thrown away when it is done."""

    def discard() -> None:
        jobs = list(Job.objects.filter(project=project, makes_file=True))
        Job.objects.filter(pk__in=[job.pk for job in jobs]).delete()
        _delete(job.stored_name for job in jobs)

    discard()
    # Until the caller commits, a new job still reads what the caller is erasing.
    transaction.on_commit(discard, robust=True)


def remove_expired() -> None:
    """Every worker calls this now and then. It goes by the folder, so a killed worker's file goes too."""
    try:
        stored = default_storage.listdir(RESULTS)[1]
    except FileNotFoundError:  # no job has made a file yet
        stored = []
    oldest = timezone.now() - JOB_LIFETIME
    jobs = Job.objects.filter(makes_file=True, changed_at__gte=oldest).defer("arguments")
    wanted = {job.task_id for job in jobs if job.has_file or job.state == Job.State.WORKING}
    _delete(f"{RESULTS}/{name}" for name in stored if name not in wanted)
    Job.objects.filter(changed_at__lt=oldest).delete()
    DBTaskResult.objects.filter(finished_at__lt=oldest).delete()


def _delete(names: Iterable[str]) -> None:
    for name in names:
        try:
            default_storage.delete(name)
        except OSError as error:
            logger.error("%s could not be deleted, and will be tried again: %s", name, error.strerror)
