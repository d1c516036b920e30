import environ
import pytest
from django.core.files.storage import default_storage

from jverweb.storage.backends import file_storage, progress_cache
from monitoring.entries.services import save_entry
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.evidence.uploads import store
from tests import scenes
from tests.monitoring.credits import scenes as credits
from tests.monitoring.imports import scenes as imports


@pytest.fixture
def own_files(settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"
    return settings.MEDIA_ROOT


@pytest.fixture
def history(own_files, admin, operator, period):
    """Something of every kind that is audited: an import, a scan, retired credits and a certificate."""
    imports.applied(operator, imports.sales(period), imports.SALES + "S2,2011-12-02,001,束,300,ナラ\n")
    store(actor=operator, project=period.project, item="consent", file=scenes.scan())
    credits.approve(admin, submit_report(actor=operator, period=scenes.fresh(period)))
    credits.retire(operator, credits.batches(period)[0], 1)
    project = scenes.register(admin, operator, scenes.written_plan(operator, "yamaguchi-timber"))
    timber = open_period(actor=operator, project=project, raw=scenes.FISCAL_2011)
    use = {"date": "2011-10-01", "building": "見本会館", "species": "スギ", "amount": "100 m3"}
    save_entry(actor=operator, period=timber, kind="timber_use", raw=use)
    credits.approve(admin, submit_report(actor=operator, period=timber))


@pytest.fixture
def migrated(transactional_db, django_db_use_migrations):
    if not django_db_use_migrations:
        pytest.skip("the commands read the database's migrations, which --nomigrations leaves out")


@pytest.fixture
def s3(monkeypatch):
    """A stand-in for S3 on loopback."""
    from moto.server import ThreadedMotoServer

    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    server = ThreadedMotoServer("127.0.0.1", 0, verbose=False)
    server.start()
    yield server
    server.stop()


@pytest.fixture
def bucket(s3, settings, monkeypatch, tmp_path):
    """This process keeps its files in an empty bucket. Gives the variables that make another do so."""
    variables = {
        "JVERWEB_S3_BUCKET": f"files-{s3.get_host_and_port()[1]}",
        "JVERWEB_S3_ENDPOINT": f"http://127.0.0.1:{s3.get_host_and_port()[1]}",
        "JVERWEB_S3_ACCESS_KEY": "dummy",
        "JVERWEB_S3_SECRET_KEY": "dummy",
    }
    for name, value in variables.items():
        monkeypatch.setenv(name, value)
    settings.STORAGES = settings.STORAGES | {"default": file_storage(environ.Env())}
    settings.CACHES = settings.CACHES | {"progress": progress_cache(environ.Env(), tmp_path)}
    default_storage.bucket.create()
    return variables
