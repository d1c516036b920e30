"""An operator puts away a draft that they no longer want."""

import pytest
from django.urls import reverse

from projects.audit.chain import verify_chain
from projects.errors import NotNow
from projects.models import Status
from projects.plans.services import save_step, shelve_plan, submit_plan
from projects.review.services import make_move
from tests.scenes import fresh


def test_a_shelved_draft_leaves_the_operators_turn_until_a_step_is_saved(operator, draft, signed_in):
    client, url = signed_in(operator), reverse("plan-shelve", args=[draft.pk])
    assert url in client.get(draft.get_absolute_url()).text
    assert "あなたの番です" in client.get("/").text

    home = client.post(url, follow=True).text
    assert "あなたの番です" not in home
    assert draft.name in home
    assert fresh(draft).plan == draft.plan
    assert url not in client.get(draft.get_absolute_url()).text

    save_step(actor=operator, project=draft, key="site", raw=draft.plan["site"])
    assert "あなたの番です" in client.get("/").text
    moves = draft.audit_events.filter(action="document.moved").order_by("sequence")
    assert [each.changes for each in moves] == [
        [["状態", "下書き", "取り下げ"]],
        [["状態", "取り下げ", "下書き"]],
    ]
    assert verify_chain(draft).broken is None


def test_shelving_twice_is_logged_once_and_a_submitted_plan_is_refused(operator, draft, plain_pdfs):
    for _click in range(2):
        shelve_plan(actor=operator, project=draft)
    assert draft.audit_events.filter(action="document.moved").count() == 1

    submit_plan(actor=operator, project=draft)
    with pytest.raises(NotNow, match="すでに提出"):
        shelve_plan(actor=operator, project=draft)
    assert fresh(draft).document.status == Status.SUBMITTED


def test_the_list_leaves_out_a_shelved_draft_until_asked(operator, draft, signed_in):
    client, url = signed_in(operator), reverse("projects")
    shelve_plan(actor=operator, project=draft)
    page = client.get(url).text
    assert draft.name not in page
    assert "取り下げた下書きだけがあります" in page
    for status in ("all", "withdrawn"):
        assert draft.name in client.get(url, {"status": status}).text


def test_the_list_keeps_a_plan_that_was_withdrawn_from_review(operator, draft, signed_in, plain_pdfs):
    submission = submit_plan(actor=operator, project=draft)
    make_move(actor=operator, submission=submission, move="withdraw", comment="見直します。")
    assert fresh(draft).document.status == Status.WITHDRAWN
    assert draft.name in signed_in(operator).get(reverse("projects")).text
