"""SIGKILL or a stopped database, when some of an action's rows are written and others are not."""

import re

import pytest
import requests

from tests.jverweb.processes import Visitor, on_postgresql
from tests.monitoring.imports.scenes import SALES

ROWS = 50
FILE = {"file": ("販売.csv", SALES + "".join(f"T{row},2012-12-02,001,束,1,ナラ\n" for row in range(ROWS)))}


def added(before, after):
    return {
        key: after[key] - before[key] for key in before if key != "documents" and after[key] != before[key]
    }


def confirm(site, page):
    seen = re.search(r'name="seen" value="(\w+)"', site.shows(page, 'name="seen"'))[1]
    return site.post(f"{page}apply/", seen=seen)


def kill_during(site, model, request):
    """Everything dies, and nothing has changed. Returns the request's future."""
    before, sent = site.state(), site.paused_after(model, request)
    site.kill()
    site.resume()
    site.start()
    assert site.state() == before
    return sent


def assert_unanswered(sent):
    with pytest.raises(requests.ConnectionError):
        sent.result()


def assert_submitted_once(site, page, before):
    site.shows(page, "提出しました")
    after = site.state()
    assert added(before, after) == {"submission": 1, "reviewevent": 1, "auditevent": 1, "notice": 1}
    assert after["documents"][-1][0] == "submitted"
    site.assert_clean()


def test_an_import(site):
    before = site.state()

    def upload():
        return site.post(site.paths["import"], files=FILE)

    assert_unanswered(kill_during(site, "Import", upload))
    page = upload()
    site.shows(page, 'name="seen"')
    kill_during(site, "Evidence", lambda: confirm(site, page))  # the entries are written by then
    assert "やり直す" in site.shows(page, "途中で止まりました")
    site.post(f"{page}retry/")
    site.shows(confirm(site, page), "取り込み済み</span>")
    assert added(before, site.state()) == {"import": 1, "entry": ROWS, "evidence": 1, "auditevent": 1}
    site.assert_clean()


def test_a_submission(site):
    before = site.state()

    def submit():
        return site.post(site.paths["submit"])

    assert_unanswered(kill_during(site, "Job", submit))
    assert site.rows("SELECT id FROM projects_job") == []
    kill_during(site, "ReviewEvent", submit)  # the sealed version is written by then
    page = "/jobs/{}/".format(*site.rows("SELECT id FROM projects_job")[0])
    assert "やり直す" in site.shows(page, "途中で止まりました")
    site.post(f"{page}retry/")
    assert_submitted_once(site, page, before)


def test_an_issuance(site):
    before = site.state()

    def certify():
        return site.admin.submit(site.port, site.paths["certify"])

    assert_unanswered(kill_during(site, "Batch", certify))  # certified, numbered, but not yet in the ledger
    certify()
    assert added(before, site.state()).items() >= {"issuance": 1, "batch": 1, "movement": 1}.items()
    assert site.rows("SELECT tonnes FROM monitoring_movement") == [(1,)]
    site.assert_clean()


@on_postgresql
def test_a_job_outlives_the_web_process(site):
    before = site.state()
    page = site.paused_after("ReviewEvent", lambda: site.post(site.paths["submit"])).result()
    site.web.kill()
    site.resume()
    site.start()
    assert_submitted_once(site, page, before)


@on_postgresql
def test_the_database_stops_during_a_submission_and_all_recover_without_a_restart(site, cluster):
    before = site.state()
    page = site.paused_after("ReviewEvent", lambda: site.post(site.paths["submit"])).result()
    cluster.stop()
    try:
        site.resume()
        site.worker.says("cannot use the database")
        posted = site.operator.visit(
            site.port, site.paths["submit"], "POST", headers={"X-CSRFToken": "t" * 32}
        )
        for response in (site.get(page), site.get("/projects/"), posted):
            assert (response.status_code, "データベースが応答しません" in response.text) == (503, True)
        assert site.get("/static/css/site.css").status_code == 200
        assert site.get("/healthz").status_code == 503
        api = Visitor().visit(site.port, "/api/v1/projects", headers={"Authorization": "Bearer any"})
        assert (api.status_code, api.json()["errors"][0]["code"]) == (503, "unavailable")
    finally:
        cluster.start()
    assert site.state() == before
    site.shows(page, "やり直す")
    site.post(f"{page}retry/")
    assert_submitted_once(site, page, before)
