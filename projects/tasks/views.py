"""A job's one page, and its file."""

import time
from typing import Any

from django.core.files.storage import default_storage
from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST, require_safe

from methodologies.catalogue import translated
from methodologies.engine.text import in_japanese
from projects.errors import NotNow
from projects.file_names import safe_file_name
from projects.tasks import services
from projects.tasks.models import Job
from projects.tasks.progress import activity_of
from projects.tasks.selectors import may_be_retried
from projects.tasks.work import Action, Download, work_of
from projects.web import Request, done

_PATIENCE_SECONDS = 5


def start(request: Request, work: Download | Action) -> HttpResponseBase:
    """A short job answers this very request; a longer one leads to its page."""
    return _outcome(request, *_started(request, work))


def start_from_form(request: Request, work: Action) -> HttpResponse:
    """A prompt failure is raised, so that the form comes back with all that was typed."""
    job, found = _started(request, work)
    if job.state == Job.State.FAILED:
        job.delete()
        raise NotNow(job.outcome)
    assert isinstance(found, Action)
    return _after_action(request, job, found)


def _started(request: Request, work: Download | Action) -> tuple[Job, Download | Action]:
    job = services.start_job(work=work)
    wait_briefly(job)
    return _own(request, job.pk)


def wait_briefly(job: Job) -> None:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline and job.unchanged().exists():
        time.sleep(0.1)


def _own(request: Request, job_id: int) -> tuple[Job, Download | Action]:
    job = get_object_or_404(request.user.jobs, pk=job_id)
    return job, work_of(job)


def _after_action(request: Request, job: Job, work: Action) -> HttpResponse:
    if job.state == Job.State.DONE:
        return done(request, translated(job.outcome), work.destination)
    return redirect(job)


def _outcome(request: Request, job: Job, work: Download | Action) -> HttpResponseBase:
    if isinstance(work, Action):
        return _after_action(request, job, work)
    if job.has_file:
        try:
            file = default_storage.open(job.stored_name)
        except OSError:
            with in_japanese():
                lost = _("作ったファイルを、サーバーから読み出せませんでした。")
            job.unchanged().update(state=Job.State.FAILED, outcome=lost)
        else:
            return FileResponse(file, as_attachment=True, filename=safe_file_name(job.outcome))
    return redirect(job)


@require_safe
def job_page(request: Request, job_id: int) -> HttpResponseBase:
    """Writes nothing while the job runs, so that it answers while SQLite is held by that job."""
    job, work = _own(request, job_id)
    activity = activity_of(job.task_id) if job.state == Job.State.WORKING else None
    context: dict[str, Any] = {
        "job": job,
        "work": work,
        "activity": activity,
        "address": job.get_absolute_url(),
    }
    if "HX-Request" in request.headers:
        if activity is None:
            return HttpResponse(headers={"HX-Refresh": "true"})
        return render(request, "tasks/progress.html", context)
    if isinstance(work, Action) and job.state == Job.State.DONE:
        return _outcome(request, job, work)
    # The project's heading shows its working copy, which is not a verifier's or a buyer's to see.
    is_insider = request.user.is_administrator or request.user.operates(work.project)
    context |= {"title": work.title, "project": work.project if is_insider else None}
    context |= {"is_working": activity is not None, "may_retry": may_be_retried(job, work)}
    return render(request, "tasks/job.html", context)


@require_safe
def download(request: Request, job_id: int) -> HttpResponseBase:
    return _outcome(request, *_own(request, job_id))


@require_POST
def retry(request: Request, job_id: int) -> HttpResponse:
    job, work = _own(request, job_id)
    if may_be_retried(job, work):  # its page may have been left open
        services.retry_job(job=job)
    return redirect(job)
