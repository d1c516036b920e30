"""A job in the worker."""

from tempfile import TemporaryFile

from django.core.files import File
from django.core.files.storage import default_storage
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django_tasks import TaskContext, task

from methodologies.engine.text import in_japanese
from projects.pdf.page_count import counted_pages
from projects.tasks.failures import explained
from projects.tasks.models import Job
from projects.tasks.progress import Progress, published
from projects.tasks.work import Action, Download, work_of


@task(takes_context=True)
@in_japanese()
def run_job(context: TaskContext, job_id: int) -> None:
    task_id = context.task_result.id
    with published(task_id) as progress:
        if job := Job.objects.filter(pk=job_id, task_id=task_id, state=Job.State.WORKING).first():
            try:
                _run(job, progress)
            except Exception as error:
                _end(job, Job.State.FAILED, explained(error, f"Job {job_id}"))


def _run(job: Job, progress: Progress) -> None:
    work = work_of(job)

    def on_page(number: int) -> None:
        if work.pages:
            progress.report(_("PDF を作っています"), min(number, work.pages), work.pages)
        else:
            progress.report(_("PDF を作っています（%(page)dページ目）") % {"page": number})

    with counted_pages(on_page):
        if isinstance(work, Download):
            _make_file(job, work, progress)
        else:
            _act(job, work, progress)


def _make_file(job: Job, work: Download, progress: Progress) -> None:
    with TemporaryFile() as file:
        name = work.write(file, progress)
        default_storage.save(job.stored_name, File(file))
    if not _end(job, Job.State.DONE, name):
        default_storage.delete(job.stored_name)


@transaction.atomic
def _act(job: Job, work: Action, progress: Progress) -> None:
    if not _end(job, Job.State.DONE, work.act(progress)):
        transaction.set_rollback(True)  # taken for dead and retried: the retry acts instead


def _end(job: Job, state: str, outcome: str) -> bool:
    return bool(job.unchanged().update(state=state, outcome=outcome, changed_at=timezone.now()))
