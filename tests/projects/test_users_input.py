"""What users type stays text, and what they upload is limited and only ever downloaded."""

import csv
import io
import re
from collections import Counter
from html import unescape
from urllib.parse import unquote, urljoin, urlsplit

import openpyxl
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import resolve, reverse

from monitoring.erasure.retention import set_retention
from monitoring.imports.services import for_participants
from monitoring.reports.services import submit_report
from projects.accounts.services import save_organisation
from projects.evidence.services import attach_evidence
from projects.models import Evidence, User
from projects.participants import consent, links, paper, requests
from projects.review.findings.services import answer_finding, raise_finding
from projects.review.services import make_move
from tests import scenes
from tests.monitoring.imports.scenes import downloaded, previewed
from tests.programs import pdf_text
from tests.projects.consent_scenes import REQUEST
from tests.projects.review.acts import edit_step, sell

MARKUP = "\"'><blink>見本"
FORMULA = "=1+1"


@pytest.fixture
def marked_up(admin, operator, draft, plain_pdfs):
    """A project with markup wherever a user can type."""
    User.objects.update(name=MARKUP)
    save_organisation(actor=admin, organisation=operator.organisation, name=MARKUP)
    edit_step(operator, draft, "overview", name=MARKUP)
    project = scenes.register(admin, operator, scenes.fresh(draft))
    period = scenes.one_household(operator, project)
    consent.add_wording(actor=operator, project=project, raw={"text": MARKUP})
    for code in (MARKUP, "twin"):
        scenes.household(operator, project, code, name=MARKUP, address=f"{MARKUP}1-1", note=MARKUP)
    link = links.open_consent_link(actor=operator, project=project)
    token = requests.send_request(
        link=link, raw=REQUEST | {"name": MARKUP, "address": MARKUP}, wording_version="2"
    )
    sell(operator, period, MARKUP, participant=MARKUP, note=MARKUP)
    previewed(
        operator,
        for_participants(project),
        "参加者ID,氏名,代替燃料,<blink>\n9,<blink>,<blink>,1\n",
        name=MARKUP,
    )
    attach_evidence(
        actor=operator, document=period.document, item="records", file=scenes.scan(f"{MARKUP}.pdf")
    )
    report = submit_report(actor=operator, period=scenes.fresh(period))
    finding = raise_finding(actor=admin, submission=report, kind="entry", key=MARKUP, text=MARKUP)
    answer_finding(actor=admin, finding=finding, text=MARKUP, act="closed")
    make_move(actor=admin, submission=report, move="certify", comment=MARKUP)
    set_retention(actor=admin, scheme=project.methodology.scheme, years=0)
    # `plain_pdfs` keeps the HTML that a PDF would be laid out from.
    for frozen in (report, report.rests_on):
        assert b"&lt;blink" in bytes(frozen.pdf)
        assert b"<blink" not in bytes(frozen.pdf)
    return ["/", link.get_absolute_url(), reverse("own-consent", args=[token])]


def test_no_linked_page_takes_text_for_markup(marked_up, operator, admin, signed_in):
    showing = set()
    for client, most in ((signed_in(operator), 3), (signed_in(admin), 1)):
        waiting, seen, visits = list(marked_up), set(marked_up), Counter()
        while waiting:
            url = waiting.pop()
            name = resolve(urlsplit(url).path).url_name
            visits[name] += 1
            if visits[name] > most or name == "language":
                continue
            response = client.get(url)
            if "attachment" in response.get("Content-Disposition", ""):
                file_name = unquote(response["Content-Disposition"].partition("=")[2]).strip('"')
                assert not set(file_name) & set('<>"/\\\r\n'), url
            elif not response.streaming and "html" in response.get("Content-Type", ""):
                assert "<blink" not in response.text, url
                showing |= {name} if "&lt;blink" in response.text else set()
                for target in re.findall(r'<a [^>]*href="(/[^"#]*)', response.text):
                    if (found := urljoin(url, unescape(target))) not in seen:
                        seen.add(found)
                        waiting.append(found)
    assert showing >= {
        "participant",
        "finding",
        "import",
        "submission",
        "consent-page",
        "own-consent",
        "erasure",
    }


def test_a_real_pdf_prints_markup_as_it_was_typed(operator, project, monkeypatch):
    household = scenes.household(operator, project, name="<b>見本</b>")
    monkeypatch.undo()
    assert "<b>見本</b>" in "".join(pdf_text(paper.consent_forms(project, [household])).split())


def test_an_exported_roster_holds_no_formula(operator, project, signed_in):
    scenes.household(operator, project, "@A1", name=FORMULA, address="+1+1", note="-1+1")
    client, url = signed_in(operator), reverse("participant-export", args=[project.pk])
    _header, row = csv.reader(io.StringIO(downloaded(client, f"{url}?format=csv").decode("utf-8-sig")))
    assert {"'@A1", f"'{FORMULA}", "'+1+1", "'-1+1"} <= set(row)
    cells = openpyxl.load_workbook(io.BytesIO(downloaded(client, url))).worksheets[0][2]
    assert FORMULA in [cell.value for cell in cells]
    assert "f" not in [cell.data_type for cell in cells]


def test_a_scan_is_checked_and_then_only_downloaded(operator, outsider, project, signed_in, client):
    household, own = scenes.household(operator, project), signed_in(operator)
    url = reverse("consent-scan", args=[household.pk, household.consent_events.get().pk])
    for name, content, cause in [
        ("a.html", b"<p>", "この種類"),
        ("a.svg", b"<svg>", "この種類"),
        ("a.pdf", b"<p>", "中身が"),
        ("a.pdf", b"%PDF-".ljust(20 * 2**20 + 1), "大きすぎます"),
    ]:
        assert cause in own.post(url, {"scan": SimpleUploadedFile(name, content)}).text
    own.post(url, {"scan": SimpleUploadedFile("a.txt", b"<p>", "text/html")})
    scan = Evidence.objects.get(item="consent")
    response = own.get(scan.get_absolute_url())
    assert b"".join(response.streaming_content) == b"<p>"
    assert response["Content-Disposition"].startswith("attachment")
    assert (response["Content-Type"], response["X-Content-Type-Options"]) == (
        "application/octet-stream",
        "nosniff",
    )
    assert signed_in(outsider).get(scan.get_absolute_url()).status_code == 404
    assert client.get(scan.get_absolute_url()).url.startswith(reverse("login"))
    for prefix in ("/", "/media/", "/files/", "/static/"):
        assert own.get(prefix + scan.file.name).status_code == 404


def test_an_oversized_request_is_refused_before_it_is_read(operator, signed_in, client):
    def post(sender, megabytes):
        # The body is shorter than it says, and the test client fails if anything reads past its end.
        return sender.post(reverse("login"), {"file": scenes.scan()}, CONTENT_LENGTH=megabytes * 2**20)

    response = post(signed_in(operator), 257)
    assert (response.status_code, "大きすぎます" in response.text) == (413, True)
    assert post(client, 3).url.startswith(reverse("login"))
