import pytest
from django.db import IntegrityError, transaction
from django.urls import reverse

from monitoring.credits.checking import ledger_faults
from monitoring.credits.models import Issuance
from monitoring.entries.services import save_entry
from monitoring.models import Certificate
from monitoring.periods.services import open_period
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.models import Status
from tests import programs, scenes
from tests.monitoring.credits import scenes as credits

# 100 m3 × 0.314 t/m3 × 0.5 × 44/12 = 57.566…
CEDAR = {"date": "2011-10-01", "building": "見本会館", "species": "スギ", "amount": "100 m3"}


@pytest.fixture
def timber(admin, operator, plain_pdfs):
    project = scenes.register(admin, operator, scenes.written_plan(operator, "yamaguchi-timber"))
    period = open_period(actor=operator, project=project, raw=scenes.FISCAL_2011)
    save_entry(actor=operator, period=period, kind="timber_use", raw=CEDAR)
    return period


def test_certification_makes_one_certificate_and_no_credits(admin, operator, timber, monkeypatch, signed_in):
    report = submit_report(actor=operator, period=timber)
    monkeypatch.undo()
    credits.approve(admin, report)
    with pytest.raises(NotNow):
        credits.approve(admin, report)
    certificate = Certificate.objects.get()
    text = programs.pdf_text(signed_in(operator).get(certificate.get_absolute_url()).content)
    assert text.count("\f") == 1
    number = f"{timber.project_id:04}-20110401-1"
    for words in ("認証書", number, "57.57", "平成23年", certificate.content_sha256, report.content_sha256):
        assert words in text
    assert scenes.fresh(timber.document).status == Status.CERTIFIED
    assert (Issuance.objects.count(), ledger_faults()) == (0, [])
    with pytest.raises(IntegrityError), transaction.atomic():
        Certificate.objects.update(number="x")


def test_the_worker_certifies_and_makes_the_certificate(admin, operator, timber, signed_in, monkeypatch):
    report, client = submit_report(actor=operator, period=timber), signed_in(admin)
    with monkeypatch.context() as slow:
        slow.setattr("projects.tasks.views.wait_briefly", lambda job: None)
        page = client.post(
            reverse("submission-move", args=[report.pk, "certify"]), {"comment": "照合済み"}
        ).url
    assert (scenes.fresh(timber.document).status, Certificate.objects.count()) == (Status.SUBMITTED, 0)
    scenes.work()
    assert client.get(page).url == report.get_absolute_url()
    assert Certificate.objects.get().submission.events.get(status=Status.CERTIFIED).comment == "照合済み"


def test_a_failed_certification_leaves_the_home_page_once_the_report_is_certified(
    admin, operator, timber, signed_in, monkeypatch
):
    report, client = submit_report(actor=operator, period=timber), signed_in(admin)
    address = reverse("submission-move", args=[report.pk, "certify"])
    with monkeypatch.context() as broken:
        broken.setattr("projects.tasks.views.wait_briefly", lambda job: None)
        broken.setattr("monitoring.certificates.services.render_pdf", lambda *_: 1 / 0)
        page = client.post(address, {"comment": "照合済み"}).url
        scenes.work()
    assert page in client.get("/").text
    client.post(address)
    assert Certificate.objects.count() == 1
    assert page not in client.get("/").text


def test_a_later_certificate_replaces_the_earlier_one(admin, operator, timber, client, signed_in):
    credits.approve(admin, submit_report(actor=operator, period=timber))
    credits.revise(operator, timber)
    save_entry(actor=operator, period=timber, kind="timber_use", raw=CEDAR | {"building": "見本別館"})
    credits.approve(admin, submit_report(actor=operator, period=timber))
    first, second = Certificate.objects.order_by("pk")
    assert f"番号 {first} の認証書に代わる" in bytes(second.pdf).decode()
    assert second.get_absolute_url() in signed_in(operator).get(timber.get_absolute_url()).text
    old, new = (
        client.get(reverse("public-document", args=[each.content_sha256])).text for each in (first, second)
    )
    assert "置き換えられました" in old
    assert all(words in new for words in (f"認証書 {second}", "現在有効な書類", "115.13 tCO2"))


def test_a_scheme_with_credits_makes_no_certificate(admin, operator, period):
    credits.approve(admin, submit_report(actor=operator, period=period))
    assert not Certificate.objects.exists()
