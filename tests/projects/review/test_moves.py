"""Each move of a document: who may make it, from where, and what it leaves behind."""

import pytest
from django.core.exceptions import PermissionDenied
from django.db import IntegrityError, connection, transaction

from methodologies.digests import sha256
from methodologies.engine.problems import Refused
from monitoring.periods.services import open_period
from projects.accounts.services import invite
from projects.errors import NotNow
from projects.evidence.services import attach_evidence, remove_evidence
from projects.models import CommentPeriod, ReviewEvent, Role, Submission
from projects.plans.services import submit_plan
from projects.review.models import APPROVED
from projects.review.moves import MOVES
from projects.review.policy import assign_verifier, set_policy
from projects.review.services import make_move, open_moves
from tests import scenes
from tests.projects.review.acts import edit_step, move, resubmit, sell, status
from tests.scenes import fresh


def assert_only(submission, expected):
    """Tries every move as each user. `expected` lists those that go through; each is undone."""
    for user, names in expected.items():
        assert set(open_moves(user, fresh(submission))) == set(names.split())
        made = set()
        for name in MOVES:
            try:
                with transaction.atomic():
                    move(user, fresh(submission), name)
                    transaction.set_rollback(True)
            except (PermissionDenied, NotNow):
                continue
            made.add(name)
        assert made == set(names.split())


def test_one_administrator_decides_by_default(admin, operator, outsider, verifier, plan):
    assert_only(plan, {admin: "register return reject", operator: "withdraw", outsider: "", verifier: ""})
    assert move(admin, plan, "register") == "registered"
    assert_only(plan, {admin: "", operator: "revise", outsider: ""})


def test_a_plan_passes_comment_and_validation(admin, operator, verifier, assigned_plan, wait):
    plan, idle = assigned_plan, scenes.verifier(admin, "idle")
    assert_only(plan, {admin: "publish return reject", verifier: "return", operator: "withdraw"})
    with pytest.raises(NotNow, match="先に「意見募集」"):
        move(admin, plan, "register")
    assert move(admin, plan, "publish") == "public_comment"
    wait(days=14)
    with pytest.raises(NotNow, match="意見募集の期間"):
        move(verifier, plan, "validate")
    wait(days=1)
    assert_only(plan, {admin: "return reject", verifier: "validate return", operator: "withdraw", idle: ""})
    assert move(verifier, plan, "validate") == "validated"
    assert_only(plan, {admin: "register return reject", verifier: "return", operator: "withdraw"})
    assert move(admin, plan, "register") == "registered"
    assert fresh(plan.document).approved == plan


def test_comment_without_a_verifier_holds_back_registration(admin, operator, draft, plain_pdfs, wait):
    set_policy(actor=admin, scheme="jver", comment_days=1, needs_verifier=False)
    plan = submit_plan(actor=operator, project=draft)
    move(admin, plan, "publish")
    with pytest.raises(NotNow, match="意見募集の期間"):
        move(admin, plan, "register")
    wait(days=2)
    assert move(admin, plan, "register") == "registered"


def test_a_report_is_verified_and_never_published(admin, operator, verifier, assigned_report):
    report = assigned_report
    assert_only(report, {admin: "return reject", verifier: "verify return", operator: "withdraw"})
    assert move(verifier, report, "verify") == "verified"
    assert_only(report, {admin: "certify return reject", verifier: "return", operator: "withdraw"})
    assert move(admin, report, "certify") in APPROVED
    assert [event.status for event in report.events.order_by("pk")][:3] == [
        "submitted",
        "verified",
        "certified",
    ]


def test_the_policy_is_fixed_at_submission(admin, operator, plan):
    set_policy(actor=admin, scheme="jver", comment_days=0, needs_verifier=True)
    assert "register" in open_moves(admin, fresh(plan))
    move(admin, plan, "return")
    second = submit_plan(actor=operator, project=plan.document.project)
    set_policy(actor=admin, scheme="jver", comment_days=0, needs_verifier=False)
    with pytest.raises(NotNow, match="妥当性確認済み"):
        move(admin, second, "register")


def test_a_policy_belongs_to_one_scheme_and_to_administrators(admin, operator, draft, plain_pdfs):
    with pytest.raises(PermissionDenied):
        set_policy(actor=operator, scheme="jver", comment_days=0, needs_verifier=False)
    for scheme, days in (("jver", -1), ("jver", 91), ("none", 1)):
        with pytest.raises(Refused):
            set_policy(actor=admin, scheme=scheme, comment_days=days, needs_verifier=False)
    set_policy(actor=admin, scheme="yamaguchi", comment_days=30, needs_verifier=True)
    assert submit_plan(actor=operator, project=draft).stages == ["submitted", "registered"]


@pytest.mark.parametrize(("who", "name"), [("admin", "return"), ("operator", "withdraw")])
def test_a_version_that_was_replaced_cannot_move(request, admin, operator, plan, who, name):
    stale = fresh(plan)
    assert stale.document.status == "submitted"
    move(request.getfixturevalue(who), plan, name)
    assert_only(plan, {admin: "", operator: ""})
    second = submit_plan(actor=operator, project=plan.document.project)
    with pytest.raises(NotNow, match="すでに変わっています"):
        move(admin, stale, "register")
    assert_only(plan, {admin: "", operator: ""})
    assert (second.version, status(second)) == (2, "submitted")


def test_a_verification_does_not_carry_over_to_the_next_version(
    admin, operator, verifier, period, assigned_report
):
    move(verifier, assigned_report, "verify")
    move(operator, assigned_report, "withdraw")
    assert_only(resubmit(operator, period), {admin: "return reject", verifier: "verify return"})


@pytest.mark.parametrize(
    ("who", "name"), [("admin", "return"), ("admin", "reject"), ("operator", "withdraw")]
)
def test_a_move_back_needs_a_reason(request, plan, who, name):
    with pytest.raises(Refused):
        make_move(actor=request.getfixturevalue(who), submission=plan, move=name, comment=" \n")
    assert status(plan) == "submitted"


def test_nobody_reviews_their_own_organisation(admin, operator, verifier, plan):
    insider = scenes.member(admin, "insider", Role.ADMINISTRATOR, operator.organisation)
    assert_only(plan, {insider: ""})
    for actor in (insider, operator, verifier):
        with pytest.raises(PermissionDenied):
            assign_verifier(actor=actor, document=plan.document, verifier=verifier.organisation)
    with pytest.raises(Refused):
        assign_verifier(actor=admin, document=plan.document, verifier=operator.organisation)
    for role, organisation in (
        (Role.VERIFIER, operator.organisation),
        (Role.OPERATOR, verifier.organisation),
    ):
        with pytest.raises(Refused):
            invite(actor=admin, email="x@example.com", role=role, organisation=organisation)


def test_a_draft_has_no_verifier(admin, verifier, draft):
    with pytest.raises(NotNow):
        assign_verifier(actor=admin, document=draft.document, verifier=verifier.organisation)


def test_a_rejection_stands_until_an_administrator_lifts_it(admin, operator, plan):
    project = plan.document.project
    assert move(admin, plan, "reject") == "rejected"
    assert_only(plan, {admin: "reconsider", operator: ""})
    with pytest.raises(NotNow, match="却下"):
        edit_step(operator, project, "site", name="別の場所")
    with pytest.raises(NotNow, match="却下"):
        submit_plan(actor=operator, project=project)
    assert move(admin, plan, "reconsider") == "returned"
    assert submit_plan(actor=operator, project=project).version == 2


def test_a_registered_plan_changes_only_by_a_reviewed_version(admin, operator, project):
    first, name = project.document.approved, project.name
    with pytest.raises(NotNow):
        edit_step(operator, project, "overview", name="新しい名前")
    move(operator, first, "revise")
    edit_step(operator, project, "overview", name="新しい名前")
    second = submit_plan(actor=operator, project=project)
    assert fresh(project).name_in_force == name
    move(admin, second, "reject")
    assert_only(second, {operator: "revise abandon", admin: "reconsider"})
    move(operator, second, "revise")
    assert fresh(project).document.approved == first
    move(admin, submit_plan(actor=operator, project=project), "register")
    assert fresh(project).name_in_force == "新しい名前"


def test_abandoning_restores_the_registered_plan(admin, operator, project, signed_in):
    document, first = project.document, project.document.approved
    attached = document.evidence.filter(removed_at=None)
    before, dropped = set(attached.all()), attached.first()
    move(operator, first, "revise")
    edit_step(operator, project, "overview", name="新しい名前")
    remove_evidence(actor=operator, evidence=dropped)
    attach_evidence(actor=operator, document=document, item=dropped.item, file=scenes.scan())
    second = submit_plan(actor=operator, project=project)
    move(admin, second, "return")
    assert move(operator, second, "abandon") == "registered"
    restored = fresh(project)
    assert (restored.name, restored.plan, set(attached.all())) == (project.name, project.plan, before)
    assert restored.document.latest == restored.document.approved == first
    assert "この改訂は取りやめられました" in signed_in(admin).get(second.get_absolute_url()).text
    move(operator, first, "revise")
    assert submit_plan(actor=operator, project=project).version == 3


def test_abandoning_a_rejected_supplement_keeps_what_was_certified(
    admin, operator, period, report, signed_in
):
    certified = move(admin, report, "certify")
    move(operator, report, "revise")
    sell(operator, period, count="900")
    supplement = resubmit(operator, period)
    move(admin, supplement, "reject")
    assert move(operator, supplement, "abandon") == certified
    assert fresh(report.document).approved == report
    assert 'id="creditable">1 ' in signed_in(operator).get(period.get_absolute_url()).text
    assert report.events.filter(status="certified").count() == 1


@pytest.mark.parametrize(
    ("count", "name", "change"), [("900", "追加報告", "+3"), ("310", "訂正", "±0"), ("100", "訂正", "-1")]
)
def test_a_revised_report_says_what_it_is(admin, operator, period, report, count, name, change):
    assert name not in report.title
    move(admin, report, "certify")
    move(operator, report, "revise")
    sell(operator, period, count=count)  # 1.665 t for each 300 bundles
    revised = resubmit(operator, period)
    assert name in revised.title
    assert (revised.content["title"], revised.content["subtitle"]) == (
        f"モニタリング報告書・{name}",
        str(period),
    )
    assert revised.content["replaces"] == report.sha256
    assert f"{change} tCO2" in revised.content_json


def test_a_certified_sale_cannot_move_to_the_next_period_and_count_again(
    admin, operator, project, period, report
):
    move(admin, report, "certify")
    following = open_period(actor=operator, project=project, raw={"from": "2012-04-01", "to": "2013-03-31"})
    move(operator, report, "revise")
    sell(operator, period, "S2", count="1")
    sell(operator, following, date="2012-12-01")
    move(operator, report, "abandon")
    with pytest.raises(NotNow):
        resubmit(operator, following)
    move(operator, report, "revise")
    move(admin, resubmit(operator, period), "certify")
    assert resubmit(operator, following).content["result"]["creditable"] == "1"


def test_a_snapshot_outlives_later_edits(admin, operator, period, report):
    move(admin, report, "return")
    sell(operator, period, count="900")
    resubmit(operator, period)
    stored = fresh(report)
    assert stored.content["result"]["result"].startswith(scenes.ONE_HOUSEHOLD_TONNES[:-1])
    assert stored.ledger["project_file"]["entries"][0]["count"] == "300"
    assert sha256(sha256(stored.content_json) + sha256(bytes(stored.pdf))) == report.sha256


@pytest.mark.parametrize("model", [Submission, ReviewEvent, CommentPeriod])
def test_the_database_refuses_to_change_history(admin, assigned_plan, model):
    move(admin, assigned_plan, "publish")
    table = model._meta.db_table
    for statement in (f"UPDATE {table} SET id = id", f"DELETE FROM {table}"):
        with (
            pytest.raises(IntegrityError, match="append-only"),
            transaction.atomic(),
            connection.cursor() as cursor,
        ):
            cursor.execute(statement)
