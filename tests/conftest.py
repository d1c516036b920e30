import pytest
from django.test import Client

from jverweb.serving.worker import BackgroundWorker
from methodologies.append_only import remove_triggers
from tests import scenes
from tests.authenticator import pass_second_factor


@pytest.fixture(autouse=True)
def _emptiable_database(request):
    """Tests that really commit end by emptying every table, which the triggers would refuse."""
    commits = {"transactional_db", "live_server"} & set(request.fixturenames)
    if commits:
        request.getfixturevalue("transactional_db")
    yield
    if commits:
        remove_triggers()


@pytest.fixture(autouse=True)
def _jobs_run_at_once(request):
    """No worker sees into a test's transaction, so the request that starts a job runs it."""
    with pytest.MonkeyPatch.context() as patch:  # not the fixture, which tests undo to get real PDFs
        if "live_server" not in request.fixturenames:
            patch.setattr("projects.tasks.views.wait_briefly", lambda job: scenes.work())
        yield


@pytest.fixture
def worker(transactional_db):
    thread = BackgroundWorker()
    thread.start()
    yield
    thread.stop()


@pytest.fixture
def admin(db):
    return scenes.administrator()


@pytest.fixture
def operator(admin):
    return scenes.operator(admin, "operator")


@pytest.fixture
def outsider(admin):
    """An operator of another organisation."""
    return scenes.operator(admin, "outsider")


@pytest.fixture
def plain_pdfs(monkeypatch):
    """For tests about something else: laying out a real document takes seconds."""
    monkeypatch.setattr("projects.pdf.rendering.html_to_pdf", lambda html: b"%PDF-" + html.encode())


@pytest.fixture
def draft(operator):
    """A firewood project whose plan is ready to submit."""
    return scenes.written_plan(operator)


@pytest.fixture
def project(admin, operator, draft, plain_pdfs):
    return scenes.register(admin, operator, draft)


@pytest.fixture
def period(operator, project):
    """Fiscal 2011, in which one household that heated with kerosene bought 300 bundles of oak."""
    return scenes.one_household(operator, project)


@pytest.fixture
def signed_in():
    def sign_in(user):
        client = Client()
        response = client.post("/accounts/login/", {"username": user.username, "password": scenes.PASSWORD})
        assert response.status_code == 302
        pass_second_factor(client, user)
        return client

    return sign_in
