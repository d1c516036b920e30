"""Slow requests as jobs, on the real queue."""

from datetime import timedelta

import pytest
from django.core.files.base import ContentFile
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone
from django_tasks_db.models import DBTaskResult

from jverweb.serving.worker import queue_worker
from monitoring.reports.services import submit_report
from projects.models import Job, User
from projects.participants import paper
from projects.pdf.page_count import counted_pages
from projects.plans.jobs import PlanPreview, SubmittingPlan
from projects.review.policy import assign_verifier
from projects.tasks import services
from tests import scenes
from tests.scenes import fresh, work

HTMX = {"HX-Request": "true"}


@pytest.fixture(autouse=True)
def results(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path
    return lambda: list(tmp_path.glob("results/*"))


@pytest.fixture
def slow():
    """No worker takes a job until the test says so."""
    with pytest.MonkeyPatch.context() as patch:  # ends before the patch that it covers
        patch.setattr("projects.tasks.views.wait_briefly", lambda job: None)
        yield


@pytest.fixture
def client(signed_in, operator):
    return signed_in(operator)


@pytest.fixture
def form(period):
    return reverse("consent-form", args=[period.project.participants.get().pk])


def age(**how_long):
    Job.objects.update(changed_at=timezone.now() - timedelta(**how_long))


def fall_silent():
    """The waiting task, as a killed worker leaves it."""
    task = DBTaskResult.objects.ready().get()
    task.claim("killed")
    DBTaskResult.objects.filter(pk=task.pk).update(started_at=timezone.now() - timedelta(minutes=1))
    return task


def test_a_short_job_is_a_plain_download(client, form):
    response = client.get(form)
    assert response["Content-Type"] == "application/pdf"
    assert response["Content-Disposition"].startswith("attachment;")
    assert "no-store" in response["Cache-Control"]
    assert scenes.ADDRESS in response.getvalue().decode()
    assert DBTaskResult.objects.get().args_kwargs == {"args": [Job.objects.get().pk], "kwargs": {}}


def test_a_long_job_shows_its_progress_and_then_downloads_by_itself(client, form, slow):
    page = client.get(form).url
    waiting = client.get(page).text
    assert "順番を待っています" in waiting
    assert '<noscript><meta http-equiv="refresh"' in waiting
    assert "<html" not in client.get(page, headers=HTMX).text
    assert client.get(f"{page}file").url == page
    work()
    assert client.get(page, headers=HTMX)["HX-Refresh"] == "true"
    assert f'content="0; url={page}file"' in client.get(page).text
    assert scenes.ADDRESS in client.get(f"{page}file").getvalue().decode()


def test_the_pages_of_a_pdf_are_counted(draft):
    pages = []
    with counted_pages(pages.append):
        paper.consent_forms(draft, [None] * 3)
    assert pages[:3] == [1, 2, 3]


def test_asking_again_piles_nothing_up_and_shows_todays_data(client, form, period, slow, results):
    page = client.get(form).url
    assert client.get(form).url == page
    assert DBTaskResult.objects.count() == 1
    work()
    period.project.participants.update(address="架空市転居町1")
    assert client.get(form).url == page
    work()
    assert "架空市転居町1" in client.get(f"{page}file").getvalue().decode()
    assert len(results()) == 1


def test_a_colleague_cannot_open_the_job(client, form, admin, operator, signed_in):
    client.get(form).getvalue()
    colleague = signed_in(scenes.operator(admin, "colleague", operator.organisation))
    assert colleague.get(reverse("job-file", args=[Job.objects.get().pk])).status_code == 404


def test_the_right_is_checked_again_at_the_download(admin, operator, period, signed_in, slow):
    report, verifier = submit_report(actor=operator, period=period), scenes.verifier(admin)
    assign_verifier(actor=admin, document=report.document, verifier=verifier.organisation)
    client = signed_in(verifier)
    page = client.get(reverse("submission-package", args=[report.pk])).url
    work()
    assert client.get(f"{page}file").getvalue().startswith(b"PK")
    assign_verifier(actor=admin, document=report.document, verifier=scenes.verifier(admin, "b").organisation)
    assert [client.get(address).status_code for address in (page, f"{page}file")] == [404, 404]


def test_a_user_who_was_removed_meanwhile_submits_nothing(operator, draft):
    job = services.start_job(work=SubmittingPlan(operator, project_id=draft.pk))
    User.objects.filter(pk=operator.pk).update(is_active=False)
    work()
    assert "権限がありません" in fresh(job).outcome
    assert not draft.document.submissions.exists()


def test_a_failure_is_shown_without_its_text_and_can_be_retried(client, form, monkeypatch, caplog):
    def fail(*_arguments):
        raise ValueError(scenes.ADDRESS)

    with monkeypatch.context() as broken:
        broken.setattr(paper, "consent_forms", fail)
        page = client.get(form).url
    assert all(words in client.get(page).text for words in ("サーバーで問題が起きました", "やり直す"))
    assert "ValueError" in caplog.text
    assert scenes.ADDRESS not in caplog.text + Job.objects.get().outcome
    client.post(f"{page}retry/")
    work()
    assert client.get(f"{page}file").getvalue().startswith(b"%PDF-")


def test_submitting_ends_on_the_submitted_page_and_happens_once(client, period, slow):
    address = reverse("report-submit", args=[period.pk])
    page = client.post(address).url
    assert client.post(address).url == page
    work()
    client.post(f"{page}retry/")
    assert not DBTaskResult.objects.ready().exists()
    assert "提出しました" in client.get(page, follow=True).text
    client.post(address)
    work()
    assert "すでに提出されています" in client.get(page).text
    assert period.document.submissions.count() == 1
    assert page not in client.get("/").text


def test_a_refused_submission_says_why_and_leads_back(client, draft):
    draft.document.evidence.update(removed_at=timezone.now())
    address = reverse("plan-submit", args=[draft.pk])
    shown = client.post(address, follow=True).text
    assert "足りないものがあるため" in shown
    assert f'href="{address}"' in shown


@pytest.mark.parametrize("fault", ["refused", "killed"])
def test_the_home_page_tells_of_a_failed_action_until_it_is_done(client, draft, plain_pdfs, slow, fault):
    page = client.post(reverse("plan-submit", args=[draft.pk])).url
    assert page not in client.get("/").text
    if fault == "killed":
        fall_silent()
    else:
        draft.document.evidence.update(removed_at=timezone.now())
        work()
        draft.document.evidence.update(removed_at=None)
    assert all(words in client.get("/").text for words in ("完了しませんでした", f'href="{page}"'))
    assert f"<strong>{Job.objects.get().project}</strong>" in client.get("/").text
    client.post(f"{page}retry/")
    work()
    assert page not in client.get("/").text


def test_the_home_page_does_not_call_a_plan_unsubmitted_that_was_sent_twice(client, draft, plain_pdfs):
    for _click in range(2):
        client.post(reverse("plan-submit", args=[draft.pk]))
    assert (Job.objects.get().state, draft.document.submissions.count()) == ("failed", 1)
    assert "完了しませんでした" not in client.get("/").text


def test_a_worker_that_was_taken_for_dead_commits_nothing(client, draft, plain_pdfs, slow, monkeypatch):
    page, submit = client.post(reverse("plan-submit", args=[draft.pk])).url, SubmittingPlan.submit
    stale = fall_silent()
    assert "途中で止まりました" in client.get(page).text
    with monkeypatch.context() as late:
        late.setattr(
            SubmittingPlan, "submit", lambda it: (Job.objects.update(task_id="retry"), submit(it))[1]
        )
        queue_worker().run_task(stale)
    assert (stale.status, Job.objects.get().state) == ("SUCCESSFUL", "working")
    assert not draft.document.submissions.exists()


def test_files_go_after_an_hour_and_jobs_after_a_day(client, form, results):
    client.get(form).getvalue()
    page = Job.objects.get().get_absolute_url()
    default_storage.save("results/left-by-a-killed-worker", ContentFile(b"names"))
    age(minutes=59)
    services.remove_expired()
    assert [each.name for each in results()] == [Job.objects.get().task_id]
    age(minutes=61)
    assert "期限が過ぎた" in client.get(f"{page}file", follow=True).text
    services.remove_expired()
    assert results() == []
    client.post(f"{page}retry/")
    work()
    assert client.get(f"{page}file").getvalue().startswith(b"%PDF-")
    age(hours=25)
    DBTaskResult.objects.update(finished_at=timezone.now() - timedelta(hours=25))
    services.remove_expired()
    assert (results(), Job.objects.count(), DBTaskResult.objects.count()) == ([], 0, 0)


def test_a_file_that_is_gone_can_be_made_again(client, form, results):
    client.get(form).getvalue()
    results()[0].unlink()
    shown = client.get(reverse("job-file", args=[Job.objects.get().pk]), follow=True).text
    assert all(words in shown for words in ("読み出せませんでした", "やり直す"))


def test_discarding_takes_one_projects_files_even_while_they_are_made(
    client, form, operator, project, results, monkeypatch
):
    other = services.start_job(work=PlanPreview(operator, project_id=scenes.written_plan(operator).pk))
    client.get(form).getvalue()
    assert len(results()) == 2
    monkeypatch.setattr(paper, "consent_forms", lambda *_: services.discard_results(project) or b"names")
    assert client.get(reverse("consent-form-blank", args=[project.pk])).status_code == 404
    assert [each.name for each in results()] == [other.task_id]
    assert list(Job.objects.all()) == [other]
