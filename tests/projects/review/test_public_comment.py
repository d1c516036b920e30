import pytest
from django.test import Client

from projects.evidence.checklist import checklist
from projects.evidence.services import attach_evidence
from projects.models import Notice, PublicComment
from projects.plans.services import submit_plan
from projects.review.comments.services import COMMENTS_AN_HOUR
from projects.review.policy import set_policy
from tests import scenes
from tests.projects.review.acts import edit_step, move


@pytest.fixture
def url(admin, assigned_plan):
    move(admin, assigned_plan, "publish")
    return f"/public/plans/{assigned_plan.pk}/"


def test_a_plan_is_public_only_while_it_is_open(client, admin, assigned_plan, wait):
    name, url = assigned_plan.document.project.name, f"/public/plans/{assigned_plan.pk}/"
    assert client.get(url).status_code == 404
    assert name not in client.get("/public/plans/").text
    move(admin, assigned_plan, "publish")
    wait(days=14)
    assert all(name in client.get(page).text for page in (url, "/public/plans/"))
    wait(days=1)
    assert all(name not in client.get(page).text for page in (url, "/public/plans/"))
    late = client.post(url, {"text": "遅れた意見"}).text
    assert "終了しました" in late
    assert "遅れた意見" in late
    assert not PublicComment.objects.exists()


def test_withdrawing_takes_a_plan_off_the_public_pages(client, operator, assigned_plan, url):
    move(operator, assigned_plan, "withdraw")
    submit_plan(actor=operator, project=assigned_plan.document.project)
    assert assigned_plan.document.project.name not in client.get(url).text + client.get("/public/plans/").text


@pytest.mark.parametrize("methodology", ["jver-e007", "jver-e002", "yamaguchi-forest"])
def test_the_page_has_no_personal_data_and_nothing_deferrable(
    client, admin, operator, plain_pdfs, methodology
):
    project = scenes.written_plan(operator, methodology)
    person = {
        "name": "秘密商店",
        "address": "秘密町1",
        "contact": "秘密 花子",
        "phone": "000-1234",
        "email": "himitsu@example.com",
    }
    edit_step(
        operator, project, "parties", representative=person, partners=[{"name": "秘密 次郎", "role": "秘密"}]
    )
    edit_step(
        operator,
        project,
        "site",
        name="秘密邸",
        address="秘密町2",
        equipment=[{"maker": "秘密", "serial_number": "秘密1"}],
    )
    edit_step(operator, project, "monitoring", responsible="秘密 三郎", quality_control="秘密 四郎が確かめる")
    project = edit_step(
        operator,
        project,
        "subsidies",
        received="yes",
        subsidies=[{"name": "秘密補助金", "provider": "秘密", "yen": "1"}],
    )
    rows = [row for row in checklist(project.document) if row.applies]
    for row in rows:
        attach_evidence(
            actor=operator, document=project.document, item=row.item.key, file=scenes.scan("秘密.pdf")
        )
    set_policy(actor=admin, scheme=project.methodology.scheme.key, comment_days=7, needs_verifier=False)
    plan = submit_plan(actor=operator, project=project)
    move(admin, plan, "publish")
    page = client.get(f"/public/plans/{plan.pk}/").text
    assert project.plan["overview"]["summary"] in page
    assert not [
        secret
        for secret in ("秘密", "000-1234", "himitsu", operator.name + "<", "/evidence/")
        if secret in page
    ]
    assert any(row.item.deferrable for row in rows)
    assert [f'<td data-label="資料の内容">{row.item.title}</td>' in page for row in rows] == [
        not row.item.deferrable for row in rows
    ]


def test_a_comment_reaches_the_parties_as_text(
    client, admin, operator, verifier, assigned_plan, url, signed_in
):
    assert (
        "受け付けました"
        in client.post(url, {"text": "<b>薪は国産ですか</b>", "sender": "見本 住民"}, follow=True).text
    )
    assert "薪は国産ですか" not in client.get(url).text
    for user in (admin, operator, verifier):
        reader = signed_in(user)
        assert "意見が届きました" in reader.get("/notices/").text
        assert "&lt;b&gt;薪は国産ですか" in reader.get(f"/submissions/{assigned_plan.pk}/comments/").text


@pytest.mark.parametrize("text", [" ", "a\x00", "あ" * 4001])
def test_a_bad_comment_is_refused(client, url, text):
    assert "invalid-feedback" in client.post(url, {"text": text}).text
    assert not PublicComment.objects.exists()


def test_one_visitor_is_limited_and_others_are_not(client, operator, url, wait):
    for _ in range(COMMENTS_AN_HOUR):
        assert client.post(url, {"text": "意見"}).status_code == 302
    refused = client.post(url, {"text": "もう一つの意見"}).text
    assert "件数を超えました" in refused
    assert "もう一つの意見" in refused
    assert Client(REMOTE_ADDR="127.0.0.2").post(url, {"text": "意見"}).status_code == 302
    wait(minutes=61)
    assert client.post(url, {"text": "意見"}).status_code == 302
    assert PublicComment.objects.count() == COMMENTS_AN_HOUR + 2
    assert Notice.objects.filter(recipient=operator, text__contains="意見が届きました").count() == 1
