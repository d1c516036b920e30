import re

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, transaction
from django.urls import reverse

from methodologies.engine.problems import Refused
from monitoring.credits import services
from monitoring.credits.checking import ledger_faults
from monitoring.credits.models import Batch, Issuance, Movement, Retirement
from projects.errors import NotNow
from projects.models import AuditEvent
from projects.review.policy import assign_verifier
from tests import scenes
from tests.monitoring.credits import scenes as credits


def test_ranges_split_and_join_again(operator, outsider, batch):
    credits.transfer(operator, batch, outsider, 30)
    credits.retire(outsider, batch, 5)
    credits.transfer(outsider, batch, operator, 10)
    assert credits.held(batch, operator) == [[6, 15], [31, 100]]
    assert credits.transfer(operator, batch, outsider, 12).ranges == [[6, 15], [31, 32]]
    assert credits.held(batch, outsider) == [[6, 32]]
    assert ledger_faults() == []


def test_bad_input_names_its_field_and_moves_nothing(admin, operator, outsider, batch):
    good = {"recipient": outsider.organisation.name, "tonnes": 1}
    verifier = scenes.verifier(admin)
    for field, value in [
        *(("tonnes", each) for each in (0, -1, "1.5", 101, "1e14", "たくさん", None)),
        *(
            ("recipient", each)
            for each in ("見本", "\0", operator.organisation.name, verifier.organisation.name)
        ),
    ]:
        with pytest.raises(Refused) as refusal:
            services.transfer(actor=operator, batch=batch, raw=good | {field: value}, request_key="k")
        assert [problem.field for problem in refusal.value.problems] == [field]
    with pytest.raises(Refused):
        credits.transfer(outsider, batch, operator, 1)
    for user in (admin, verifier):
        with pytest.raises(PermissionDenied):
            credits.retire(user, batch, 1)
    assert Movement.objects.count() == 1


def test_a_repeated_request_moves_once(admin, operator, outsider, year, batch):
    assert len({credits.transfer(operator, batch, outsider, 10, "a") for _click in range(2)}) == 1
    assert len({credits.retire(operator, batch, 10, "b") for _click in range(2)}) == 1
    assert len({credits.cancel(admin, year, batch, operator, 80, "c", seen=100) for _click in range(2)}) == 1
    with pytest.raises(NotNow, match="別の内容"):
        credits.transfer(operator, batch, outsider, 11, "a")
    assert Movement.objects.count() == 4


def buttons_and_hidden(response):
    return dict(re.findall(r'name="(_request|_confirmed|_standing)" value="(\w+)"', response.text))


def test_the_form_asks_first_and_a_double_click_moves_once(operator, outsider, batch, signed_in):
    client, url = signed_in(operator), reverse("credit-transfer", args=[batch.pk])
    typed = {"recipient": "見本　ＯＵＴＳＩＤＥＲ商店", "tonnes": "１００"}
    asked = client.post(url, typed | buttons_and_hidden(client.get(url)))
    assert "まだ実行していません" in asked.text
    edited = client.post(url, typed | buttons_and_hidden(asked) | {"tonnes": "99"})
    assert "000001～000099" in edited.text
    assert credits.held(batch, outsider) == []
    assert [client.post(url, typed | buttons_and_hidden(asked)).status_code for _click in range(2)] == [
        302,
        302,
    ]
    assert (credits.held(batch, outsider), Movement.objects.count()) == ([[1, 100]], 2)


def confirmed_retirement(client, batch, tonnes):
    """The address, and what the second press sends."""
    url = reverse("credit-retire", args=[batch.pk])
    typed = {"tonnes": tonnes, "beneficiary": credits.PERSON, "purpose": credits.OCCASION}
    return url, typed | buttons_and_hidden(client.post(url, typed | buttons_and_hidden(client.get(url))))


def test_a_buyer_retires_once_in_the_worker(operator, outsider, batch, signed_in, monkeypatch):
    credits.transfer(operator, batch, outsider, 10)
    client = signed_in(outsider)
    url, sent = confirmed_retirement(client, batch, "4")
    with monkeypatch.context() as slow:
        slow.setattr("projects.tasks.views.wait_briefly", lambda job: None)
        (page,) = {client.post(url, sent).url for _click in range(2)}
    assert not Retirement.objects.exists()
    assert batch.project.get_absolute_url() not in client.get(page).text
    scenes.work()
    assert client.get(page).url == client.post(url, sent).url == Retirement.objects.get().get_absolute_url()
    assert credits.held(batch, outsider) == [[5, 10]]


def test_a_retirement_that_the_worker_refuses_comes_back_on_its_form(operator, outsider, batch, signed_in):
    client = signed_in(operator)
    url, sent = confirmed_retirement(client, batch, "100")
    credits.transfer(operator, batch, outsider, 1)
    shown = client.post(url, sent).text
    assert all(words in shown for words in ("保有している量（99 tCO2）を超えています", credits.OCCASION))
    assert not Retirement.objects.exists()
    assert "完了しませんでした" not in client.get("/").text


def test_a_failed_retirement_is_not_offered_again_once_it_was_made_anew(
    operator, batch, signed_in, monkeypatch
):
    client = signed_in(operator)
    with monkeypatch.context() as broken:
        broken.setattr("projects.tasks.views.wait_briefly", lambda job: None)
        broken.setattr(services, "render_pdf", lambda *_: 1 / 0)
        page = client.post(*confirmed_retirement(client, batch, "4")).url
        scenes.work()
    client.post(*confirmed_retirement(client, batch, "5"))
    assert page in client.get("/").text
    client.post(*confirmed_retirement(client, batch, "4"))
    assert credits.held(batch, operator) == [[10, 100]]
    assert page not in client.get("/").text
    assert "やり直す必要はありません" in client.post(f"{page}retry/", follow=True).text
    scenes.work()
    assert credits.held(batch, operator) == [[10, 100]]


def test_an_excess_is_on_its_own_operators_home_page(admin, operator, outsider, year, batch, signed_in):
    credits.transfer(operator, batch, outsider, 1)
    credits.certify(admin, operator, year, 90)
    told = [
        "多くクレジットが発行されています" in signed_in(user).get("/").text for user in (operator, outsider)
    ]
    assert told == [True, False]


def test_a_period_offers_cancellation_only_while_it_is_over_issued(admin, operator, year, batch, signed_in):
    client, url = signed_in(admin), reverse("credit-cancellable", args=[year.pk])
    assert url not in client.get(year.get_absolute_url()).text
    assert url in client.get(batch.get_absolute_url()).text
    assert url not in signed_in(operator).get(batch.get_absolute_url()).text
    credits.certify(admin, operator, year, 90)
    assert url in client.get(year.get_absolute_url()).text


def test_an_administrator_cancels_an_excess_through_the_pages(admin, operator, year, batch, signed_in):
    credits.certify(admin, operator, year, 90)
    client, url = (
        signed_in(admin),
        reverse("credit-cancel", args=[year.pk, batch.pk, operator.organisation_id]),
    )
    assert url in client.get(reverse("credit-cancellable", args=[year.pk])).text
    typed = {"tonnes": "10", "reason": "第2版による"}
    asked = client.post(url, typed | buttons_and_hidden(client.get(url)))
    page = client.post(url, typed | buttons_and_hidden(asked), follow=True).text
    assert "000091～000100" in page
    assert "多く発行されています" not in page


def test_what_buyers_do_stays_among_them(admin, operator, outsider, year, batch, signed_in):
    third = scenes.operator(admin, "third")
    credits.transfer(operator, batch, outsider, 30)
    credits.transfer(outsider, batch, third, 20)
    retirement = credits.retire(third, batch, 5)
    client = signed_in(operator)
    history = reverse("project-history", args=[year.project_id])
    for url in (reverse("credit-history"), batch.get_absolute_url(), year.get_absolute_url(), history):
        assert "third" not in client.get(url).text
    assert client.get(retirement.get_absolute_url()).status_code == 404
    assert signed_in(third).get(year.get_absolute_url()).status_code == 404
    assert "15 <small>" in signed_in(third).get(reverse("credits")).text
    assert AuditEvent.objects.filter(action__startswith="credits.").count() == 4
    assert "秘密" not in str([*AuditEvent.objects.values(), *Movement.objects.values()])


def test_a_verifier_sees_no_credits(admin, operator, year, batch, signed_in):
    verifier = scenes.verifier(admin)
    credits.report(operator, year, 105)
    assign_verifier(actor=admin, document=year.document, verifier=verifier.organisation)
    client = signed_in(verifier)
    assert str(batch) not in client.get(year.get_absolute_url(), follow=True).text
    assert 'href="/credits/"' not in client.get("/", follow=True).text


def test_the_database_refuses_to_rewrite_the_ledger(batch):
    for model, change in ((Issuance, {"tonnes": 1}), (Batch, {"last": 999}), (Movement, {"tonnes": 1})):
        with pytest.raises(IntegrityError, match="append-only"), transaction.atomic():
            model.objects.update(**change)


def test_the_check_finds_forged_lines(admin, operator, outsider, year, batch):
    credits.retire(operator, batch, 10)
    seller, buyer = operator.organisation, outsider.organisation

    def line(**facts):
        facts = {"ranges": [[1, 5]], "tonnes": 5, "receiver": buyer, "request_key": "x", **facts}
        Movement.objects.create(batch=batch, sequence=3, actor=admin, **facts)

    for forge, fault in [
        (lambda: line(kind="transferred", sender=seller), "二つの場所"),
        (lambda: line(kind="issued", ranges=[[101, 105]]), "合計と一致しません"),
        (lambda: line(kind="transferred", sender=seller, ranges=[[11, 12]]), "矛盾"),
        (
            lambda: batch.issuance.batches.create(project=year.project, vintage=2011, first=99, last=101),
            "重なって",
        ),
        (
            lambda: year.issuances.create(
                submission=batch.issuance.submission, certified=200, tonnes=100, release_reason="x"
            ),
            "認証されていません",
        ),
        (lambda: Retirement.objects.update(beneficiary="別人"), "証明書と違います"),
        (lambda: Retirement.objects.update(pdf=b"%PDF-other"), "無効化証明書の PDF が"),
    ]:
        with transaction.atomic():
            forge()
            assert fault in "".join(ledger_faults())
            transaction.set_rollback(True)
    assert ledger_faults() == []
