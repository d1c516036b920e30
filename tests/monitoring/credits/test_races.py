"""Real threads on real connections, on whichever database the tests run against."""

from functools import partial
from threading import Barrier

import pytest

from methodologies.engine.problems import Refused
from monitoring.credits import services
from monitoring.credits.checking import ledger_faults
from monitoring.credits.ledger import Standing, Totals
from monitoring.credits.models import Movement
from monitoring.reports.services import submit_report
from projects.errors import NotNow
from projects.models import Installation, Project, Role
from projects.plans.models import ProjectQuerySet
from tests import scenes
from tests.monitoring.credits import scenes as credits
from tests.races import at_once

pytestmark = pytest.mark.usefixtures("transactional_db")


def kinds(outcomes):
    return sorted(type(each).__name__ for each in outcomes)


def test_two_transfers_choose_the_same_tonnes_only_with_the_lock_off(operator, outsider, batch, monkeypatch):
    both_have_read, chosen, choose = Barrier(2, timeout=60), [], services.Outflow.of

    def choose_and_wait(*arguments):
        taken = choose(*arguments)
        chosen.append(taken.ranges)
        both_have_read.wait()
        return taken

    spend = partial(credits.transfer, operator, batch, outsider, 40)
    with monkeypatch.context() as unlocked:
        # PostgreSQL's lock is the project's row; SQLite's is the transaction itself.
        unlocked.setattr(ProjectQuerySet, "lock", lambda projects, pk: Project.objects.get(pk=pk))
        unlocked.setattr(services, "transfer", services.transfer.__wrapped__)
        unlocked.setattr(services.Outflow, "of", choose_and_wait)
        outcomes = at_once(spend, spend)
    assert chosen == [[[1, 40]], [[1, 40]]]
    assert kinds(outcomes) == ["IntegrityError", "Movement"]  # only the last guard, a constraint, held

    spend = partial(credits.transfer, operator, batch, outsider, 20)
    outcomes = at_once(spend, spend, spend, spend)
    assert kinds(outcomes) == ["Movement"] * 3 + ["Refused"]
    assert sorted(each.ranges for each in outcomes if isinstance(each, Movement)) == [
        [[41, 60]],
        [[61, 80]],
        [[81, 100]],
    ]
    assert ledger_faults() == []


def test_two_administrators_certifying_at_once_issue_once(admin, operator, year):
    report = credits.report(operator, year, 100)
    colleague = scenes.member(admin, "colleague", Role.ADMINISTRATOR)
    outcomes = at_once(
        *(partial(credits.approve, each, scenes.fresh(report)) for each in (admin, admin, colleague))
    )
    assert kinds(outcomes) == ["NotNow", "NotNow", "Submission"]
    assert Totals.of(Movement.objects.all()).issued == 100


def test_one_form_sent_twice_at_once_moves_once(operator, outsider, batch):
    first, second = at_once(*[partial(credits.transfer, operator, batch, outsider, 10, "one form")] * 2)
    assert first == second
    assert credits.held(batch, outsider) == [[1, 10]]


def test_a_tonne_is_retired_transferred_or_cancelled_but_only_one_of_them(
    admin, operator, outsider, year, batch
):
    credits.transfer(operator, batch, outsider, 100)
    outcomes = at_once(
        partial(credits.retire, outsider, batch, 60),
        partial(credits.transfer, outsider, batch, operator, 60),
        partial(credits.cancel, admin, year, batch, outsider, 60),
    )
    assert sum(isinstance(each, Refused | NotNow) for each in outcomes) == 2
    assert sum(isinstance(each, Exception) for each in outcomes) == 2
    assert credits.held(batch, outsider) in ([[61, 100]], [[1, 40]])
    assert ledger_faults() == []


def test_a_cancellation_during_a_supplement_is_not_issued_again(admin, operator, year, batch):
    report = credits.report(operator, year, 105)
    at_once(
        partial(credits.approve, admin, report), partial(credits.cancel, admin, year, batch, operator, 10)
    )
    assert Standing.of(year) == Standing(certified=105, issued=105, cancelled=10)
    assert ledger_faults() == []


def test_whoever_needs_both_locks_takes_the_installations_first(
    admin, operator, outsider, batch, monkeypatch
):
    """Two actions that took them in opposite orders could deadlock on PostgreSQL."""
    credits.transfer(operator, batch, outsider, 50)
    forest, retired = (
        scenes.demo_period(admin, operator, "yamaguchi-forest"),
        credits.retire(outsider, batch, 1),
    )
    taken, of_installation, of_project = [], Installation.lock, ProjectQuerySet.lock
    monkeypatch.setattr(Installation, "lock", lambda: taken.append("installation") or of_installation())
    monkeypatch.setattr(ProjectQuerySet, "lock", lambda *asked: taken.append("project") or of_project(*asked))
    for action, order in [
        (partial(credits.transfer, outsider, batch, operator, 1), ["installation", "project"]),
        (partial(credits.retire, outsider, batch, 1), ["installation", "project"]),
        (
            partial(services.publish_retirement, actor=outsider, retirement=retired, is_public=True),
            ["installation", "project"],
        ),
        (partial(submit_report, actor=operator, period=forest), ["installation", "project"]),
        (partial(credits.retire, operator, batch, 1), ["project"]),
        (partial(credits.cancel, admin, batch.issuance.period, batch, operator, 1), ["project"]),
    ]:
        taken.clear()
        action()
        assert list(dict.fromkeys(taken)) == order
