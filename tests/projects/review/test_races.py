"""Two people at once, each on a connection of their own."""

import pytest

from projects.audit.chain import verify_chain
from projects.errors import NotNow
from projects.models import Role
from projects.plans.services import submit_plan
from projects.review.findings.services import raise_finding
from tests import scenes
from tests.projects.review.acts import move, status
from tests.races import at_once
from tests.scenes import fresh


def winners(*actions):
    """For each action, whether it went through."""
    outcomes = at_once(*actions)
    assert [each for each in outcomes if isinstance(each, Exception) and not isinstance(each, NotNow)] == []
    return [not isinstance(each, NotNow) for each in outcomes]


@pytest.mark.parametrize("rival", ["register", "reject"])
def test_one_of_two_reviewers_decides(transactional_db, admin, plan, rival):
    second = scenes.member(admin, "second", Role.ADMINISTRATOR)
    mine, theirs = fresh(plan), fresh(plan)
    assert mine.document.status == theirs.document.status == "submitted"
    won = winners(lambda: move(admin, mine, "register"), lambda: move(second, theirs, rival))
    assert sorted(won) == [False, True]
    assert plan.events.count() == 2
    assert (fresh(plan.document).approved == plan) == (status(plan) == "registered")
    assert verify_chain(plan.document.project).broken is None


def test_a_finding_and_an_approval_exclude_each_other(transactional_db, admin, report):
    second = scenes.member(admin, "second", Role.ADMINISTRATOR)
    mine, theirs = fresh(report), fresh(report)
    certified, raised = winners(
        lambda: move(admin, mine, "certify"),
        lambda: raise_finding(actor=second, submission=theirs, kind="entry", key="S1", text="伝票は？"),
    )
    assert certified != raised
    assert report.document.findings.exists() == raised


def test_a_double_click_submits_once(transactional_db, operator, draft, plain_pdfs):
    clicks = [
        lambda copy=copy: submit_plan(actor=operator, project=copy) for copy in (fresh(draft), fresh(draft))
    ]
    assert sorted(winners(*clicks)) == [False, True]
    assert draft.document.submissions.count() == 1
