"""Files and progress in a bucket."""

from datetime import timedelta

import environ
import pytest
from django.core.cache import caches
from django.core.exceptions import ImproperlyConfigured
from django.core.files.storage import default_storage
from django.urls import reverse
from django.utils import timezone

from jverweb.storage.backends import file_storage
from projects.errors import NotNow
from projects.evidence.uploads import store
from projects.tasks.models import FILE_LIFETIME, Job
from projects.tasks.progress import progress_of, published
from projects.tasks.services import remove_expired
from tests import scenes
from tests.jverweb.processes import eventually, jverweb


def test_progress_is_in_the_bucket_until_it_ends_or_falls_silent(bucket):
    with published("task") as progress:
        progress.report("読み込み", 1, 2)
        assert eventually(lambda: progress_of("task")) == {"step": "読み込み", "done": 1, "total": 2}
        assert default_storage.listdir("progress") == ([], ["task"])
    assert progress_of("task") is None
    caches["progress"].set("dead", {}, 0)
    assert progress_of("dead") is None


def test_a_jobs_file_is_served_from_the_bucket_and_expires_there(bucket, operator, project, signed_in):
    remove_expired()
    response = signed_in(operator).get(reverse("consent-form-blank", args=[project.pk]))
    assert (response["Content-Type"], response.getvalue()[:5]) == ("application/pdf", b"%PDF-")
    remove_expired()
    assert default_storage.listdir("results") == ([], [Job.objects.get().task_id])
    Job.objects.update(changed_at=timezone.now() - FILE_LIFETIME)
    remove_expired()
    assert default_storage.listdir("results") == ([], [])


def test_a_file_that_no_row_names_leaves_the_bucket_later(bucket, operator, project, monkeypatch):
    kept, orphan = (
        store(actor=operator, project=project, item="consent", file=scenes.scan()) for _each in range(2)
    )
    orphan.delete()

    def stored():
        default_storage.settle()
        return [default_storage.exists(row.file.name) for row in (kept, orphan)]

    assert stored() == [True, True]
    monkeypatch.setattr("jverweb.storage.settling._SETTLING_TIME", timedelta(0))
    assert stored() == [True, False]
    assert list(default_storage.marks()) == []


def test_a_bucket_that_is_gone_is_refused_in_words(bucket, operator, draft, tmp_path):
    with pytest.raises(FileNotFoundError):
        default_storage.open("never stored")
    default_storage.bucket.objects.all().delete()
    default_storage.bucket.delete()
    with pytest.raises(NotNow, match="保存できませんでした"):
        store(actor=operator, project=draft, item="consent", file=scenes.scan())
    status, printed = jverweb("serve", "--port", "0", "--data-dir", tmp_path, **bucket)
    assert (status, printed.count("\n")) == (1, 1)
    assert "バケットを使えません" in printed


def test_a_bucket_needs_its_own_keys(monkeypatch):
    monkeypatch.setenv("JVERWEB_S3_BUCKET", "files")
    monkeypatch.setenv("JVERWEB_S3_ACCESS_KEY", "dummy")
    with pytest.raises(ImproperlyConfigured, match="JVERWEB_S3_SECRET_KEY"):
        file_storage(environ.Env())
