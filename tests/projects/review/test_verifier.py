"""What a verifier sees, and what they do not."""

import re
from html import unescape
from urllib.parse import urldefrag, urljoin

from projects.evidence.services import attach_evidence
from projects.plans.services import submit_plan
from projects.review.findings.services import raise_finding
from projects.review.policy import assign_verifier
from projects.review.selectors import visible_documents, visible_submissions
from tests import scenes
from tests.projects.review.acts import edit_step, move, resubmit, sell


def crawl(client):
    """The text of each page that can be reached from the home page. No link may be refused."""
    pages, waiting = {}, [("/", "")]
    while waiting:
        url, source = waiting.pop()
        if url in pages or url.startswith(("/static/", "/defaults/", "/methodologies/", "http")):
            continue
        response = client.get(url, follow=True)
        assert response.status_code == 200, f"{source} links to {url}"
        pages[url] = response.text if response["Content-Type"].startswith("text/html") else ""
        links = re.findall(r'<a [^>]*href="([^"]*)"', pages[url])
        reached = response.request["PATH_INFO"]  # after a redirect, relative links start from there
        waiting += [(urldefrag(urljoin(reached, unescape(link))).url, url) for link in links]
    return pages


def test_every_link_works_and_shows_nothing_unsubmitted(
    admin, operator, verifier, project, period, assigned_report, signed_in
):
    finding = raise_finding(
        actor=verifier, submission=assigned_report, kind="entry", key="S1", text="伝票は？"
    )
    move(verifier, assigned_report, "return")
    sell(operator, period, count="600")
    second = resubmit(operator, period)
    plan = project.document.approved
    move(operator, plan, "revise")
    edit_step(operator, project, "overview", name="まだ内緒の名前")
    submit_plan(actor=operator, project=project)
    client = signed_in(verifier)
    pages = crawl(client)
    assert {each.get_absolute_url() for each in (second, assigned_report, plan, finding)} <= set(pages)
    assert set(visible_submissions(verifier)) == {second, assigned_report, plan}
    assert set(visible_documents(verifier)) == {second.document, plan.document}
    for secret in ("まだ内緒の名前", scenes.NAME, scenes.ADDRESS):
        assert [url for url, text in pages.items() if secret in text] == []

    answered = raise_finding(
        actor=admin,
        submission=scenes.fresh(project).document.latest,
        kind="field",
        key="プロジェクトの概要 / プロジェクト名",
        text="?",
    )
    for url in (
        answered.get_absolute_url(),
        f"/submissions/{plan.pk}/comments/",
        f"/submissions/{plan.pk}/matches/",
    ):
        assert client.get(url).status_code == 404
    move(verifier, second, "return")
    assign_verifier(actor=admin, document=second.document, verifier=None)
    assert not [url for url in crawl(client) if url.startswith(("/submissions/", "/findings/"))]
    assert client.get(second.get_absolute_url()).status_code == 404


def test_evidence_opens_only_once_it_is_submitted(operator, verifier, period, assigned_report, signed_in):
    client, document = signed_in(verifier), assigned_report.document
    move(verifier, assigned_report, "return")
    attach_evidence(actor=operator, document=document, item="records", file=scenes.scan("伝票.pdf"))
    url = document.evidence.get().get_absolute_url()
    assert client.get(url).status_code == 404
    assert client.get(f"/documents/{document.pk}/evidence/").status_code == 404
    resubmit(operator, period)
    assert b"".join(client.get(url).streaming_content) == scenes.scan().read()
