import socket

from django.db import connection, transaction
from django.test.utils import CaptureQueriesContext

from projects.models import Notice, Project
from projects.plans.services import submit_plan
from projects.review.findings.services import raise_finding
from projects.review.policy import assign_verifier
from projects.review.selectors import awaiting
from tests import scenes
from tests.projects.review.acts import edit_step, move, status


def test_the_turn_passes_between_administrator_and_verifier(admin, operator, verifier, assigned_plan, wait):
    def turn():
        return [user for user in (admin, verifier, operator) if awaiting(user).exists()]

    assert turn() == [admin]
    move(admin, assigned_plan, "publish")
    assert turn() == []
    wait(days=15)
    assert turn() == [verifier]
    assign_verifier(actor=admin, document=assigned_plan.document, verifier=None)
    assert turn() == [admin]
    assign_verifier(actor=admin, document=assigned_plan.document, verifier=verifier.organisation)
    move(verifier, assigned_plan, "validate")
    assert turn() == [admin]


def test_the_queue_filters_with_the_longest_wait_first(admin, outsider, verifier, assigned_report, signed_in):
    client, report = signed_in(admin), assigned_report

    def listed(client=client, **filters):
        return [document.latest for document in client.get("/review/", filters).context["page"]]

    with CaptureQueriesContext(connection) as for_one:
        assert listed() == [report]
    count = len(for_one)
    plan = submit_plan(actor=outsider, project=scenes.written_plan(outsider, "jam0002"))
    with CaptureQueriesContext(connection) as for_two:
        assert listed() == [report, plan]
    assert len(for_two) == count
    assert (
        listed(kind="plan") == listed(scheme="jam") == listed(q="OUTSIDER") == listed(status="mine") == [plan]
    )
    assert listed(status="registered") == [report.rests_on]
    assert listed(status="nonsense", q="\x00") == [report, plan]
    assert listed(signed_in(verifier), status="any") == [report]


def test_the_others_are_told_after_commit_without_what_was_written(
    admin,
    operator,
    outsider,
    verifier,
    assigned_report,
    mailoutbox,
    django_capture_on_commit_callbacks,
    signed_in,
):
    Notice.objects.all().delete()
    with django_capture_on_commit_callbacks(execute=True):
        finding = raise_finding(
            actor=verifier, submission=assigned_report, kind="entry", key="S1", text=scenes.NAME
        )
        assert mailoutbox == []
    assert sorted(mail.to for mail in mailoutbox) == [[admin.email], [operator.email]]
    assert all(
        finding.get_absolute_url() in mail.body and scenes.NAME not in mail.body for mail in mailoutbox
    )
    assert "指摘1" not in signed_in(outsider).get("/notices/").text
    seller, reviewer = signed_in(operator), signed_in(admin)
    assert 'class="count"' in seller.get("/").text
    seller.get(finding.get_absolute_url())
    assert 'class="count"' not in seller.get("/").text
    assert 'class="count"' in reviewer.get("/").text
    assert 'class="count"' not in reviewer.post("/notices/", follow=True).text


def test_an_action_that_is_rolled_back_sends_nothing(
    admin, plan, mailoutbox, django_capture_on_commit_callbacks
):
    with django_capture_on_commit_callbacks(execute=True), transaction.atomic():
        move(admin, plan, "register")
        transaction.set_rollback(True)
    assert mailoutbox == []


def test_a_line_break_in_a_name_stays_out_of_the_header(
    operator, draft, plain_pdfs, mailoutbox, django_capture_on_commit_callbacks
):
    edit_step(operator, draft, "overview", name="見本\nBcc: x@example.com")
    with django_capture_on_commit_callbacks(execute=True):
        submit_plan(actor=operator, project=draft)
    assert [mail.subject for mail in mailoutbox] == [
        "[jverweb] 見本 Bcc: x@example.com: プロジェクト計画書 第1版が提出されました。"
    ]


def test_a_mail_failure_loses_nothing(transactional_db, admin, operator, plan, settings, caplog):
    with socket.socket() as closed:  # bound but not listening, so it refuses
        closed.bind(("127.0.0.1", 0))
        settings.EMAIL_BACKEND = "django.core.mail.backends.smtp.EmailBackend"
        settings.EMAIL_HOST, settings.EMAIL_PORT = closed.getsockname()
        move(admin, plan, "register")
    assert status(plan) == "registered"
    assert "登録済み" in operator.notices.get().text
    assert "could not be mailed" in caplog.text
    assert operator.email not in caplog.text


def test_a_notice_shows_the_submitted_name_apart_from_the_news(admin, operator, draft, signed_in):
    Project.objects.update(name="見本:  薪の会")
    plan = submit_plan(actor=operator, project=Project.objects.get())
    Project.objects.update(name="書きかけの名前")
    ((notice, news),) = signed_in(admin).get("/notices/").context["rows"]
    assert (notice.project_name, news) == (plan.content["project"]["name"], f"{plan}が提出されました。")
